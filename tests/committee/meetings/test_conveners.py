"""The team does not choose who judges it, by any of the ordinary ways round."""

import pytest
from django.urls import reverse

from accounts.agency.actions import update_agency
from accounts.home.waiting import waiting_for
from accounts.people.actions import update_person
from committee.meetings.actions import add_to_agenda, schedule_meeting, set_attendance, take_chair
from committee.meetings.sittings import sitting_of
from committee.models import Meeting
from core import clock
from core.refusals import Forbidden
from ratings.team.conflicts import declare_conflicts
from ratings.team.staffing import assign_people
from tests.support.cast import started_rating
from tests.support.committee import appeal, convene, review, reviewed_rating
from tests.support.refusals import refused
from tests.support.worksheets import fill, submit

SCHEDULE = reverse("committee:schedule")
CONVENE = "Put a rating on a meeting's agenda"


def schedule(cast, actor, *ratings):
    return schedule_meeting(actor, clock.today(), cast.chair, cast.members[:5], ratings)


def asked(cast):
    people = (cast.lead, cast.secretary, cast.head, cast.chair, cast.compliance)
    return {one.username for one in people if CONVENE in [str(item.task) for item in waiting_for(one)]}


def test_the_team_and_its_reviewers_cannot_convene(cast, reviewed, client_of):
    for person in (cast.lead, cast.second, cast.reviewers[2], cast.head, cast.administrator):
        with refused("This needs the role", Forbidden):
            schedule(cast, person, reviewed)
    assert SCHEDULE not in client_of(cast.lead).get(reverse("committee:decide", args=[reviewed.pk])).text
    assert not Meeting.objects.exists()


@pytest.mark.parametrize("part", ["secretary", "compliance", "chair"])
def test_the_secretary_compliance_or_a_member_convenes_from_the_queue(cast, reviewed, client_of, part):
    client = client_of(getattr(cast, part))
    assert reviewed.issuer.name in client.get(reverse("committee:meetings")).text
    people = {"chair": cast.chair.pk, "members": [member.pk for member in cast.members[:5]]}
    page = client.post(
        SCHEDULE, {"on": clock.today(), "at": "14:30", "agenda": reviewed.pk, **people}, follow=True
    )
    assert f"Meeting 1 of {clock.today().year}" in page.text
    assert f"{clock.today()} 14:30" in page.text
    assert Meeting.objects.get().convener == getattr(cast, part)


@pytest.mark.parametrize("role", ["secretary", "member"])
def test_a_second_role_gives_the_team_no_say(cast, reviewed, client_of, role):
    update_person(None, cast.second, roles=["analyst", role])
    with refused("chooses its committee", Forbidden):
        schedule(cast, cast.second, reviewed)
    assert reviewed.issuer.name not in client_of(cast.second).get(SCHEDULE).text
    meeting = schedule(cast, cast.secretary, reviewed)
    with refused("not for their own team", Forbidden):
        set_attendance(cast.second, meeting, cast.members[6], cast.members[2:])
    other = convene(cast, reviewed_rating(cast))
    with refused("chooses its committee", Forbidden):
        add_to_agenda(cast.second, other, reviewed)


@pytest.mark.parametrize("wrote", [True, False])
def test_leaving_the_team_gives_none_either(cast, wrote):
    rating, leaver = started_rating(cast), cast.lead if wrote else cast.outsider
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    declare_conflicts(cast.outsider, rating)
    fill(cast, rating)
    submit(cast, rating)
    review(cast, rating)
    assign_people(cast.compliance, rating, cast.second, [], cast.reviewers)
    for roles in (["secretary", "member"], ["compliance"]):
        update_person(None, leaver, roles=roles)
        with refused("chooses its committee", Forbidden):
            schedule(cast, leaver, rating)


def test_a_panel_that_the_team_chose_for_another_rating_does_not_hear_its_own(cast):
    theirs = reviewed_rating(cast)
    assign_people(cast.lead, theirs, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    chosen, changed = (
        schedule(cast, cast.outsider, reviewed_rating(cast)),
        convene(cast, reviewed_rating(cast)),
    )
    set_attendance(cast.compliance, changed, cast.outsider, cast.members[:5])
    set_attendance(cast.outsider, changed, cast.chair, cast.members[:5])
    for meeting in (chosen, changed):
        with refused("outsider chose that meeting's members"):
            add_to_agenda(cast.secretary, meeting, theirs)
    assert sitting_of(theirs) is None


def test_a_team_that_may_vote_still_picks_neither_voters_nor_chair(cast, reviewed):
    update_agency(None, team_may_vote=True)
    update_person(None, cast.second, roles=["analyst", "member"])
    meeting = schedule_meeting(cast.secretary, clock.today(), cast.second, cast.members[:5], [reviewed])
    with refused("not for their own team", Forbidden):
        set_attendance(cast.second, meeting, cast.second, cast.members[2:])
    set_attendance(cast.secretary, meeting, cast.chair, [*cast.members[:5], cast.second])
    declare_conflicts(cast.chair, reviewed, "office", "I am a director")
    with refused("chooses its committee", Forbidden):
        take_chair(cast.second, reviewed)


def test_the_team_cannot_take_on_a_voter_or_the_convener(cast, reviewed):
    schedule(cast, cast.outsider, reviewed)
    update_person(None, cast.members[4], roles=["member", "analyst"])
    for person in (cast.members[4], cast.outsider):
        with refused("the team cannot take them on"):
            assign_people(cast.lead, reviewed, cast.lead, [cast.second, person], cast.reviewers)
    assert sitting_of(reviewed).voters == cast.members[:5]


def test_an_appeal_goes_to_the_secretary_too(cast, decided, mailed):
    update_person(None, cast.second, roles=["analyst", "member"])
    appeal(cast, decided)
    submit(cast, decided)
    review(cast, decided)
    assert {name for name, task in mailed() if task == CONVENE} == asked(cast) == {"secretary"}
    for person in (cast.lead, cast.second):
        with pytest.raises(Forbidden):
            schedule(cast, person, decided)


def test_without_a_secretary_it_falls_to_the_members_and_compliance(cast, reviewed):
    update_person(None, cast.secretary, is_active=False)
    assert asked(cast) == {"member1", "compliance"}


def test_whoever_has_a_conflict_neither_convenes_nor_is_offered_a_seat(cast, convened, client_of):
    declare_conflicts(cast.members[4], convened, "office", "An invented cousin")
    with refused("chooses its committee", Forbidden):
        schedule_meeting(cast.members[4], clock.today(), cast.chair, cast.members, [convened])
    page = client_of(cast.secretary).get(SCHEDULE, {"rating": convened.pk})
    assert cast.members[4].pk not in page.context["attending"]
    assert len(page.context["attending"]) == 7
    assert (f"No vote on {convened}" in page.text, "cousin" in page.text) == (True, False)
