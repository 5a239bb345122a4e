"""The lead's experience, rotation, and issuers that the agency may not rate."""

from datetime import UTC, datetime, timedelta

import pytest
from dateutil.relativedelta import relativedelta
from django.urls import reverse

from accounts.agency.actions import update_agency
from accounts.models import Agency, User
from accounts.people.actions import update_person
from compliance.independence.exceptions import BARRED, EXPERIENCE
from core import clock
from ratings.assignments.actions import abandon_rating, start_rating
from ratings.issuers.actions import create_issuer
from ratings.issuers.barring import bar_issuer, unbar_issuer
from ratings.issuers.identity import link_records
from ratings.team.eligibility import stint_before, why_not_lead, why_not_serve
from ratings.team.staffing import assign_people
from reports.issuing.approval import request_approval
from tests.support.cast import started_rating
from tests.support.committee import accepted_rating
from tests.support.refusals import refused
from tests.support.versions import in_force
from tests.support.worksheets import filled_rating, submit


def test_a_lead_has_three_years_to_the_day(cast):
    since = clock.today() - relativedelta(years=3)
    assert why_not_lead(User(rating_since=since)) is None
    update_person(cast.administrator, cast.outsider, rating_since=since + timedelta(days=1))
    issuer, version = create_issuer(cast.lead, name="虚构"), in_force("pengyuan-corporate")
    with refused("three years"):
        start_rating(cast.outsider, issuer, version)
    rating = start_rating(cast.outsider, issuer, version, lead=cast.lead)
    assert set(rating.team) == {cast.lead, cast.outsider}
    with refused("three years"):
        assign_people(cast.head, rating, cast.outsider, [cast.lead], [None, None, None])


def test_a_lead_found_to_lack_the_years_cannot_submit(cast):
    rating = filled_rating(cast)
    update_person(cast.administrator, cast.lead, rating_since=clock.today())
    with refused("three years"):
        submit(cast, rating)


def test_a_new_analyst_needs_a_start_date_and_an_older_one_without_it_goes_to_compliance(cast, client_of):
    client, typed = client_of(cast.administrator), {"name": "虚构", "language": "en", "roles": ["analyst"]}
    for url in (reverse("accounts:add_person"), reverse("accounts:person", args=[cast.lead.pk])):
        assert "Say when this analyst began" in client.post(url, typed | {"username": "new"}).text
    User.objects.filter(id=cast.lead.pk).update(rating_since=None)
    started_rating(cast)
    assert list(EXPERIENCE.open_rows()) == [cast.lead]
    client.post(reverse("accounts:person", args=[cast.lead.pk]), typed | {"rating_since": "2001-01-01"})
    assert not EXPERIENCE.open_rows()


@pytest.mark.parametrize(
    ("served", "year", "allowed"),
    [
        ([20, 21, 22, 23], 24, True),
        ([20, 21, 22, 23, 24], 24, True),
        ([20, 21, 22, 23, 24], 25, False),
        ([20, 21, 22, 23, 24], 26, False),
        ([20, 21, 22, 23, 24], 27, True),
        ([20, 21, 22, 23, 25], 26, False),
        ([20, 21, 22, 23, 26], 27, True),
    ],
)
def test_five_years_on_then_two_off_and_one_off_starts_nothing_afresh(served, year, allowed):
    assert stint_before(year, served, Agency()).is_over != allowed


def test_rotation_follows_the_person_past_discontinuing_leaving_and_a_second_record(cast, client_of):
    update_agency(None, rotation_years=2)
    issuer, year = create_issuer(cast.lead, name="虚构轮换有限公司"), clock.today().year
    for earlier in (year + 1, year + 2):
        with clock.travel_to(datetime(earlier, 6, 1, tzinfo=UTC)):
            rating = started_rating(cast, issuer=issuer)
            assign_people(cast.lead, rating, cast.lead, [], [None, None, None])
            abandon_rating(cast.lead, rating, "An invented reason")
    alias = create_issuer(cast.lead, name="Invented alias")
    link_records(cast.compliance, alias, issuer, "One licence")
    with clock.travel_to(datetime(year + 3, 1, 2, tzinfo=UTC)):
        assert why_not_serve(cast.second, alias).endswith(f"must rotate off it until {year + 5}.")
        assert (
            "must rotate" in client_of(cast.lead).get(f"/ratings/start/?issuer={issuer.pk}", follow=True).text
        )
        rating = start_rating(cast.outsider, issuer, rating.version)
        with refused("must rotate"):
            assign_people(cast.compliance, rating, cast.outsider, [cast.second], [None, None, None])


def test_a_barred_issuer_is_not_started_or_submitted_until_the_bar_is_lifted(cast, client_of):
    rating = filled_rating(cast)
    with refused("needs the role"):
        bar_issuer(cast.head, rating.issuer, "Why")
    typed = {"issuer": rating.issuer.name, "reason": "It holds 6% of the agency"}
    client_of(cast.compliance).post(reverse("compliance:bar"), typed)
    barring = BARRED.open_rows().get()
    with refused("may not rate this issuer"):
        submit(cast, rating)
    abandon_rating(cast.lead, rating, "Barred")
    assert not BARRED.open_rows()
    with refused("may not rate this issuer"):
        start_rating(cast.head, rating.issuer, rating.version, lead=cast.lead)
    assert "6%" not in client_of(cast.lead).get(rating.issuer.get_absolute_url()).text
    unbar_issuer(cast.compliance, barring, "It has sold")
    assert started_rating(cast, issuer=rating.issuer).in_progress


def test_a_bar_after_the_vote_stops_the_report(cast):
    rating = accepted_rating(cast)
    bar_issuer(cast.compliance, rating.issuer, "It has bought into the agency")
    with refused("may not rate this issuer"):
        request_approval(cast.lead, rating)
