import pytest
from playwright.sync_api import expect

from ratings.worksheet.saving import save_worksheet
from tests.support.cast import started_rating
from tests.support.worksheet_page import add_row, cell, choose, field, paste, saved
from tests.support.worksheets import filled_rating, worksheet_of

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def test_undo_takes_back_the_paste_and_leaves_the_cell_typed_before(cast, open_sheet):
    rating = started_rating(cast)
    page, year = open_sheet(rating), str(worksheet_of(rating).case["years"][-1])
    typed, pasted = cell(page, rating, "cash"), cell(page, rating, "revenue", back=1)
    typed.click()
    page.keyboard.type("95")
    page.keyboard.press("Enter")
    paste(pasted, [["7", "8"]])
    page.keyboard.press("Control+z")
    page.keyboard.press("Tab")
    expect(pasted).to_have_value("")
    saved(page)
    assert worksheet_of(rating).case["statements"] == {year: {"cash": "95"}}

    page.keyboard.press("Control+z")
    expect(typed).to_have_value("")
    page.keyboard.press("Control+Shift+z")
    page.keyboard.press("Control+y")
    expect(pasted).to_have_value("7")
    saved(page)
    assert worksheet_of(rating).case["statements"][year] == {"cash": "95", "revenue": "8"}


def test_a_note_off_screen_is_undone_only_in_its_turn_and_in_sight(cast, open_sheet):
    rating = filled_rating(cast)
    page, before = open_sheet(rating), worksheet_of(rating).result.values
    note = field(page, "notes.brand")
    note.focus()
    page.keyboard.insert_text("品牌说明")
    cell(page, rating, "revenue").click()
    paste(cell(page, rating, "revenue"), [["7"]])
    expect(page.locator("#undo-paste")).to_be_visible()
    page.keyboard.press("Control+z")
    expect(cell(page, rating, "revenue")).not_to_have_value("7")
    saved(page)
    worksheet = worksheet_of(rating)
    assert (worksheet.case["notes"]["brand"], worksheet.result.values) == ("品牌说明", before)
    expect(note).not_to_be_in_viewport()
    page.keyboard.press("Control+z")
    expect(note).to_have_value("")
    expect(note).to_be_in_viewport()


def test_a_choice_and_a_removed_row_are_undone(cast, open_sheet):
    rating = filled_rating(cast)
    page = open_sheet(rating)
    add_row(page, "adjustments.esg", {"amount": -1, "reason": "虚构"})
    saved(page)
    before = worksheet_of(rating).case
    page.locator('[data-rows="adjustments.esg"] [data-remove-row]').last.click()
    choose(page, "judgments.brand", 1)
    saved(page)
    assert worksheet_of(rating).case["judgments"] != before["judgments"]
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    expect(page.locator('[data-rows="adjustments.esg"] tbody textarea').last).to_have_value("虚构")
    saved(page)
    assert worksheet_of(rating).case == before


def test_undo_spares_what_a_colleague_wrote(cast, open_sheet):
    rating = filled_rating(cast)
    save_worksheet(cast.lead, rating, worksheet_of(rating).save_count, recommendation_reason="原有的一段。")
    mine = open_sheet(rating)
    field(mine, "outlook").select_option("negative")
    field(mine, "recommendation_reason").fill("我改的正文。")
    saved(mine)
    theirs = open_sheet(rating, cast.second)
    field(theirs, "outlook").select_option("positive")
    field(theirs, "recommendation_reason").fill("我改的正文。\n同事的段落。")
    saved(theirs)
    mine.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(field(mine, "outlook")).to_have_value("positive")
    mine.keyboard.press("Control+z")
    expect(field(mine, "recommendation_reason")).to_have_value("原有的一段。\n同事的段落。")
    saved(mine)
    mine.keyboard.press("Control+z")
    expect(mine.locator("#sheet-note")).to_contain_text("someone has changed the same place")
    assert worksheet_of(rating).outlook == "positive"
