"""Check the rows that may change, each issuer's standing and each rating's stage, against sealed history."""

from collections.abc import Iterator
from datetime import date

from django.db.models import F, Q
from django.utils.translation import gettext as _

from ratings.bonds.history import out_of_step
from ratings.history.lines import BATCH, due_lines, expiry, standing_after, stored_lines
from ratings.models import Bond, Issuer, Rating, Stage, Standing
from ratings.support.setbacks import due_flags, stored_flags
from reports.models import Report


def standing_problems() -> Iterator[str]:
    ids = list(Issuer.objects.order_by("id").values_list("id", flat=True))
    for start in range(0, len(ids), BATCH):
        yield from _flag_problems(ids[start : start + BATCH])
        for suspect in _differences(ids[start : start + BATCH]):
            # Read it again: an action may have come between the reading of its standing and of its history.
            if fields := _differences([suspect]).get(suspect):
                yield _("The standing of %(issuer)s differs from its history in: %(fields)s.") % {
                    "issuer": Issuer.objects.get(id=suspect),
                    "fields": ", ".join(fields),
                }


def _flag_problems(ids: list[int]) -> Iterator[str]:
    def differing(issuer_ids: list[int]) -> set[int]:
        return {flag.issuer_id for flag in set(due_flags(issuer_ids)) ^ stored_flags(issuer_ids).keys()}

    suspects = differing(ids)
    for issuer in Issuer.objects.filter(id__in=differing(list(suspects))) if suspects else ():
        yield _("The flags on %(issuer)s differ from its supporters' and guarantors' history.") % {
            "issuer": issuer
        }


def publication_problems() -> Iterator[str]:
    issued = Q(stage=Stage.ISSUED)
    unpublished = Q(publication=None) | Q(reports=None)
    at_odds = (
        (issued & unpublished)
        | (~issued & Q(publication__isnull=False))
        | Q(publication__isnull=False) & ~Q(issuer=F("publication__issuer"))
    )
    for rating in Rating.objects.filter(at_odds).select_related("issuer").distinct():
        yield _("Rating #%(id)s (%(issuer)s) does not agree with what was published.") % {
            "id": rating.pk,
            "issuer": rating.issuer,
        }
    as_decided = Q(
        *((f"decision__{name}", F(f"rating__publication__{name}")) for name in ("grade", "outlook", "watch")),
        decision__revision=F("rating__revision"),
        decision__revision__version=F("rating__version"),
    )
    for report in Report.objects.exclude(as_decided):
        yield _("The rating published in report %(number)s is not the one that the committee decided.") % {
            "number": report.number
        }


def _differences(issuer_ids: list[int]) -> dict[int, list[str]]:
    """By issuer, what its standing, its lines and its bonds hold that the sealed entries do not give."""
    due, stored = due_lines(issuer_ids), stored_lines(issuer_ids)
    standings = {standing.issuer_id: standing for standing in Standing.objects.filter(issuer__in=issuer_ids)}
    reports = Report.objects.filter(rating__standing__issuer__in=issuer_ids).order_by("-id")
    first_reports: dict[int | None, date] = dict(reports.values_list("rating_id", "valid_until"))
    found: dict[int, list[str]] = {}
    for issuer_id, lines in due.items():
        expected, standing = standing_after(lines), standings.get(issuer_id)
        if standing and expected:
            expected |= expiry(standing.rated_on, first_reports.get(standing.rating_id))
            found[issuer_id] = [name for name, value in expected.items() if getattr(standing, name) != value]
        else:
            found[issuer_id] = ["status"] if standing or expected else []
        found[issuer_id] += ["history"] if lines != stored[issuer_id] else []
    for bond, fields in out_of_step(Bond.objects.filter(issuer__in=issuer_ids)):
        found[bond.issuer_id] += [f"{bond.name} {name}" for name in fields]
    return {issuer_id: fields for issuer_id, fields in found.items() if fields}
