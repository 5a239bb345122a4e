"""One meeting of five ratings, from the secretary's queue to its minutes."""

import pytest
from playwright.sync_api import expect

from committee.meetings.declarations import declare_for_agenda
from committee.voting.ballots import cast_ballot
from ratings.models import Rating
from tests.support.browser import count_clicks
from tests.support.committee import propose, reviewed_rating

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]
PHONE = {"width": 375, "height": 667}


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def declare(page):
    page.goto("/")
    page.get_by_role("link", name="Declare conflicts for the agenda").click()
    expect(page.locator("#agenda .grade")).to_have_count(0)
    click(page, "I have no conflict")
    expect(page.get_by_text("Your declaration is recorded.")).to_be_visible()


def agree(page, rating):
    """The page must get to that rating's open round by itself."""
    expect(page.get_by_role("heading", level=1)).to_have_text(str(rating))
    choice, button = page.get_by_label("Agree", exact=True), page.get_by_role("button", name="Cast my ballot")
    for control in (choice, button):
        expect(control).to_be_in_viewport(ratio=1)
    choice.check()
    button.click()
    expect(page.get_by_text(f"{rating} · Your ballot is cast.")).to_be_visible()


def test_a_member_who_agrees_needs_at_most_three_clicks_an_item(cast, page_of):
    ratings = [reviewed_rating(cast) for _ in range(5)]
    secretary = page_of(cast.secretary)
    secretary.goto("/")
    secretary.get_by_role("link", name="Put a rating on a meeting's agenda").first.click()
    secretary.get_by_label("Time").fill("09:30")
    secretary.get_by_label("Chair").select_option(label=cast.chair.name)
    for absent in (*cast.members[5:], cast.outsider):
        secretary.get_by_role("checkbox", name=absent.name).uncheck()
    click(secretary, "Schedule the meeting")
    expect(secretary.get_by_text("Awaits a motion")).to_have_count(5)

    laptop, phone = page_of(cast.members[1], width=1366, height=768), page_of(cast.members[2], **PHONE)
    clicks = [count_clicks(page) for page in (laptop, phone)]
    for page in (laptop, phone):
        declare(page)
    others = [cast.chair, *cast.members[3:5]]
    for member in others:
        declare_for_agenda(member, dict.fromkeys(ratings, ("", "")))
    for rating in ratings:
        voting = propose(cast, rating)
        for member in others:
            cast_ballot(member, voting, "agree")
        for page in (laptop, phone):
            agree(page, rating)

    assert [len(made) for made in clicks] == [2 + 2 * len(ratings)] * 2
    assert set(Rating.objects.values_list("stage", flat=True)) == {"feedback"}
    expect(laptop.locator("#strip .tag-good")).to_have_text(["AA"] * 5)
    assert phone.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    expect(secretary.locator("#agenda").get_by_text("Decided")).to_have_count(5)
    expect(secretary.locator(".grade")).to_have_count(0)
    laptop.locator("#strip a").first.click()
    laptop.get_by_role("link", name="Minutes of the meeting").click()
    expect(laptop.get_by_text("Agree 5, dissent 0")).to_have_count(5)
