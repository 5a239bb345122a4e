from committee.meetings.actions import take_chair
from committee.voting.decisions import chairs_for
from committee.voting.motions import propose_motion
from core.refusals import Forbidden
from ratings.team.conflicts import declare_conflicts
from tests.support.committee import convene, propose, vote
from tests.support.refusals import refused


def test_a_member_stands_in_for_a_chair_who_is_recused_mid_round(cast, reviewed):
    convene(cast, reviewed, size=6)
    first, stand_in = propose(cast, reviewed), cast.members[2]
    declare_conflicts(cast.chair, reviewed, "ownership", "My father holds 6%")
    assert first.tally.outcome == "attendance"
    with refused("must take the chair first"):
        propose_motion(stand_in, reviewed.revision)
    for stranger in (cast.chair, cast.lead, cast.members[6]):
        with refused("Only a member who votes", Forbidden):
            take_chair(stranger, reviewed)
    take_chair(stand_in, reviewed)
    vote(cast, propose_motion(stand_in, reviewed.revision))
    decision = reviewed.decisions.get()
    assert decision.motion.proposer == stand_in
    assert list(chairs_for(decision)) == [stand_in]


def test_nobody_unseats_a_chair_who_can_act(cast, convened):
    with refused("member1 is already in the chair"):
        take_chair(cast.members[1], convened)
