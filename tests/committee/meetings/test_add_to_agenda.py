from accounts.people.actions import update_person
from committee.meetings.actions import add_to_agenda
from committee.models import Meeting
from tests.support.committee import convene, reviewed_rating
from tests.support.refusals import refused


def test_a_rating_joins_a_scheduled_meeting_once(cast, convened):
    meeting, other = Meeting.objects.get(), reviewed_rating(cast)
    item = add_to_agenda(cast.secretary, meeting, other)
    assert (item.chair, item.attending.count(), meeting.agenda.count()) == (cast.chair, 5, 2)
    with refused("already on that meeting's agenda"):
        add_to_agenda(cast.compliance, meeting, other)


def test_any_member_moves_a_rating_only_from_a_meeting_that_cannot_decide(cast, convened):
    larger = convene(cast, reviewed_rating(cast), size=7)
    with refused("Only its chair, the secretary or compliance can move it"):
        add_to_agenda(cast.members[6], larger, convened)
    update_person(None, cast.members[4], is_active=False)
    add_to_agenda(cast.members[6], larger, convened)
    assert [item.state for item in convened.agenda_items.all()] == ["moved", "open"]


def test_nobody_moves_a_rating_during_its_vote(cast, voting):
    other = convene(cast, reviewed_rating(cast))
    with refused("under way"):
        add_to_agenda(cast.chair, other, voting.rating)
