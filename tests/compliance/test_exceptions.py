from datetime import date, timedelta

import pytest
from django.urls import reverse

from accounts.home.waiting import waiting_for
from accounts.people.actions import update_person
from compliance.exceptions import lists
from compliance.exceptions.closing import close_exception
from compliance.exceptions.follow_ups import record_back_test, review_override
from compliance.models import FollowUp
from compliance.verification.checks import problems
from core import clock
from core.refusals import Forbidden, Refusal
from ratings.history.actions import record_earlier_rating, withdraw_rating
from ratings.issuers.actions import create_issuer
from ratings.team.conflicts import declare_conflicts
from tests.support.cast import started_rating
from tests.support.committee import decided_rating
from tests.support.refusals import refused
from tests.support.reports import issued_rating

EXCEPTIONS = reverse("compliance:exceptions")


def rows(desk, name, **more):
    return desk.get(EXCEPTIONS, {"list": name, **more}).context["sections"][0]["page"].rows


def tasks(cast):
    return [str(item.task) for item in waiting_for(cast.compliance)]


def lowered_by(cast, notches):
    return issued_rating(
        cast, issuer=issued_rating(cast).issuer, overrides=[("Invented", -notches, "Invented")]
    )


def test_surveillance_is_overdue_from_the_day_after_unless_withdrawn(cast, desk):
    issuers = [create_issuer(cast.lead, name=f"Invented {number}") for number in range(3)]
    for issuer, age in zip(issuers, (364, 367, 900), strict=True):
        record_earlier_rating(cast.compliance, issuer, clock.today() - timedelta(days=age), "AA")
    withdraw_rating(cast.compliance, issuers[2], "fees", "Invented")
    assert [standing.issuer for standing in rows(desk, "surveillance")] == [issuers[1]]
    assert tasks(cast) == ["Overdue surveillance"]


def test_overrides_are_large_from_three_notches_in_all(cast, desk):
    decided_rating(cast, overrides=[("Small", -2, "Invented")])
    decision = decided_rating(
        cast, overrides=[("Down", -2, "<b>Why</b>"), ("Up", 1, "Invented")]
    ).decisions.get()
    assert (rows(desk, "overrides"), tasks(cast)) == ([decision], ["Review a large override"])
    url = reverse("compliance:override_review", args=[decision.rating_id, decision.pk])
    assert "&lt;b&gt;Why" in desk.get(url).text
    desk.post(url, {"finding": "Well founded", "conclusion": "sound"})
    assert (rows(desk, "overrides"), rows(desk, "overrides", closed=""), tasks(cast)) == ([], [decision], [])


def test_a_back_test_stays_open_until_it_is_concluded(cast, desk):
    small, large = lowered_by(cast, 2), lowered_by(cast, 3)
    assert desk.get(reverse("compliance:back_test", args=[small.pk])).status_code == 404
    url = reverse("compliance:back_test", args=[large.pk])
    desk.post(url, {"finding": "Read the file"})
    assert "already recorded" in desk.post(url, {"finding": "Read the file"}).text
    assert (rows(desk, "moves"), tasks(cast).count("Back-test a large move")) == ([large.history_line], 1)
    page = desk.post(url, {"finding": "It was sudden", "conclusion": "sound"}, follow=True).text
    assert all(words in page for words in ("Read the file", "It was sudden", "No fault found"))
    assert (rows(desk, "moves"), rows(desk, "moves", closed="")) == (
        [],
        [large.issuer.history.get(rating=large)],
    )
    late = desk.post(url, {"finding": "Typed in a stale tab"}).text
    assert ("already closed" in late, "Typed in a stale tab" in late) == (True, True)
    assert (FollowUp.objects.count(), list(problems())) == (2, [])


def test_who_may_follow_up_what(cast):
    rating = lowered_by(cast, 3)
    small = rating.previous
    for follow_up, matter, lesser in (
        (record_back_test, rating.publication, small.publication),
        (review_override, rating.decisions.get(), small.decisions.get()),
    ):
        with pytest.raises(Forbidden):
            follow_up(cast.lead, matter, "Invented")
        for arguments in ((lesser, "Invented"), (matter, " "), (matter, "Invented", "unknown")):
            with pytest.raises(Refusal):
                follow_up(cast.compliance, *arguments)
    assert not FollowUp.objects.exists()


def test_a_move_from_an_earlier_rating_needs_a_back_test_but_one_between_them_does_not(cast, desk):
    issuer = create_issuer(cast.lead, name="Invented")
    record_earlier_rating(cast.compliance, issuer, date(2020, 1, 1), "AAA")
    record_earlier_rating(cast.compliance, issuer, date(2021, 1, 1), "C")
    assert rows(desk, "moves") == []
    upgrade = issued_rating(cast, issuer=issuer).history_line
    assert rows(desk, "moves") == [upgrade]


def test_the_page_lists_what_needs_action_and_not_every_decision(cast, desk):
    rating = decided_rating(cast)
    page = desk.get(EXCEPTIONS).text
    assert ("Nothing needs your attention" in page, rating.issuer.name in page) == (True, False)
    page = desk.get(EXCEPTIONS, {"list": "assumptions"}).text
    assert page.count("tag-house") == len(rating.revision.assumptions) > 0
    assert desk.get(EXCEPTIONS, {"list": "../register"}).status_code == 404


def test_a_matter_is_closed_with_a_note_that_the_team_cannot_read(cast, desk, client_of):
    rating = started_rating(cast)
    recusal = declare_conflicts(cast.reviewers[1], rating, "office", "An invented cousin")
    url = reverse("compliance:close_exception", args=["recusals", recusal.pk])
    assert all(words in desk.get(EXCEPTIONS).text for words in ("An invented cousin", url))
    with refused("Say what you found"):
        close_exception(cast.compliance, lists.RECUSALS, recusal, " ")
    with pytest.raises(Forbidden):
        close_exception(cast.lead, lists.RECUSALS, recusal, "All is well")
    assert "An invented cousin" not in desk.post(url, {"note": "The cousin <retires>"}, follow=True).text
    assert "The cousin &lt;retires&gt;" in desk.get(EXCEPTIONS, {"closed": ""}).text
    late = desk.post(url, {"note": "Typed in a stale tab"}).text
    assert ("already closed" in late, "Typed in a stale tab" in late) == (True, True)
    trail = client_of(cast.lead).get(reverse("compliance:rating_trail", args=[rating.pk])).text
    assert ("retires" in trail, list(problems())) == (False, [])


def test_a_closed_overdue_surveillance_returns_with_the_next_due_date(cast):
    issuer = create_issuer(cast.lead, name="Invented")
    record_earlier_rating(cast.compliance, issuer, clock.today() - timedelta(days=400), "AA")
    close_exception(cast.compliance, lists.SURVEILLANCE, lists.SURVEILLANCE.open_rows().get(), "Announced")
    assert tasks(cast) == []
    record_earlier_rating(cast.compliance, issuer, clock.today(), "AA")
    with clock.travel_to(clock.now() + timedelta(days=400)):
        assert tasks(cast) == ["Overdue surveillance"]


def test_a_new_report_is_on_compliances_home_page_for_a_week(cast):
    issued_rating(cast)
    assert tasks(cast) == ["New report"]
    assert "New report" not in [str(item.task) for item in waiting_for(cast.lead)]
    with clock.travel_to(clock.now() + timedelta(days=7)):
        assert tasks(cast) == []


def test_nobody_moves_to_compliance_and_clears_their_own_rating(cast):
    first = issued_rating(cast)
    rating = issued_rating(cast, issuer=first.issuer, overrides=[("Invented", -3, "Invented")])
    for mover in (cast.chair, cast.lead):
        update_person(cast.administrator, mover, roles=["compliance"])
        with refused("You took part in this rating"):
            review_override(mover, rating.decisions.get(), "All is well", "sound")
        with refused("You took part in this rating"):
            record_back_test(mover, rating.publication, "All is well", "sound")
    with refused("needs a finding and a conclusion"):
        close_exception(cast.compliance, lists.MOVES, rating.publication, "All is well")
