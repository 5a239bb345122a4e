"""The look-back at a leaver's work, and the yearly report."""

from datetime import datetime, timedelta
from io import BytesIO

from django.urls import reverse
from django.utils.timezone import get_current_timezone
from python_calamine import CalamineWorkbook

from accounts.models import Agency
from accounts.people.actions import update_person
from compliance.exceptions.closing import close_exception
from compliance.independence.exceptions import LEAVERS, LOOK_BACKS
from compliance.independence.leavers import record_departure
from compliance.verification.checks import problems
from core import clock
from ratings.assignments.actions import abandon_rating
from ratings.issuers.barring import bar_issuer
from ratings.models import Rating, TeamService
from ratings.team.conflicts import declare_conflicts, lift_conflict, recused_ids
from ratings.team.staffing import assign_people
from tests.support.cast import started_rating
from tests.support.committee import decided_rating
from tests.support.refusals import refused


def test_a_leavers_last_two_years_on_the_issuer_are_reviewed(cast, client_of):
    old = started_rating(cast)
    abandon_rating(cast.lead, old, "Invented")
    with clock.travel_to(clock.now() + timedelta(days=20)):
        recent = started_rating(cast, issuer=old.issuer)
        assign_people(cast.lead, recent, cast.lead, [], [None, None, None])
        abandon_rating(cast.lead, recent, "Invented")
        started_rating(cast)
    with clock.travel_to(clock.now() + timedelta(days=740)):
        update_person(cast.administrator, cast.second, is_active=False)
        desk, url = client_of(cast.compliance), LEAVERS.action_url(LEAVERS.open_rows().get())
        typed = {"left_on": clock.today(), "destination": "underwriter", "issuers": [old.issuer_id]}
        assert "name the employer" in desk.post(url, typed).text
        for _twice in range(2):
            desk.post(url, typed | {"employer": "虚构证券"})
    assert not LEAVERS.open_rows()
    assert [look_back.rating for look_back in LOOK_BACKS.open_rows()] == [recent]
    assert cast.second.departures.count() == 1
    assert list(problems()) == []


def test_a_voter_who_joins_the_issuer_is_found_by_its_name_and_recused_meanwhile(cast):
    rating = decided_rating(cast)
    with refused("needs the role"):
        record_departure(cast.head, cast.chair, clock.today(), "issuer", rating.issuer.name)
    record_departure(
        cast.compliance, cast.chair, clock.today() + timedelta(days=30), "issuer", rating.issuer.name
    )
    assert LOOK_BACKS.open_rows().get().rating == rating
    assert cast.chair.pk in recused_ids(rating)


def test_the_yearly_report_holds_the_years_facts_as_text(cast, desk):
    rating, year = started_rating(cast), clock.today().year
    conflict = declare_conflicts(cast.reviewers[1], rating, "office", "=1+1")
    lift_conflict(cast.compliance, conflict, "Retired")
    bar_issuer(cast.compliance, rating.issuer, "A shareholder")
    record_departure(cast.compliance, cast.second, clock.today(), "issuer", rating.issuer.name)
    close_exception(cast.compliance, LOOK_BACKS, LOOK_BACKS.open_rows().get(), "No sign of it")

    def sheets(year):
        answer = desk.get(reverse("compliance:independence_xlsx"), {"year": year})
        book = CalamineWorkbook.from_filelike(BytesIO(answer.getvalue()))
        return {name: book.get_sheet_by_name(name).to_python()[1:] for name in book.sheet_names}

    found, name, today = sheets(year), rating.issuer.name, clock.today()
    assert found["Conflicts"][0][4:] == ["=1+1", today, "Retired"]
    assert [row[-1] for row in found["Declarations"]] == ["No conflict"] * 4 + ["Recused"] * 2
    assert [row[:4] for row in found["Rotation"]] == [
        [one.name, name, 1, year] for one in (cast.lead, cast.second)
    ]
    assert found["Experience of leads"][0][3:] == [cast.lead.name, cast.lead.rating_since, "Yes"]
    assert found["Barred issuers"][0][1:3] == [name, "A shareholder"]
    assert found["Leavers"][0][3:] == [name, name, rating.pk, "No sign of it"]
    assert not any(rows for title, rows in sheets(year - 1).items() if title != "Independence")


def test_those_in_their_last_year_are_listed_by_the_local_year_of_each_start(cast, desk):
    Agency.objects.update(rotation_years=2)
    rating = started_rating(cast)
    new_year = datetime(clock.today().year, 1, 1, tzinfo=get_current_timezone())
    last = Rating.objects.create(issuer=rating.issuer, version=rating.version, lead=cast.lead)
    TeamService.objects.create(rating=last, user=cast.lead)
    for started_at, listed in [
        (new_year, []),
        (new_year - timedelta(seconds=1), [(cast.lead, rating.issuer)]),
    ]:
        Rating.objects.filter(id=last.pk).update(started_at=started_at)
        rows = desk.get(reverse("compliance:rotation")).context["rows"]
        assert [(service.person, issuer) for service, issuer in rows] == listed
