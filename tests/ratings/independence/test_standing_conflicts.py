"""A conflict belongs to the person and the issuer, and lasts until compliance lifts it."""

import pytest
from django.urls import reverse

from accounts.home.waiting import waiting_for
from committee.meetings.actions import schedule_meeting
from committee.meetings.sittings import sitting_of
from core import clock
from ratings.assignments.actions import abandon_rating, start_rating
from ratings.issuers.actions import create_issuer, update_issuer
from ratings.issuers.identity import link_records
from ratings.models import Rating
from ratings.team.conflicts import declare_conflicts, lift_conflict, record_conflict
from ratings.team.staffing import assign_people
from reports.drafting.writers import why_not_take_over
from reports.issuing.approval import request_approval, return_report
from tests.support.cast import started_rating
from tests.support.committee import accepted_rating, rating_in_vote, reviewed_rating
from tests.support.refusals import refused
from tests.support.reports import issued_rating

PARENT = "My father chairs it"


@pytest.fixture
def conflict(cast):
    """`outsider` was recused from a rating, which was then discontinued."""
    rating = started_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    declared = declare_conflicts(cast.outsider, rating, "office", PARENT)
    abandon_rating(cast.lead, rating, "An invented reason")
    return declared


def test_a_recused_analyst_has_no_part_in_the_issuers_next_rating(cast, conflict):
    issuer, version = conflict.issuer, conflict.rating.version
    for start in (
        lambda: start_rating(cast.outsider, issuer, version),
        lambda: start_rating(cast.head, issuer, version, lead=cast.outsider),
        lambda: start_rating(cast.lead, issuer, version, team=[cast.outsider]),
        lambda: start_rating(cast.lead, issuer, version, reviewers=[None, cast.outsider, None]),
        lambda: update_issuer(cast.outsider, issuer, name="虚构改名"),
    ):
        with refused("Invented outsider is recused"):
            start()
    rating = reviewed_rating(cast, issuer=issuer)
    with refused("is recused"):
        assign_people(cast.compliance, rating, cast.outsider, [cast.second], cast.reviewers)
    schedule_meeting(cast.secretary, clock.today(), cast.chair, [*cast.members[:5], cast.outsider], [rating])
    assert cast.outsider not in sitting_of(rating).voters
    with refused("You are recused"):
        declare_conflicts(cast.outsider, rating)
    assert not Rating.objects.open_to(cast.outsider)


def test_it_outlasts_a_rename_and_covers_a_linked_record(cast, conflict):
    renamed = update_issuer(cast.lead, conflict.issuer, name="虚构改名有限公司")
    with refused("is recused"):
        start_rating(cast.outsider, renamed, conflict.rating.version)
    rating = start_rating(
        cast.outsider, create_issuer(cast.outsider, name="Invented alias"), conflict.rating.version
    )
    link_records(cast.compliance, rating.issuer, renamed, "One licence")
    assert not rating.team
    assert not Rating.objects.open_to(cast.outsider)


def test_only_compliance_lifts_it_and_only_with_a_reason(cast, conflict, client_of):
    for person in (cast.outsider, cast.head, cast.administrator):
        with refused("needs the role"):
            lift_conflict(person, conflict, "It has ended")
    with refused("Give the reason"):
        lift_conflict(cast.compliance, conflict, " ")
    desk = client_of(cast.compliance)
    assert PARENT in desk.get(reverse("compliance:independence")).text
    desk.post(reverse("compliance:lift_conflict", args=[conflict.pk]), {"reason": "He has retired"})
    with refused("already been lifted"):
        lift_conflict(cast.compliance, conflict, "Again")
    rating = start_rating(cast.outsider, conflict.issuer, conflict.rating.version)
    assert list(Rating.objects.open_to(cast.outsider)) == [rating]


def test_one_declared_on_the_issuers_page_takes_effect_on_the_vote(cast, client_of):
    rating = rating_in_vote(cast)
    typed = {"ground": "dealings", "detail": "I bought its bonds"}
    client_of(cast.members[1]).post(reverse("ratings:issuer_conflict", args=[rating.issuer_id]), typed)
    assert cast.members[1] not in sitting_of(rating).voters
    assert not rating.rounds.filter(tally=None)
    with refused("needs the role"):
        record_conflict(cast.lead, cast.members[2], rating.issuer, "other", "I dislike their views")


def test_one_that_arises_after_issue_closes_the_file_and_frees_the_correction(cast, client_of):
    rating = issued_rating(cast)
    for person in (cast.lead, cast.second):
        record_conflict(cast.compliance, person, rating.issuer, "ownership", "Bought 6%")
    assert client_of(cast.lead).get(reverse("committee:minutes", args=[rating.pk])).status_code == 403
    assert why_not_take_over(cast.outsider, rating) is None


def test_the_home_page_tells_nothing_to_a_recused_chair_or_an_undeclared_analyst(cast):
    rating = accepted_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    request_approval(cast.lead, rating)
    return_report(cast.chair, rating, "An invented slip")
    assert "An invented slip" in [item.detail for item in waiting_for(cast.lead)]
    assert [item.task for item in waiting_for(cast.outsider)] == ["Declare conflicts of interest"]
    request_approval(cast.lead, rating)
    record_conflict(cast.chair, cast.chair, rating.issuer, "office", "I have joined its board")
    assert waiting_for(cast.chair) == []
    assert "Approve the report" in [item.task for item in waiting_for(cast.members[1])]
