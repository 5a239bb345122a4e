from datetime import timedelta

from committee.meetings.actions import add_to_agenda, set_attendance, take_chair
from committee.meetings.sittings import sitting_of
from committee.models import Meeting
from committee.records import rounds_of
from committee.voting.ballots import cast_ballot
from core import clock
from core.refusals import Forbidden
from ratings.models import Rating
from ratings.team.conflicts import declare_conflicts
from tests.support.committee import propose, reviewed_rating, vote
from tests.support.refusals import refused


def test_a_change_is_a_new_round_on_the_same_motion(cast, voting):
    cast_ballot(cast.members[1], voting, "agree")
    set_attendance(cast.chair, voting.meeting, cast.chair, cast.members)
    first, second = voting.rating.rounds.all()
    assert first.tally.outcome == "attendance"
    assert (second.motion, len(second.voter_ids), second.ballots.count()) == (first.motion, 7, 0)


def test_no_change_leaves_the_round_alone(cast, voting):
    set_attendance(cast.chair, voting.meeting, cast.chair, cast.members[:5])
    assert sitting_of(voting.rating).item.open_round == voting


def test_a_stopped_rounds_ballots_stay_sealed_until_the_decision(cast, voting):
    cast_ballot(cast.members[1], voting, "dissent", "A", "Too high")
    declare_conflicts(cast.members[4], voting.rating, "other", "A friend runs it")
    set_attendance(cast.chair, voting.meeting, cast.chair, cast.members[:6])
    declare_conflicts(cast.members[5], voting.rating)
    assert rounds_of(voting.rating)[0]["ballots"] is None
    vote(cast, propose(cast, voting.rating))
    assert rounds_of(Rating.objects.get())[0]["ballots"][0]["reason"] == "Too high"


def test_whoever_is_taken_off_loses_sight_unless_they_voted(cast, voting):
    cast_ballot(cast.members[3], voting, "agree")
    set_attendance(cast.compliance, voting.meeting, cast.chair, [*cast.members[:3], *cast.members[5:]])
    assert [Rating.objects.assigned_to(member).count() for member in cast.members] == [1, 1, 1, 1, 0, 1, 1]


def test_a_decided_item_keeps_its_attendance(cast, voting):
    later = add_to_agenda(cast.secretary, voting.meeting, reviewed_rating(cast))
    vote(cast, voting)
    set_attendance(cast.chair, voting.meeting, cast.members[6], cast.members[2:])
    assert set(voting.item.attending.all()) == set(cast.members[:5])
    assert set(later.attending.all()) == set(cast.members[2:])


def test_a_recused_chair_has_no_say_in_who_hears_that_rating(cast, convened):
    meeting = Meeting.objects.get()
    other = add_to_agenda(cast.secretary, meeting, reviewed_rating(cast))
    declare_conflicts(cast.chair, convened, "office", "I am a director")
    take_chair(cast.members[1], convened)
    set_attendance(cast.chair, meeting, cast.chair, cast.members)
    set_attendance(cast.members[1], meeting, cast.members[1], cast.members[1:6])
    assert (other.attending.count(), Meeting.objects.get().chair) == (7, cast.chair)
    assert sitting_of(convened).voters == cast.members[1:6]


def test_only_the_chair_the_secretary_or_compliance_changes_it(cast, voting):
    for stranger in (cast.lead, cast.members[1], cast.administrator):
        with refused("Only the chair, the secretary or compliance", Forbidden):
            set_attendance(stranger, voting.meeting, cast.chair, cast.members)


def test_a_stale_page_cannot_undo_a_change(cast, voting):
    set_attendance(cast.compliance, voting.meeting, cast.chair, cast.members, seen=0)
    with refused("has changed since"):
        set_attendance(cast.chair, voting.meeting, cast.chair, cast.members[:5], seen=0)


def test_the_date_moves_until_a_round_is_held(cast, convened):
    meeting, tomorrow = Meeting.objects.get(), clock.today() + timedelta(1)
    set_attendance(cast.chair, meeting, cast.chair, cast.members, tomorrow)
    with refused("can bring it forward"):
        propose(cast, convened)
    set_attendance(cast.chair, meeting, cast.chair, cast.members, clock.today())
    propose(cast, convened)
    with refused("date cannot change"):
        set_attendance(cast.chair, meeting, cast.chair, cast.members, tomorrow)
