"""What a new worksheet takes from the issuer's earlier ratings."""

from typing import Any

from django.db.models import Q

from accounts.models import User
from core import clock
from ratings.exhibits.peers.copies import peers_today
from ratings.models import Bond, Participant, Rating, Revision, Stage
from ratings.regions.actions import with_regions_of_its_year
from ratings.support.linking import with_todays_grades
from ratings.worksheet.case_paths import put
from ratings.worksheet.cases import audited_year, blank_case, usable_part, years_for, years_up_to
from ratings.worksheet.figures import Case, in_unit
from ratings.worksheet.periods import all_periods, period_path

RATINGS_READ = 5


def carried_content(actor: User, rating: Rating) -> dict[str, Any]:
    definition, case = rating.version.definition, blank_case(rating)
    origins = _add_known_statements(actor, rating, case)
    last = rating.previous.revision if rating.previous else None
    if last is None:
        if case["statements"]:
            case["years"] = years_for(definition, case["years"], [int(year) for year in case["statements"]])
        return {"case": usable_part(definition, case), "origins": origins}
    case["years"] = _rolled_years(rating, last)
    if last.version.key == definition.id:
        # A chosen grade, own weights and adjusted indicators answered the old figures: they stay behind.
        for section in ("judgments", "notes", "evidence", "supporters", "adjustments"):
            case[section] = last.case.get(section, {})
        case["adjusted_items"] = _adjusted_items(rating, last, case)
    case = with_todays_grades(with_regions_of_its_year(definition, usable_part(definition, case)))
    return {
        "case": case,
        "origins": origins,
        "peers": peers_today(actor, rating, [peer["issuer"] for peer in last.peers]),
        # A bond's terms last, but short-term paper is judged afresh.
        "bonds": [bond for bond in last.bonds if bond["term"] == Bond.Term.LONG],
        "unconfirmed": list(carried_parts(case)),
    }


def carried_parts(case: Case) -> dict[str, Any]:
    """The parts of a case that an analyst confirms one by one, under their names in the form."""
    parts = {f"judgments.{key}": value for key, value in case["judgments"].items()}
    for entry in case.get("adjustments", ()):
        parts.setdefault(f"adjustments.{entry.get('factor')}", []).append(entry)
    return parts


def _add_known_statements(actor: User, rating: Rating, case: Case) -> dict[str, Any]:
    """Audited figures from issued ratings and the actor's own discontinued ones; others are confidential."""
    own = Participant.objects.filter(user=actor, capacity=Participant.Capacity.TEAM).values("rating_id")
    readable = rating.issuer.ratings.filter(Q(stage=Stage.ISSUED) | Q(stage=Stage.ABANDONED, id__in=own))
    latest = (
        readable.select_related("worksheet", "revision", "version")
        .defer("revision__snapshot")
        .order_by("-stage_since")[:RATINGS_READ]
    )
    origins: dict[str, Any] = {}
    # Later figures replace earlier ones, and issued figures replace drafts.
    for earlier in sorted(latest, key=lambda each: (each.stage == Stage.ISSUED, each.stage_since)):
        # The worksheet of an issued rating is not sealed; its revision is.
        sealed = earlier.revision if earlier.stage == Stage.ISSUED else None
        definition, source = earlier.version.definition, (sealed or earlier.worksheet).case
        if not any(all_periods(case)):
            case["unit"] = source["unit"]
        for period, figures in all_periods(source):
            if period.isdigit() and int(period) > audited_year(definition, source["years"]):
                continue
            for key in figures.keys() & rating.version.definition.known_items.keys():
                figure = in_unit(definition, key, figures[key], source["unit"], case["unit"])
                put(case, (*period_path(period), key), figure)
                if earlier.stage == Stage.ISSUED:
                    put(origins, (period, key), {"rating": earlier.pk})
    return origins


def _rolled_years(rating: Rating, last: Revision) -> list[int]:
    years = rating.version.definition.years
    audited = audited_year(last.version.definition, last.case["years"])
    # Move on one audited year, unless the rating is event-driven and that year has not ended.
    if rating.kind != Rating.Kind.EVENT or audited + 1 < clock.today().year:
        audited += 1
    return years_up_to(audited + years.forecast, years.count)


def _adjusted_items(rating: Rating, last: Revision, case: Case) -> list[dict[str, Any]]:
    definition = rating.version.definition
    still_rated = range(case["years"][0], audited_year(definition, last.case["years"]) + 1)
    return [
        entry | {"value": in_unit(definition, entry["item"], entry["value"], last.case["unit"], case["unit"])}
        for entry in last.case.get("adjusted_items", ())
        if int(entry["year"]) in still_rated
    ]
