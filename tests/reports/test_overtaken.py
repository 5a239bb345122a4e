"""A decision is not published over something that happened to the issuer after the vote."""

from datetime import timedelta

import pytest
from django.urls import reverse

from core import clock
from core.jobs import run_due_jobs
from ratings.assignments.actions import abandon_rating
from ratings.assignments.starting import consent_to_restart
from ratings.history.actions import record_default, record_earlier_rating, suspend_rating, withdraw_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Standing
from reports.issuing.approval import approve_report, request_approval
from reports.issuing.publishing import issuing_job
from tests.support.cast import duplicates_allowed, person
from tests.support.committee import accept, accepted_rating, decide, reviewed_rating
from tests.support.refusals import refused
from tests.support.reports import approve, issue, issued_rating, stand_in_renderer

EVENTS = {
    "suspension": lambda cast, issuer: suspend_rating(cast.compliance, issuer, "material", "Invented"),
    "back-dated withdrawal": lambda cast, issuer: withdraw_rating(
        cast.compliance, issuer, "issuer_gone", "Invented", days_ago(9)
    ),
    "default": lambda cast, issuer: record_default(cast.compliance, issuer, clock.today(), "Invented"),
}


def days_ago(days):
    return clock.today() - timedelta(days=days)


@pytest.fixture
def issuer(cast):
    issuer = create_issuer(cast.lead, name="虚构跟踪有限公司")
    record_earlier_rating(cast.compliance, issuer, days_ago(300), "AA")
    return issuer


@pytest.fixture
def others(cast):
    """The same agency, with another team."""
    lead, second = person("lead2", "analyst"), person("second2", "analyst")
    team = {"lead": lead, "second": second, "reviewers": [second, *cast.reviewers[1:]]}
    return type(cast)(**vars(cast) | team)


@pytest.mark.parametrize("event", EVENTS)
def test_an_event_after_the_vote_stops_the_report_and_a_new_rating_follows(cast, issuer, client_of, event):
    rating = accepted_rating(cast, issuer=issuer)
    draft = request_approval(cast.lead, rating)
    EVENTS[event](cast, issuer)
    with refused("Ask compliance to discontinue"):
        approve_report(cast.chair, rating, draft.fingerprint)
    for reader in (cast.lead, cast.chair, cast.compliance):
        tab = client_of(reader).get(reverse("reports:report", args=[rating.pk]))
        assert "Ask compliance to discontinue" in tab.text
    abandon_rating(cast.compliance, rating, "Overtaken")
    consent_to_restart(cast.compliance, rating, "Events overtook it")
    assert issued_rating(cast, issuer=issuer).stage == "issued"


def test_a_withdrawal_between_approval_and_issue_is_not_undone(cast, issuer):
    rating = accepted_rating(cast, issuer=issuer)
    approve(cast, rating)
    EVENTS["back-dated withdrawal"](cast, issuer)
    with stand_in_renderer():
        run_due_jobs()
    assert Standing.objects.get().status == "withdrawn"
    assert "Ask compliance to discontinue" in issuing_job(rating).error


def test_a_withdrawal_ends_a_surveillance_that_is_yet_to_be_voted_on(cast, issuer):
    rating = reviewed_rating(cast, issuer=issuer)
    EVENTS["back-dated withdrawal"](cast, issuer)
    decide(cast, rating)
    accept(cast, rating)
    with refused("Ask compliance to discontinue"):
        request_approval(cast.lead, rating)


def test_what_came_before_the_vote_stops_nothing(cast, issuer):
    rating = reviewed_rating(cast, issuer=issuer)
    EVENTS["suspension"](cast, issuer)
    EVENTS["default"](cast, issuer)
    decide(cast, rating)
    accept(cast, rating)
    record_default(cast.compliance, issuer, days_ago(200), "Entered late")
    issue(cast, rating)
    assert Standing.objects.get().rating == rating


def test_an_older_decision_cannot_replace_a_newer_one(cast, others, issuer):
    older = accepted_rating(cast, issuer=issuer)
    with duplicates_allowed():
        issued_rating(others, issuer=issuer, overrides=[("Invented fraud", -6, "Invented")])
    with refused("Ask compliance to discontinue"):
        request_approval(cast.lead, older)


def test_two_decisions_are_issued_in_the_order_of_their_votes(cast, others, issuer):
    with duplicates_allowed():
        older, newer = accepted_rating(cast, issuer=issuer), accepted_rating(others, issuer=issuer)
    issue(cast, older)
    issue(others, newer)
    assert Standing.objects.get().rating == newer
