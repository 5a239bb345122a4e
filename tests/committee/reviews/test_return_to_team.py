from committee.reviews.referrals import return_to_team
from committee.voting.ballots import cast_ballot
from core.refusals import Forbidden
from tests.support.committee import decide, review, vote
from tests.support.refusals import refused
from tests.support.worksheets import submit


def test_after_no_decision_the_chair_sends_it_back_and_it_comes_round_again(cast, voting):
    rating = voting.rating
    vote(cast, voting, dissenters=3)
    with refused("Say what the team should change"):
        return_to_team(cast.chair, rating.revision, "")
    return_to_team(cast.chair, rating.revision, "Test the guarantees")
    with refused("Worksheet"):
        return_to_team(cast.chair, rating.revision, "Test the guarantees")
    submit(cast, rating)
    review(cast, rating)
    decision = decide(cast, rating)
    assert (decision.revision.number, decision.round.number, decision.on_appeal) == (2, 2, False)
    assert [item.state for item in rating.agenda_items.all()] == ["returned", "decided"]


def test_it_stops_an_open_round(cast, voting):
    return_to_team(cast.chair, voting.rating.revision, "New accounts are out")
    with refused("Round 1 has closed"):
        cast_ballot(cast.members[1], voting, "agree")


def test_nobody_else_takes_it_from_a_committee_that_can_decide(cast, convened):
    for stranger in (cast.lead, cast.members[1], cast.compliance, cast.administrator):
        with refused("Only the chair", Forbidden):
            return_to_team(stranger, convened.revision, "I fear the outcome")


def test_the_team_may_take_it_back_before_it_is_on_an_agenda(cast, reviewed):
    assert return_to_team(cast.lead, reviewed.revision, "A figure is wrong").by == cast.lead
