"""Two people have the same form open, and each presses Save."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from accounts.agency.actions import update_agency
from accounts.models import Agency
from committee.models import Meeting
from tests.support.cast import person, started_rating
from tests.support.committee import convene, reviewed_rating

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


@pytest.fixture
def open_twice(page_of):
    def opened(name, subject, *users):
        pages = [page_of(user) for user in users]
        for page in pages:
            page.goto(reverse(name, args=[subject.pk] if subject else []))
        return pages

    return opened


def save(page, **typed):
    for name, text in typed.items():
        page.locator(f"main [name={name}]").fill(text)
    with page.expect_navigation():
        page.get_by_role("button", name="Save", exact=True).click()


def box(page, name, value):
    return page.locator(f'[name={name}][value="{value}"]')


def test_a_text_merges_by_paragraph_and_a_clash_shows_both(cast, open_twice):
    update_agency(None, declaration_zh="原有的开头。", declaration_en="Earlier words.")
    first, second = open_twice("accounts:agency", None, cast.administrator, cast.administrator)
    save(first, declaration_zh="原有的开头。\n甲补的一段。")
    save(second, declaration_zh="乙改的开头。", declaration_en="Second's <b>words.")
    assert Agency.current().declaration_zh.splitlines() == ["乙改的开头。", "甲补的一段。"]

    save(first, declaration_en="First's words.")
    expect(first.locator(".saved-side")).to_have_text("Second's <b>words.")
    expect(first.locator("[name=declaration_en]")).to_have_value("First's words.")
    assert Agency.current().declaration_en == "Second's <b>words."
    save(first, declaration_en="Agreed words.")
    assert Agency.current().declaration_en == "Agreed words."
    assert Agency.current().declaration_zh.splitlines() == ["乙改的开头。", "甲补的一段。"]


def test_the_browsers_undo_shows_the_field_that_it_changes(cast, open_twice):
    [page] = open_twice("accounts:agency", None, cast.administrator)
    page.set_viewport_size({"width": 1200, "height": 300})
    declaration = page.locator("[name=declaration_zh]")
    declaration.press_sequentially("x")
    page.get_by_role("button", name="Save", exact=True).focus()
    expect(declaration).not_to_be_in_viewport()
    page.keyboard.press("Control+z")
    expect(declaration).to_have_value("")
    expect(declaration).to_be_in_viewport()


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
        page.locator("#attendance > summary").click()
        box(page, "members", member.pk).check()
        save(page)
    assert set(meeting.attending.all()) == {*before, *joining}
