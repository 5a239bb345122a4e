import pytest
from playwright.sync_api import expect

from ratings.revisions.submission import why_not_submit
from ratings.worksheet.saving import save_worksheet
from tests.support.refusals import refused
from tests.support.worksheet_page import add_row, cell, choose, field, saved
from tests.support.worksheets import filled_rating, submit, worksheet_of

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def write(page, name, text):
    field(page, name).fill(text)
    saved(page)


def test_different_paragraphs_entries_and_fields_merge_without_a_question(cast, open_sheet):
    rating = filled_rating(cast)
    save_worksheet(cast.lead, rating, worksheet_of(rating).save_count, recommendation_reason="虚构的理由。")
    first, second = open_sheet(rating), open_sheet(rating, cast.second)
    write(first, "recommendation_reason", "虚构的理由。\n甲补的一段。")
    write(second, "recommendation_reason", "乙改的开头。")
    expect(field(second, "recommendation_reason")).to_have_value("乙改的开头。\n甲补的一段。")
    add_row(first, "adjustments.esg", {"amount": -1, "reason": "甲的理由"})
    choose(first, "judgments.brand", 1)
    saved(first)
    add_row(second, "adjustments.esg", {"amount": -2, "reason": "乙的理由"})
    saved(second)
    merged = worksheet_of(rating)
    assert merged.recommendation_reason == "乙改的开头。\n甲补的一段。"
    assert [e["reason"] for e in merged.case["adjustments"] if e["factor"] == "esg"] == [
        "甲的理由",
        "乙的理由",
    ]
    assert merged.case["judgments"]["brand"] == 1
    expect(second.locator("#clashes")).to_be_empty()


@pytest.mark.parametrize(
    ("button", "kept"),
    [("保留此项", "甲的说法。"), ("改用此项", "乙的<b>说法。"), ("两者都保留", "甲的说法。\n乙的<b>说法。")],
)
def test_a_clash_shows_both_sides_until_the_team_chooses(cast, open_sheet, button, kept):
    rating = filled_rating(cast)
    save_worksheet(cast.lead, rating, worksheet_of(rating).save_count, recommendation_reason="虚构的理由。")
    first, second = open_sheet(rating), open_sheet(rating, cast.second, locale="zh-CN")
    write(first, "recommendation_reason", "甲的说法。")
    write(second, "recommendation_reason", "乙的<b>说法。\n乙补的一段。")
    expect(second.locator("#clashes")).to_be_in_viewport()
    second.reload()
    expect(second.locator("#clashes .user-text")).to_have_text(["甲的说法。", "乙的<b>说法。"])
    with refused("Settle the changes that clash"):
        submit(cast, rating)
    second.get_by_role("button", name=button).click()
    expect(second.locator("#clashes")).to_be_empty()
    expect(field(second, "recommendation_reason")).to_have_value(kept + "\n乙补的一段。")
    rating.refresh_from_db()
    assert (rating.worksheet.recommendation_reason, why_not_submit(rating)) == (kept + "\n乙补的一段。", None)


def test_a_figure_typed_in_the_old_unit_waits_for_a_choice(cast, open_sheet):
    rating = filled_rating(cast)
    first, second = open_sheet(rating), open_sheet(rating, cast.second)
    field(first, "unit").select_option("千元")
    with first.expect_navigation():
        first.get_by_role("button", name="Convert them").click()
    converted = worksheet_of(rating).case
    cell(second, rating, "cash").fill("7")
    saved(second)
    expect(second.locator("#clashes")).to_contain_text("the unit at the time")
    expect(field(second, "unit")).to_have_value("千元")
    assert worksheet_of(rating).case == converted


def test_a_busy_server_is_tried_again_and_typing_goes_on(cast, open_sheet):
    rating = filled_rating(cast)
    page = open_sheet(rating)
    page.clock.install()
    page.route("**/save/", lambda route: route.fulfill(status=503, content_type="text/plain", body="Busy."))
    field(page, "recommendation_reason").fill("第一稿")
    page.keyboard.press("Tab")
    expect(page.locator("#trouble-cause")).to_have_text("Busy.")
    field(page, "recommendation_reason").fill("第二稿")
    page.keyboard.press("Tab")
    expect(page.locator("#save-status")).to_have_text("Not saved")
    page.unroute("**/save/")
    page.clock.run_for(6000)
    expect(page.locator("#save-status")).to_have_attribute("data-state", "saved")
    assert (worksheet_of(rating).recommendation_reason, worksheet_of(rating).clashes) == ("第二稿", [])


def test_a_save_whose_answer_was_lost_does_not_clash_with_the_next(cast, open_sheet):
    rating = filled_rating(cast)
    page = open_sheet(rating)
    page.route("**/save/", lambda route: (route.fetch(), route.abort()), times=1)
    field(page, "recommendation_reason").fill("第一稿")
    page.keyboard.press("Tab")
    expect(page.locator("#save-status")).to_have_text("Not saved")
    write(page, "recommendation_reason", "第二稿")
    assert (worksheet_of(rating).recommendation_reason, worksheet_of(rating).clashes) == ("第二稿", [])
