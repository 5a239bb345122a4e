"""Two people have the same form open, and each presses Save."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from committee.models import Meeting
from reports.drafting.drafts import current_draft
from tests.support.cast import person, started_rating
from tests.support.committee import accepted_rating, convene, reviewed_rating
from tests.support.worksheets import TEXT

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


@pytest.fixture
def open_twice(page_of):
    def opened(name, subject, *users):
        pages = [page_of(user) for user in users]
        for page in pages:
            page.goto(reverse(name, args=[subject.pk]))
        return pages

    return opened


def save(page, **typed):
    for name, text in typed.items():
        page.locator(f"main [name={name}]").fill(text)
    with page.expect_navigation():
        page.get_by_role("button", name="Save", exact=True).click()


def box(page, name, value):
    return page.locator(f'[name={name}][value="{value}"]')


def test_a_reports_text_merges_by_paragraph_and_a_clash_shows_both(cast, open_twice):
    rating = accepted_rating(cast)
    first, second = open_twice("reports:report", rating, cast.lead, cast.second)
    save(first, analysis=TEXT["analysis"] + "\n甲补的一段。")
    save(second, analysis="乙改的开头。", opinion="乙的<b>观点。")
    rating.refresh_from_db()
    assert current_draft(rating).text["analysis"] == "乙改的开头。\n甲补的一段。"

    save(first, opinion="甲的观点。")
    expect(first.locator(".saved-side")).to_have_text("乙的<b>观点。")
    expect(first.locator("[name=opinion]")).to_have_value("甲的观点。")
    assert current_draft(rating).text["opinion"] == "乙的<b>观点。"
    save(first, opinion="商定的观点。")
    text = current_draft(rating).text
    assert (text["opinion"], text["analysis"]) == ("商定的观点。", "乙改的开头。\n甲补的一段。")


def test_the_browsers_undo_shows_the_field_that_it_changes(cast, open_twice):
    [page] = open_twice("reports:report", accepted_rating(cast), cast.lead)
    page.set_viewport_size({"width": 1200, "height": 400})
    opinion = page.locator("[name=opinion]")
    opinion.press_sequentially("x")
    page.get_by_role("button", name="Save", exact=True).focus()
    expect(opinion).not_to_be_in_viewport()
    page.keyboard.press("Control+z")
    expect(opinion).to_have_value(TEXT["opinion"])
    expect(opinion).to_be_in_viewport()


def test_an_issuers_fields_merge(cast, open_twice):
    issuer = started_rating(cast).issuer
    first, second = open_twice("ratings:edit_issuer", issuer, cast.lead, cast.second)
    save(first, region="虚构省")
    save(second, name_en="Invented Ltd")
    issuer.refresh_from_db()
    assert (issuer.region, issuer.name_en) == ("虚构省", "Invented Ltd")


def test_additions_to_a_team_merge(cast, open_twice):
    rating, joining = started_rating(cast), [person(name, "analyst") for name in ("third", "fourth")]
    for page, analyst in zip(
        open_twice("ratings:people", rating, cast.lead, cast.lead), joining, strict=True
    ):
        box(page, "team", analyst.pk).check()
        save(page)
    assert set(rating.team.all()) == {cast.lead, cast.second, *joining}


def test_changes_to_attendance_merge(cast, open_twice):
    convene(cast, reviewed_rating(cast))
    meeting, joining = Meeting.objects.get(), [person(name, "member") for name in ("late", "later")]
    before = set(meeting.attending.all())
    pages = open_twice("committee:meeting", meeting, cast.chair, cast.compliance)
    for page, member in zip(pages, joining, strict=True):
        box(page, "members", member.pk).check()
        save(page)
    assert set(meeting.attending.all()) == {*before, *joining}
