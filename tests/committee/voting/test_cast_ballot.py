import json

import pytest

from accounts.agency.actions import update_agency
from accounts.people.actions import update_person
from committee.meetings.actions import set_attendance
from committee.models import Meeting
from committee.records import minutes_of
from committee.voting.ballots import cast_ballot
from committee.voting.decisions import standing_decision
from core.models import AuditEntry
from core.refusals import Forbidden
from ratings.team.conflicts import declare_conflicts
from tests.support.committee import convene, propose, vote
from tests.support.refusals import refused


@pytest.mark.parametrize(("attending", "needed"), [(5, 4), (6, 4), (7, 5)])
def test_two_thirds_of_those_attending_decide(cast, reviewed, attending, needed):
    convene(cast, reviewed, attending)
    vote(cast, propose(cast, reviewed), dissenters=attending - needed + 1)
    reviewed.refresh_from_db()
    assert (reviewed.stage, standing_decision(reviewed)) == ("committee", None)
    vote(cast, propose(cast, reviewed), dissenters=attending - needed)
    reviewed.refresh_from_db()
    assert (reviewed.stage, standing_decision(reviewed).round.number) == ("feedback", 2)
    assert [held.tally.outcome for held in reviewed.rounds.all()] == ["failed", "carried"]


def test_a_majority_decides_nothing_until_all_have_voted(cast, voting):
    for member in cast.members[:4]:
        cast_ballot(member, voting, "agree")
    assert not voting.rating.decisions.exists()


def test_a_ballot_is_sealed_until_the_round_closes(cast, voting):
    cast_ballot(cast.members[1], voting, "dissent", "CCC", "A private doubt")
    entry = AuditEntry.objects.last()
    assert (entry.event, entry.before, json.loads(entry.after)) == ("ballot.cast", "", {"round": 1})
    assert "private doubt" not in json.dumps(minutes_of(voting.rating))
    for member in (cast.chair, *cast.members[2:5]):
        cast_ballot(member, voting, "agree")
    ballot = minutes_of(voting.rating)["meetings"][0]["rounds"][0]["ballots"][0]
    assert (ballot["voter"], ballot["grade"], ballot["reason"]) == (
        "Invented member2",
        "CCC",
        "A private doubt",
    )


def test_a_ballot_is_final(cast, voting):
    cast_ballot(cast.chair, voting, "agree")
    with refused("already voted in round 1"):
        cast_ballot(cast.chair, voting, "dissent", "A", "Second thoughts")


def test_a_dissent_needs_a_grade_and_a_reason(cast, voting):
    for grade, reason in (("", "Too high"), ("A", " "), ("AAAA", "Too low")):
        with refused("your own grade and your reason"):
            cast_ballot(cast.chair, voting, "dissent", grade, reason)


def test_a_vote_after_the_close_is_not_carried_to_the_next_round(cast, voting):
    propose(cast, voting.rating, outlook="negative")
    with refused("Round 1 has closed"):
        cast_ballot(cast.members[1], voting, "agree")


def test_only_those_attending_vote_and_they_declare_first(cast, voting):
    for stranger in (cast.lead, cast.members[5], cast.compliance, cast.administrator):
        with refused("no vote in this round", Forbidden):
            cast_ballot(stranger, voting, "agree")
    set_attendance(cast.chair, voting.meeting, cast.chair, cast.members)
    second = voting.rating.rounds.last()
    with refused("Declare first"):
        cast_ballot(cast.members[5], second, "agree")
    declare_conflicts(cast.members[5], voting.rating, "dealings", "I hold its bonds")
    with refused("You are recused", Forbidden):
        cast_ballot(cast.members[5], second, "agree")


def test_a_round_keeps_the_rules_that_it_opened_under(cast, voting):
    update_agency(None, quorum=7, majority_numerator=1, majority_denominator=1, allow_abstention=True)
    with refused("allow nothing else"):
        cast_ballot(cast.chair, voting, "abstain")
    vote(cast, voting, dissenters=1)
    assert voting.rating.decisions.get().rules["quorum"] == 5


def test_whoever_abstains_still_counts_as_attending(cast, convened):
    update_agency(None, allow_abstention=True)
    voting = propose(cast, convened)
    for member, choice in zip(cast.members, ["agree"] * 3 + ["abstain"] * 2, strict=False):
        cast_ballot(member, voting, choice)
    assert voting.tally.outcome == "failed"


def test_the_team_votes_only_where_the_agency_allows(cast, convened):
    update_person(None, cast.second, roles=["analyst", "member"])
    set_attendance(cast.chair, Meeting.objects.get(), cast.chair, [*cast.members[:5], cast.second])
    assert cast.second.pk not in propose(cast, convened).voter_ids
    update_agency(None, team_may_vote=True)
    assert cast_ballot(cast.second, propose(cast, convened, outlook="positive"), "agree").pk


@pytest.mark.parametrize(("support", "alerted"), [(0, False), (1, True)])
def test_three_notches_in_all_alert_compliance(cast, convened, mailed, support, alerted):
    overrides = [("Lawsuit", -2, "A large claim"), ("Parent", support, "A keepwell deed", "support")]
    vote(cast, propose(cast, convened, overrides[: 1 + support]))
    assert ("compliance" in dict(mailed())) is alerted
    assert convened.decisions.get().gross_notches == 2 + support
