"""What each person sees of a meeting, and does for all of it at once."""

from datetime import time, timedelta

import pytest
from django.urls import reverse

from committee.meetings.actions import add_to_agenda, schedule_meeting, set_attendance, write_minutes
from committee.meetings.agenda import latest_meetings_of, meetings_of
from committee.meetings.minutes import note_meeting
from committee.meetings.sittings import decide_url
from committee.models import Meeting
from committee.records import minutes_of
from committee.reviews.referrals import return_to_team
from committee.voting.ballots import cast_ballot
from compliance.verification.checks import problems
from core import clock
from core.refusals import Forbidden
from ratings.assignments.actions import abandon_rating
from ratings.models import Issuer, Rating
from ratings.team.conflicts import declare_conflicts
from tests.support.committee import convene, propose, reviewed_rating, vote
from tests.support.refusals import refused
from tests.support.snapshots import built_once

LAWSUIT = [("Lawsuit", -1, "A claim is pending")]


@built_once
def meeting_of_two(cast):
    """Six members attend. All but the last have declared, and the first rating's round is open at AA-."""
    ratings = [reviewed_rating(cast), reviewed_rating(cast)]
    meeting = schedule_meeting(cast.secretary, clock.today(), cast.chair, cast.members[:6], ratings, time(9))
    for member in cast.members[:5]:
        for rating in ratings:
            declare_conflicts(member, rating)
    propose(cast, ratings[0], LAWSUIT)
    return meeting


@pytest.fixture
def meeting(cast):
    return meeting_of_two(cast)


def ratings_of(meeting):
    return [item.rating for item in meeting.agenda.all()]


def pages_of(client, meeting):
    addresses = [
        reverse(f"committee:{name}", args=[meeting.pk]) for name in ("meeting", "agenda", "meeting_minutes")
    ]
    return [client.get(address).text for address in (*addresses, reverse("committee:meetings"), "/")]


def test_meetings_are_numbered_within_each_year(cast, meeting):
    second, year = convene(cast, reviewed_rating(cast)), clock.today().year
    assert [(one.year, one.number) for one in (meeting, second)] == [(year, 1), (year, 2)]
    set_attendance(
        cast.secretary, second, cast.chair, cast.members, clock.today() + timedelta(366), at=time(10)
    )
    assert (second.year > year, second.number, second.time, list(problems())) == (True, 1, time(10), [])


def test_the_agenda_shows_grades_team_and_progress(cast, meeting, client_of):
    cast_ballot(cast.chair, meeting.rounds.get(), "agree")
    page = client_of(cast.members[1]).get(meeting.get_absolute_url()).text
    for words in (">AA<", ">AA-<", cast.second.name, "1/6", "Awaits your ballot", "Awaits a motion"):
        assert words in page


def test_no_grade_reaches_the_secretary_the_head_or_a_member_who_has_not_declared(cast, meeting, client_of):
    first, second = ratings_of(meeting)
    declare_conflicts(cast.members[5], second)
    vote(cast, propose(cast, second, LAWSUIT))
    write_minutes(cast.chair, second, "It stays below AA")
    for person in (cast.secretary, cast.head):
        pages = pages_of(client_of(person), meeting)
        assert all(words in pages[0] for words in (str(first), str(second), cast.lead.name, "Decided"))
        assert not [page for page in pages if ">AA" in page or "below AA" in page or "Lawsuit" in page]
        assert client_of(person).get(decide_url(first.pk)).status_code in (403, 404)
    late = client_of(cast.members[5])
    agenda = late.get(meeting.get_absolute_url())
    assert [bool(row["revision"]) for row in agenda.context["rows"]] == [False, True]
    assert late.get(reverse("committee:meeting_minutes", args=[meeting.pk])).text.count("Lawsuit") == 1
    for name in ("decide", "reviews", "minutes", "progress", "feedback"):
        answer = late.get(reverse(f"committee:{name}", args=[first.pk]), follow=True)
        assert ("I have no conflict" in answer.text, ">AA" in answer.text) == (True, False)


def test_a_member_declares_for_the_listed_agenda_at_once(cast, meeting, client_of):
    (first, second), member = ratings_of(meeting), cast.members[5]
    client, address = client_of(member), meeting.get_absolute_url()
    answers = {"do": "declare", f"{first.pk}-ground": "", f"{second.pk}-ground": ""}
    answers[f"{first.pk}-detail"] = "An invented cousin"
    page = client.post(address, answers).text
    assert all(words in page for words in ("Choose the ground", "An invented cousin"))
    assert not member.declarations.exists()
    added_since = add_to_agenda(cast.secretary, meeting, reviewed_rating(cast)).rating
    assert client.post(address, answers | {f"{first.pk}-ground": "office"}).url == decide_url(second.pk)
    assert dict(member.declarations.values_list("rating", "ground")) == {first.pk: "office", second.pk: ""}
    assert client.get(address).context["declaration"].ratings == [added_since]


def test_a_ballot_leads_on_to_the_next_item_but_the_chair_stays(cast, meeting, client_of):
    first, second = ratings_of(meeting)
    ballot = {"do": "ballot", "round": first.rounds.get().pk, "choice": "agree"}
    assert client_of(cast.members[1]).post(decide_url(first.pk), ballot).url == decide_url(second.pk)
    assert client_of(cast.chair).post(decide_url(first.pk), ballot).url == decide_url(first.pk)


def test_the_agenda_is_silent_until_there_is_news(cast, meeting, client_of):
    client, address = client_of(cast.secretary), reverse("committee:agenda", args=[meeting.pk])
    seen = {"news": client.get(address).context["news"]}
    assert client.get(address, seen).status_code == 204
    cast_ballot(cast.chair, meeting.rounds.get(), "agree")
    assert "1/6" in client.get(address, seen).text


def test_the_whole_meeting_has_minutes(cast, meeting, client_of):
    first, second = ratings_of(meeting)
    declare_conflicts(cast.members[5], first, "office", "An invented cousin")
    vote(cast, first.rounds.last(), dissenters=1)
    write_minutes(cast.chair, second, "Put off until the accounts are out")
    address = reverse("committee:meeting_minutes", args=[meeting.pk])
    client_of(cast.secretary).post(address, {"do": "note", "text": "Held by video"})
    with refused("Only the chair, the secretary or the convener", Forbidden):
        note_meeting(cast.members[1], meeting, "Held in person")
    page = client_of(cast.members[1]).get(address).text
    for words in (
        "Held by video",
        f"1. {first}",
        "An invented doubt",
        f"2. {second}",
        "Put off until",
        "Recused",
    ):
        assert words in page
    recused = client_of(cast.members[5]).get(address).text
    assert ("1. Confidential item" in recused, "An invented doubt" in recused) == (True, False)
    assert "Held by video" not in client_of(cast.lead).get(address).text
    assert list(problems()) == []


def test_minutes_keep_the_name_that_the_committee_saw(cast, meeting, client_of):
    first, _second = ratings_of(meeting)
    name = str(first)
    return_to_team(cast.chair, first.revision, "Check its name")
    Issuer.objects.filter(id=first.issuer_id).update(name="虚构更名有限公司")
    for page in pages_of(client_of(cast.chair), meeting)[:4]:
        assert (name in page, "更名" in page) == (True, False)
    assert minutes_of(Rating.objects.get(id=first.pk))["meetings"][0]["issuer"] == name


def test_the_committee_sees_a_decision_that_was_discontinued(cast, decided, client_of):
    abandon_rating(cast.compliance, decided, "The issuer went quiet")
    with clock.travel_to(clock.now() + timedelta(days=200)):
        again = reviewed_rating(cast, issuer=decided.issuer)
        convene(cast, again)
        for person, sees in ((cast.members[1], True), (cast.compliance, True), (cast.lead, False)):
            page = client_of(person).get(decide_url(again.pk))
            assert list(page.context["unissued"]) == [decided.decisions.get()] * sees
            assert ("no report was issued" in page.text) == sees


def test_the_latest_meetings_are_the_first_of_all_that_a_person_may_see(cast, meeting):
    for number, days in enumerate((-1, 2, -3, 1), 2):
        people = {"chair": cast.chair, "convener": cast.lead if days % 2 else cast.secretary}
        held = Meeting.objects.create(date=meeting.date + timedelta(days), year=1, number=number, **people)
        held.attending.set([cast.lead] * (days > 0))
    for person, count in [(cast.lead, 5), (cast.chair, 1), (cast.outsider, 0), (cast.secretary, 5)]:
        seen = list(meetings_of(person).order_by("-date", "-id"))
        assert len(seen) == count
        assert all(list(latest_meetings_of(person, n)[:n]) == seen[:n] for n in (1, 4, 6))
