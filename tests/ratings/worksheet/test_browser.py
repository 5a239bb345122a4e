import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from methodologies.engine import notch, rate, shipped_sources
from ratings.regions.actions import save_region
from ratings.worksheet.periods import all_periods
from tests.support.cast import started_rating
from tests.support.worksheet_page import (
    add_row,
    cell,
    choose,
    field,
    fill_case,
    fill_worksheet,
    model_grade,
    paste,
    saved,
    submit_worksheet_page,
)
from tests.support.worksheets import example_case, filled_rating, worksheet_of

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

HEADINGS = {
    **dict.fromkeys(
        ["2026年预测", "2026（预测）", "预测2026年", "２０２６E", "FY2026", "2026年末/2026年度"], "2026"
    ),
    **dict.fromkeys(
        ["2026/12/31", "2026年12月31日", "2026年1-12月", "2026年年报", "2026年度（万元）"], "2026"
    ),
    **dict.fromkeys(["2026-03-31", "2026年3月末", "2026年1-3月", "2026年一季报", "2026Q1"], "2026-03-31"),
    **dict.fromkeys(["2026年初", "2026年12月", "2026年占比", "2026年二季度", "2026.12", "2,026"]),
    "2026年末（母公司）": "parent-2026",
}


def test_real_statements_pasted_into_the_grid_give_aa(cast, open_sheet, shared):
    page = open_sheet(started_rating(cast), locale="zh-CN")
    fill_case(page, json.loads((shared / "statements/eastmoney/case.json").read_text("utf-8")))
    expect(model_grade(page)).to_have_text("AA")
    page.reload()
    expect(model_grade(page)).to_have_text("AA")


@pytest.mark.parametrize("methodology", shipped_sources())
def test_each_methodology_goes_from_an_empty_page_to_a_revision(cast, open_sheet, methodology):
    rating, case = started_rating(cast, methodology), example_case(methodology)
    page = open_sheet(rating)
    fill_worksheet(page, case)
    submit_worksheet_page(page)
    assert rating.revisions.get().values == rate(rating.version.definition, case).values


def test_the_keyboard_moves_through_the_grid_and_faults_link_back(cast, open_sheet):
    rating = started_rating(cast)
    page = open_sheet(rating)
    year = worksheet_of(rating).case["years"][-1]
    page.locator("#panel").get_by_role("link", name=f"Total assets {year}").click()
    expect(cell(page, rating, "total_assets")).to_be_focused()
    page.keyboard.type("（１２３４）")
    page.keyboard.press("Enter")
    expect(cell(page, rating, "total_assets")).to_have_value("-1,234")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowLeft")
    page.keyboard.type("oops")
    page.keyboard.press("Escape")
    page.keyboard.type("12x")
    saved(page)
    page.reload()
    page.locator("#panel .faults a").click()
    expect(cell(page, rating, "total_assets", back=1)).to_be_focused()
    expect(page.locator("#grid [aria-invalid]")).to_have_value("12x")


def test_a_block_with_captions_and_years_finds_its_places_and_can_be_undone(cast, open_sheet):
    rating = started_rating(cast)
    page = open_sheet(rating)
    year = worksheet_of(rating).case["years"][-1]
    block = [
        ["项目", f"{year}年", f"{year - 1}-12-31"],
        ["一、营业收入", "2,024", "9"],
        ["虚构科目", "1", "2"],
        ["　存货", "(3)", ""],
        ["所有者权益合计", "", ""],
        ["股东权益合计", "7", ""],
    ]
    paste(cell(page, rating, "cash"), block)
    expect(page.locator("#paste-report")).to_contain_text("Captions not matched: 虚构科目")
    saved(page)
    latest = {"revenue": "2024", "inventory": "-3", "total_equity": "7"}
    assert worksheet_of(rating).case["statements"] == {str(year): latest, str(year - 1): {"revenue": "9"}}
    page.get_by_role("button", name="Undo the paste").click()
    saved(page)
    assert worksheet_of(rating).case["statements"] == {}
    paste(cell(page, rating, "cash"), [["1", "2", "3"]])
    expect(page.locator("#paste-report")).to_contain_text("not pasted: 2")
    paste(cell(page, rating, "cash"), [["资产总额", "5"]])
    expect(page.locator("#paste-report")).to_contain_text(f"from the left: {year}")


def test_a_whole_sheet_is_pasted_only_in_the_grids_unit(cast, open_sheet):
    rating = started_rating(cast)
    page = open_sheet(rating)
    year = worksheet_of(rating).case["years"][-1]
    sheet = [
        ["资产负债表", "", ""],
        ["编制单位：虚构公司", f"{year}年12月31日", "单位：万元"],
        ["项目", f"{year}年末", f"{year - 1}年末"],
        ["资产总额", str(year), "8"],
        ["资产总计", str(year), "8"],
        ["存货", "1", "2"],
        ["存货净额", "1", "3"],
    ]
    paste(cell(page, rating, "cash"), sheet)
    expect(page.locator("#paste-report")).to_contain_text("the block is in: 万元")
    expect(cell(page, rating, "total_assets")).to_have_value("")
    field(page, "unit").select_option("万元")
    saved(page)
    paste(cell(page, rating, "cash"), sheet)
    expect(page.locator("#paste-report")).to_contain_text("Repeated captions, not pasted: 存货")
    saved(page)
    expected = {str(year): {"total_assets": str(year)}, str(year - 1): {"total_assets": "8"}}
    assert worksheet_of(rating).case["statements"] == expected


def test_an_input_method_is_left_alone_while_it_composes(cast, open_sheet):
    rating = filled_rating(cast)
    page = open_sheet(rating)
    page.clock.install()
    choose(page, "judgments.brand", 1)
    field(page, "notes.brand").focus()
    input_method = page.context.new_cdp_session(page)
    input_method.send("Input.imeSetComposition", {"text": "pinpai", "selectionStart": 6, "selectionEnd": 6})
    page.clock.run_for(10_000)
    expect(page.locator("#save-status")).to_have_attribute("data-state", "typing")
    input_method.send("Input.insertText", {"text": "品牌"})
    page.clock.run_for(10_000)
    expect(page.locator("#save-status")).to_have_attribute("data-state", "saved")
    expect(field(page, "notes.brand")).to_be_focused()
    assert (worksheet_of(rating).case["notes"]["brand"], worksheet_of(rating).save_count) == ("品牌", 3)


def test_judgments_need_no_tab_each_and_their_list_jumps_to_one(cast, open_sheet):
    page = open_sheet(filled_rating(cast))
    page.locator('.sheet-nav [href="#judgments"]').click()
    page.locator('[name="judgments.diversity"][value="1"]').check()
    expect(page.locator("#judgments .part-list [aria-current]")).to_contain_text("Diversity")
    saved(page)
    page.locator('.part-list [href="#scope"]').click()
    expect(page.locator("#scope_confirmed")).to_be_in_viewport()


def test_a_failed_save_is_shown_and_tried_again(cast, open_sheet):
    rating = filled_rating(cast)
    page = open_sheet(rating)
    page.clock.install()
    page.route("**/save/", lambda route: route.abort(), times=1)
    field(page, "outlook").select_option("negative")
    expect(page.locator("#save-status")).to_have_text("Not saved")
    page.clock.run_for(6000)
    expect(page.locator("#trouble")).to_be_hidden()
    assert worksheet_of(rating).outlook == "negative"


def test_a_new_unit_asks_whether_to_convert(cast, open_sheet):
    rating = filled_rating(cast)
    page, values = open_sheet(rating), worksheet_of(rating).result.values
    field(page, "unit").select_option("千元")
    with page.expect_navigation():
        page.get_by_role("button", name="Convert them").click()
    expect(field(page, "unit")).to_have_value("千元")
    assert worksheet_of(rating).result.values == values


def test_a_picked_region_brings_its_figures(cast, open_sheet):
    rating = started_rating(cast, "anrong-nonbank")
    figures = {"gdp": "5200", "budget_expenditure": "950"}
    save_region(cast.lead, "虚构市", worksheet_of(rating).case["years"][-1], figures)
    page = open_sheet(rating)
    add_row(page, "judgments.regions", {"name": "虚构市"})
    saved(page)
    assert worksheet_of(rating).case["judgments"]["regions"] == [{"name": "虚构市", **figures}]


def test_a_what_if_adds_up_its_changes_and_is_kept(cast, open_sheet):
    rating = filled_rating(cast)
    page, before = open_sheet(rating, name="worksheet:what_if"), worksheet_of(rating)
    grade = before.result.model_grade[0]
    for factor in ("other", "esg"):
        add_row(page, f"adjustments.{factor}", {"amount": -1, "reason": "虚构"})
        saved(page)
    page.get_by_role("button", name="Every step").click()
    expect(page.locator("#steps")).to_contain_text(notch(grade, -2))
    page.keyboard.press("Escape")
    page.locator("#keep-what-if select").select_option("forecast")
    page.get_by_role("button", name="Keep it").click()
    expect(field(page, "adjustments.forecast")).to_contain_text(f"{grade} → {notch(grade, -2)}")
    assert worksheet_of(rating).case == before.case


def test_an_input_in_the_panel_opens_its_own_working(cast, open_sheet):
    page = open_sheet(filled_rating(cast))
    line = page.locator("[data-step=chain-indicative]")
    line.locator("summary").click()
    line.get_by_role("link", name="Financial profile").first.click()
    expect(page.locator("#steps details[open] > summary")).to_contain_text("Financial profile")


def test_sections_fit_a_laptop_and_the_grid_takes_whole_statements(cast, open_sheet):
    rating = filled_rating(cast, "golden-financial")
    page, forecast = open_sheet(rating, width=1366, height=768), worksheet_of(rating).case["years"][-1]
    for link in page.locator(".sheet-nav a[href^='#']").all():
        link.click()
        expect(page.locator(link.get_attribute("href"))).to_be_in_viewport(ratio=1)
        expect(model_grade(page)).to_be_in_viewport(ratio=1)
    assert [v["id"] for v in Axe().run(page).response["violations"] if v["impact"] == "critical"] == []

    assets = cell(page, rating, "total_assets")
    assets.fill("=116,117,168,742.97+0.004")
    saved(page)
    page.reload()
    expect(assets).to_have_value("=116,117,168,742.97+0.004")
    shown = assets.locator("xpath=../span")
    expect(shown).to_have_text("116,117,168,742.97")
    assert shown.evaluate("span => span.scrollWidth <= span.clientWidth")

    page.get_by_label("Add a period").select_option(f"{forecast - 1}-06-30")
    expect(page.locator("#grid thead")).to_contain_text(f"{forecast - 1}-06-30")
    heads = [
        f"{forecast}年预测",
        f"{forecast - 1}年（经审计）",
        f"{forecast - 1}年1-6月",
        f"{forecast - 2}年初",
    ]
    paste(assets, [["项目", *heads], ["固定资产", "1", "2", "3", "4"]])
    expect(page.locator("#paste-report")).to_contain_text(f"No column for: {heads[-1]}")
    page.get_by_label("Whose statements").select_option("parent")
    parents = page.locator(f'[id="statements.parent-{forecast - 1}.total_assets"]')
    expect(parents).to_be_visible()
    paste(parents, [["项目", f"{forecast - 1}年末"], ["固定资产", "5"]])
    expect(page.locator("#paste-report")).to_have_text("Cells pasted: 1")
    saved(page)
    found = {
        name: row["fixed_assets"]
        for name, row in all_periods(worksheet_of(rating).case)
        if "fixed_assets" in row
    }
    last = forecast - 1
    assert found == {f"{forecast}": "1", f"{last}": "2", f"{last}-06-30": "3", f"parent-{last}": "5"}

    read = (
        "async (headings) => headings.map((await import('/static/notchbook/worksheet/headings.js')).periodIn)"
    )
    assert page.evaluate(read, list(HEADINGS)) == list(HEADINGS.values())


def test_blanks_are_confirmed_in_one_click_and_ratios_follow_the_grid(cast, open_sheet):
    rating = started_rating(cast)
    page = open_sheet(rating, width=1366, height=768)
    blanks = page.locator("[data-never-blank]:placeholder-shown")
    count = blanks.count()
    page.locator("[data-nil-cells]").click()
    expect(page.locator("#panel")).not_to_contain_text("confirm as nil")
    years = worksheet_of(rating).case["statements"].values()
    assert [figure for year in years for figure in year.values()] == ["0"] * count
    page.keyboard.press("Control+z")
    expect(blanks).to_have_count(count)

    page.get_by_label("Ratios beside").check()
    cell(page, rating, "total_assets").fill("200")
    for liabilities, ratio in (("150", "75.00"), ("90", "45.00")):
        cell(page, rating, "total_liabilities").fill(liabilities)
        saved(page)
        expect(page.locator("#grid-ratios")).to_contain_text(ratio)

    for back in range(4):
        cell(page, rating, "total_assets", back).fill("116,117,168,742.97")
    saved(page)
    page.locator(".grid-body > .scrolls").evaluate("frame => frame.scrollLeft = 40")
    expect(page.locator("#grid-veil")).to_be_visible()
    cell(page, rating, "total_assets", 3).click()
    expect(page.locator("#grid-veil")).to_be_hidden()


def test_held_columns_stay_and_the_factors_catch_up_when_their_section_opens(cast, open_sheet):
    rating = filled_rating(cast)
    page, warnings = open_sheet(rating), '[id="beside.special_event"] .warnings'
    oldest = cell(page, rating, "cash", back=2)
    before = oldest.input_value(), oldest.locator("xpath=../span").inner_text()
    cell(page, rating, "external_guarantees").fill("9,999,999,999,999")
    saved(page)
    assert (oldest.input_value(), oldest.locator("xpath=../span").inner_text()) == before
    expect(page.locator(warnings)).to_have_count(0)
    page.locator(".sheet-nav [href='#adjustments']").click()
    expect(page.locator(warnings)).to_have_count(1)
