from datetime import date, timedelta

import pytest

from core import clock
from core.refusals import Forbidden, Refusal
from ratings.history.actions import record_default, record_earlier_rating, suspend_rating, withdraw_rating
from ratings.history.chart import history_chart
from ratings.issuers.actions import create_issuer
from ratings.models import Rating, Standing
from tests.support.cast import started_rating


@pytest.fixture
def issuer(cast):
    issuer = create_issuer(cast.compliance, name="虚构历史有限公司")
    record_earlier_rating(cast.compliance, issuer, date(2020, 3, 1), "AA")
    return issuer


def test_each_grade_is_compared_with_the_one_before(cast, issuer):
    for year, grade in [(2021, "AA"), (2022, "A"), (2023, "A+")]:
        record_earlier_rating(cast.compliance, issuer, date(year, 3, 1), grade)
    assert [(event.kind, event.move) for event in issuer.history.all()] == [
        ("assigned", 0),
        ("affirmed", 0),
        ("downgraded", -3),
        ("upgraded", 1),
    ]
    assert Standing.objects.get().surveillance_due == date(2024, 3, 1)


@pytest.mark.parametrize("day", [date(1986, 1, 1), clock.today() + timedelta(days=2)])
def test_an_impossible_date_is_refused(cast, issuer, day):
    with pytest.raises(Refusal, match="between 1987-01-01 and today"):
        record_earlier_rating(cast.compliance, issuer, day, "A")


def test_only_compliance_withdraws_and_only_with_a_ground(cast, issuer):
    with pytest.raises(Forbidden):
        withdraw_rating(cast.lead, issuer, "fees", "Unpaid.")
    with pytest.raises(Refusal, match="Choose the ground"):
        withdraw_rating(cast.compliance, issuer, "", "Unpaid.")


@pytest.mark.parametrize(
    ("stop", "kind"), [(suspend_rating, Rating.Kind.SURVEILLANCE), (withdraw_rating, Rating.Kind.INITIAL)]
)
def test_what_follows_a_stop(cast, issuer, client_of, stop, kind):
    assert issuer.name in client_of(cast.lead).get("/surveillance/").text
    stop(cast.compliance, issuer, "material", "No audited statements.")
    assert issuer.name not in client_of(cast.lead).get("/surveillance/").text
    assert started_rating(cast, issuer=issuer).kind == kind


def test_a_default_is_an_event_and_not_a_grade(cast, issuer):
    record_default(cast.compliance, issuer, date(2020, 9, 1), "Missed a coupon.")
    standing = Standing.objects.get()
    assert (standing.grade, standing.defaulted_on) == ("AA", date(2020, 9, 1))
    with pytest.raises(Refusal, match="already recorded"):
        record_default(cast.compliance, issuer, date(2020, 9, 1), "Missed a coupon.")


def test_the_chart_falls_with_the_grade_and_breaks_at_a_withdrawal(cast, issuer):
    record_earlier_rating(cast.compliance, issuer, date(2021, 3, 1), "A")
    withdraw_rating(cast.compliance, issuer, "expired", "Not renewed.", date(2022, 3, 1))
    chart = history_chart(list(issuer.history.all()))
    (x1, y1, _), (x2, y2, _) = chart.points
    assert x1 < x2
    assert y1 < y2
    assert chart.path == f"M{x1} {y1}H{x2}V{y2}H{chart.flags[0][0]}"


def test_a_refused_entry_keeps_what_was_typed(cast, issuer, client_of):
    typed = {"on": "2001-01-01", "ground": "fees", "detail": "Three reminders went unanswered."}
    page = client_of(cast.compliance).post(f"/issuers/{issuer.pk}/withdraw/", typed).text
    assert "The date must lie between" in page
    assert typed["detail"] in page
