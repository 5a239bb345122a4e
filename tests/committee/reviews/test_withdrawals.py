from django.urls import reverse

from accounts.home.waiting import waiting_for
from accounts.people.actions import update_person
from committee.records import minutes_of
from committee.reviews.actions import sign_off
from committee.reviews.referrals import return_to_team
from committee.reviews.withdrawals import ask_for_return, take_back
from compliance.verification.checks import problems
from core.refusals import Forbidden
from tests.support.refusals import refused
from tests.support.worksheets import submit

ASKED = "The team asks for its rating back"


def tasks(user):
    return [str(item.task) for item in waiting_for(user)]


def test_the_team_takes_back_what_nobody_has_reviewed(cast, submitted, client_of):
    client, address, first = (
        client_of(cast.lead),
        reverse("committee:reviews", args=[submitted.pk]),
        submitted.revision,
    )
    with refused("Only the rating's team", Forbidden):
        take_back(cast.reviewers[1], first)
    assert "Take back the submission" in client.get(address).text
    answer = client.post(address, {"do": "take_back", "revision": first.pk})
    assert answer.url == reverse("worksheet:edit", args=[submitted.pk])
    assert submit(cast, submitted).number == 2
    with refused("newer revision"):
        take_back(cast.lead, first)
    assert list(problems()) == []


def test_after_a_review_it_can_only_ask_the_next_reviewer(cast, submitted, client_of, mailed):
    sign_off(cast.second, submitted.revision)
    client, address = client_of(cast.lead), reverse("committee:reviews", args=[submitted.pk])
    sent = {"revision": submitted.revision_id, "reason": "A figure is <wrong>"}
    late = client.post(address, sent | {"do": "take_back"}).text
    assert ("Ask for its return instead" in late, "A figure is &lt;wrong&gt;" in late) == (True, True)
    assert "Give the reason" in client.post(address, sent | {"do": "ask_back", "reason": ""}).text
    mailed()
    client.post(address, sent | {"do": "ask_back"})
    assert (mailed(), tasks(cast.reviewers[1])) == ({("department", ASKED)}, [ASKED])
    assert "A figure is &lt;wrong&gt;" in client_of(cast.reviewers[1]).get(address).text
    assert sign_off(cast.reviewers[1], submitted.revision).level == 2


def test_once_a_meeting_has_it_the_chair_decides(cast, voting):
    rating = voting.rating
    with refused("Ask for its return instead"):
        take_back(cast.lead, rating.revision)
    ask_for_return(cast.lead, rating.revision, "New accounts are out")
    with refused("already asked"):
        ask_for_return(cast.lead, rating.revision, "New accounts are out")
    assert (tasks(cast.chair), tasks(cast.members[1])) == ([ASKED], ["Vote on a motion"])
    return_to_team(cast.chair, rating.revision, "As asked")
    assert minutes_of(rating)["return_requests"][0]["reason"] == "New accounts are out"
    assert ASKED not in tasks(cast.chair)


def test_a_lost_quorum_does_not_let_the_team_leave_its_committee(cast, voting):
    update_person(None, cast.members[4], is_active=False)
    with refused("Only the chair", Forbidden):
        return_to_team(cast.lead, voting.rating.revision, "I fear the outcome")
    ask_for_return(cast.lead, voting.rating.revision, "New accounts are out")
    assert ASKED in tasks(cast.compliance)
