from datetime import timedelta

from accounts.people.actions import update_person
from committee.meetings.actions import schedule_meeting
from committee.models import Meeting
from core import clock
from ratings.models import Rating
from tests.support.committee import reviewed_rating
from tests.support.refusals import refused


def test_only_the_members_who_attend_come_to_see_the_agenda(cast, reviewed, mailed):
    other = reviewed_rating(cast)
    assert not Rating.objects.visible_to(cast.chair).exists()
    mailed()
    meeting = schedule_meeting(
        cast.secretary, clock.today(), cast.chair, cast.members[1:5], [reviewed, other]
    )
    assert [item.rating for item in meeting.agenda.all()] == [reviewed, other]
    assert set(meeting.attending.all()) == set(cast.members[:5])
    assert [Rating.objects.assigned_to(member).count() for member in cast.members] == [2, 2, 2, 2, 2, 0, 0]
    assert {name for name, _task in mailed()} == {f"member{n}" for n in range(1, 6)}


def test_it_comes_after_the_reviews(cast, submitted):
    with refused("Three reviews"):
        schedule_meeting(cast.secretary, clock.today(), cast.chair, cast.members, [submitted])


def test_it_needs_an_agenda_a_date_to_come_and_real_members(cast, reviewed):
    with refused("at least one rating"):
        schedule_meeting(cast.secretary, clock.today(), cast.chair, cast.members, [])
    with refused("date has passed"):
        schedule_meeting(cast.secretary, clock.today() - timedelta(1), cast.chair, cast.members, [reviewed])
    with refused("compliance is not an active committee member"):
        schedule_meeting(cast.secretary, clock.today(), cast.compliance, cast.members, [reviewed])


def test_the_team_does_not_count_towards_the_quorum(cast, reviewed):
    update_person(None, cast.second, roles=["analyst", "member"])
    with refused("4 can vote on this rating, and 5 are needed"):
        schedule_meeting(
            cast.secretary, clock.today(), cast.chair, [*cast.members[:4], cast.second], [reviewed]
        )


def test_a_double_click_makes_one_meeting(cast, convened):
    for actor in (cast.secretary, cast.compliance):
        with refused("already scheduled"):
            schedule_meeting(actor, clock.today(), cast.chair, cast.members[:5], [convened])
    assert Meeting.objects.count() == 1
