from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from committee.meetings.actions import add_to_agenda, set_attendance, write_minutes
from committee.models import Meeting
from committee.voting.ballots import cast_ballot
from committee.waiting import waiting_for
from core import clock
from core.models import AuditEntry
from methodologies.engine import notch, shipped_sources
from ratings.issuers.actions import create_issuer, save_bond
from ratings.team.conflicts import declare_conflicts
from tests.support.committee import (
    convene,
    decided_rating,
    propose,
    rating_in_vote,
    review,
    reviewed_rating,
    vote,
)
from tests.support.worksheets import filled_rating, submitted_rating

RATING_PAGES = ("reviews", "decide", "progress", "minutes", "feedback")
QUERIES = {"reviews": 17, "decide": 36, "progress": 14, "minutes": 23, "feedback": 9}
QUERIES |= {"meetings": 9, "meeting": 17, "schedule": 10}
# The committee's part of the home page, for a member, an analyst and compliance.
QUERIES |= {"member1": 11, "lead": 8, "compliance": 16}


def url(name, row=None):
    return reverse(f"committee:{name}", args=[row.pk] if row else [])


def motion_data(rating, *overrides, **fields):
    rows = {
        f"override-{index}-{name}": value
        for index, override in enumerate(overrides)
        for name, value in zip(("name", "notches", "reason", "target"), override, strict=True)
    }
    counts = {"override-TOTAL_FORMS": len(overrides), "override-INITIAL_FORMS": 0}
    return {
        "do": "motion",
        "revision": rating.revision_id,
        "seen": 0,
        "outlook": "stable",
        **counts,
        **rows,
        **fields,
    }


@pytest.mark.parametrize("methodology", sorted(shipped_sources()))
def test_the_screen_holds_all_that_a_member_decides_from(cast, client_of, methodology):
    rating = rating_in_vote(cast, methodology, overrides=[("Lawsuit", -1, "A claim is pending")])
    page = client_of(cast.members[1]).get(url("decide", rating)).text
    for part in (
        "Recommended grade",
        "Previous rating",
        "Key financials",
        ">Equity<",
        "Red flags",
        "House assumptions used",
    ):
        assert part in page
    for part in ("Headroom and peers", "Company review", "A claim is pending", "Cast my ballot"):
        assert part in page


def test_before_a_submission_each_page_says_what_it_waits_for(cast, client_of):
    rating, client = filled_rating(cast), client_of(cast.lead)
    for name in ("reviews", "decide", "minutes", "feedback"):
        assert 'class="empty"' in client.get(url(name, rating)).text


def test_the_chair_sees_who_has_yet_to_vote_and_nobody_sees_how(cast, voting, client_of):
    cast_ballot(cast.members[1], voting, "dissent", "CCC", "A private doubt")
    for reader, sees_who in (
        (cast.chair, True),
        (cast.members[2], False),
        (cast.lead, False),
        (cast.compliance, True),
    ):
        pages = {name: client_of(reader).get(url(name, voting.rating)).text for name in RATING_PAGES}
        assert "1 of 5 have voted" in pages["progress"]
        assert pages["progress"].count("Yet to vote") == 4 * sees_who
        assert not any("private doubt" in page or "dissent 1" in page for page in pages.values())


def test_polling_is_silent_until_there_is_news(cast, voting, client_of):
    client, address = client_of(cast.chair), url("progress", voting.rating)
    live = client.get(address).context["live"]
    seen = {"state": live["state"], "count": live["count"]}
    assert client.get(address, seen).status_code == 204
    cast_ballot(cast.members[1], voting, "agree")
    assert "1 of 5" in client.get(address, seen).text
    propose(cast, voting.rating, outlook="negative")
    assert "data-outdated" in client.get(address, seen).text


def test_a_late_ballot_gets_a_reason_and_keeps_what_was_typed(cast, voting, client_of):
    ballot = {
        "do": "ballot",
        "round": voting.pk,
        "choice": "dissent",
        "grade": "A",
        "reason": "Long <thoughts>",
    }
    client, second = client_of(cast.members[1]), propose(cast, voting.rating, outlook="negative")
    page = client.post(url("decide", voting.rating), ballot).text
    assert "Round 1 has closed" in page
    assert "Long &lt;thoughts&gt;" in page
    assert f'name="round" value="{second.pk}"' in page
    vote(cast, second)
    page = client.post(url("decide", voting.rating), ballot).text
    assert "What you typed" in page
    assert "Long &lt;thoughts&gt;" in page


def test_a_recused_member_sees_only_that(cast, voting, client_of):
    declare_conflicts(cast.members[1], voting.rating, "other", "A friend runs it")
    client = client_of(cast.members[1])
    answer = client.post(
        url("decide", voting.rating), {"do": "ballot", "round": voting.pk, "choice": "agree"}
    )
    assert (answer.status_code, "You are recused" in answer.text) == (403, True)
    for address in (url("meetings"), url("meeting", voting.meeting)):
        assert voting.rating.issuer.name not in client.get(address).text
    assert waiting_for(cast.members[1]) == []


def test_a_meeting_shows_each_person_only_their_own_ratings(cast, convened, client_of):
    meeting, other = Meeting.objects.get(), reviewed_rating(cast)
    add_to_agenda(cast.secretary, meeting, other)
    other.participants.filter(user=cast.second).delete()
    page = client_of(cast.second).get(url("meeting", meeting)).text
    assert (convened.issuer.name in page, other.issuer.name in page) == (True, False)
    outsider = client_of(cast.outsider)
    assert outsider.get(url("meeting", meeting)).status_code == 404
    assert (
        "有限公司"
        not in outsider.get(url("meetings")).text + outsider.get(url("schedule"), {"rating": other.pk}).text
    )


def test_only_a_current_page_unfolds_the_motion_and_only_for_the_chair(cast, client_of):
    rating = rating_in_vote(cast)
    chair, address = client_of(cast.chair), url("decide", rating)
    folded = chair.get(address)
    asked = {"change": folded.context["live"]["state"]}
    assert 'id="motion-form"' not in folded.text
    assert 'id="motion-form"' in chair.get(address, asked).text
    assert 'id="motion-form"' not in client_of(cast.members[1]).get(address, asked).text
    propose(cast, rating, [("Lawsuit", -1, "A claim")])
    assert 'id="motion-form"' not in chair.get(address, asked).text


def test_the_motion_form_previews_refuses_and_opens_a_round(cast, client_of):
    issuer = create_issuer(cast.lead, name="虚构发行人")
    bond = save_bond(cast.lead, issuer, name="虚构次级债", matures_on=date(2090, 1, 1))
    rating = reviewed_rating(cast, issuer=issuer, bonds=[bond])
    convene(cast, rating)
    client, model, name = client_of(cast.members[1]), rating.revision.model_grade, f"bonds.{bond.pk}.notches"
    junior = {
        name: "rows",
        f"{name}.factor": "subordination",
        f"{name}.notches": "-1",
        f"{name}.reason": "Junior",
    }
    unreasoned = motion_data(rating, ("Lawsuit", -2, "", "standalone"), **junior)
    preview = client.post(url("preview", rating), unreasoned).context["preview"]
    assert (preview["grade"], preview["bonds"][0]["grade"]) == (notch(model, -2), notch(model, -3))
    page = client.post(url("decide", rating), unreasoned).text
    assert all(kept in page for kept in ("Nothing was recorded", 'value="Lawsuit"', "Junior"))
    assert (
        "the scale ends"
        in client.post(url("preview", rating), motion_data(rating, ("", 18, "", "support"))).text
    )
    client.post(url("decide", rating), unreasoned | {"override-0-reason": "A claim"})
    assert rating.rounds.get().motion.bonds[0]["grade"] == notch(model, -3)


def test_junk_in_any_field_is_refused_politely(cast, voting, client_of):
    rating, submitted, decided = voting.rating, submitted_rating(cast), decided_rating(cast)
    motion = motion_data(rating, ("Lawsuit", -1, "A claim", "support"))
    sitting = {"on": clock.today(), "chair": cast.chair.pk, "members": cast.chair.pk}
    posts = [
        (cast.chair, url("decide", rating), motion),
        (cast.chair, url("preview", rating), motion),
        (
            cast.chair,
            url("decide", rating),
            {"do": "ballot", "round": voting.pk, "choice": "dissent", "grade": ""},
        ),
        (cast.chair, url("schedule"), {"agenda": rating.pk, "meeting": voting.meeting_id}),
        (cast.chair, url("meeting", voting.meeting), {"do": "attendance", "seen": 7, **sitting}),
        (cast.chair, url("schedule"), {"agenda": rating.pk, "at": "09:00", **sitting}),
        (cast.second, url("reviews", submitted), {"do": "send_back", "revision": submitted.revision_id}),
        (cast.lead, url("feedback", decided), {"do": "tell", "tell-on": "9999-12-31", "tell-appeal_by": ""}),
    ]
    clients = {user: client_of(user) for user in (cast.chair, cast.lead, cast.second)}
    entries = AuditEntry.objects.count()
    for user, address, data in posts:
        for field in data.keys() - {"do"}:
            for junk in ("\0", "9" * 30):
                assert clients[user].post(address, data | {field: junk}).status_code == 200, (address, field)
    assert AuditEntry.objects.count() == entries


def test_an_appeal_without_a_file_keeps_its_grounds(cast, decided, client_of):
    client, address = client_of(cast.lead), url("feedback", decided)
    client.post(address, {"do": "tell", "tell-on": clock.today()})
    appeal = {"do": "appeal", "appeal-on": clock.today(), "appeal-grounds": "New capital"}
    assert "New capital" in client.post(address, appeal).text
    files = [SimpleUploadedFile(f"{n}.txt", f"file {n}".encode()) for n in (1, 2)]
    assert client.post(address, appeal | {"appeal-material": files}).status_code == 302
    assert decided.source_files.count() == 2


def test_the_home_page_follows_the_rating(cast, submitted):
    def tasks():
        people = (cast.lead, *cast.reviewers, cast.chair, cast.members[1], cast.outsider, cast.compliance)
        people += (cast.secretary,)
        return {user.username: str(item.task) for user in people for item in waiting_for(user)}

    assert tasks() == {"second": "Review a rating"}
    review(cast, submitted)
    assert tasks() == {"secretary": "Put a rating on a meeting's agenda"}
    convene(cast, submitted)
    coming = {"secretary": "Run the meeting"}
    assert tasks() == dict.fromkeys(["member1", "member2"], "Propose a motion") | coming
    voting = propose(cast, submitted)
    cast_ballot(cast.chair, voting, "agree")
    assert tasks() == {"member2": "Vote on a motion"} | coming
    for member in cast.members[1:5]:
        cast_ballot(member, voting, "agree")
    assert tasks()["member1"] == "Write the minutes"
    write_minutes(cast.chair, submitted, "All agreed.")
    assert tasks() == dict.fromkeys(["lead", "second"], "Tell the issuer of the decision")


def test_pages_use_a_fixed_number_of_queries(cast, voting, client_of):
    rating, client = voting.rating, client_of(cast.chair)
    pages = {name: url(name, rating) for name in RATING_PAGES}
    pages |= {
        "meetings": url("meetings"),
        "meeting": url("meeting", voting.meeting),
        "schedule": url("schedule"),
    }

    def count(work, *arguments):
        with CaptureQueriesContext(connection) as queries:
            work(*arguments)
        return len(queries)

    def counts():
        homes = {user.username: count(waiting_for, user) for user in (cast.chair, cast.lead, cast.compliance)}
        return {name: count(client.get, address) for name, address in pages.items()} | homes

    propose(cast, rating, [("Lawsuit", -1, "A claim")])
    submitted_rating(cast)
    client.get(pages["decide"])
    few = counts()
    for _ in range(2):
        add_to_agenda(cast.secretary, voting.meeting, reviewed_rating(cast))
        decided_rating(cast)
        submitted_rating(cast)
    vote(cast, rating.rounds.last(), dissenters=3)
    propose(cast, rating, [(f"Override {n}", -1, "A reason") for n in range(3)])
    set_attendance(cast.chair, voting.meeting, cast.chair, cast.members)
    assert counts() == few == QUERIES
