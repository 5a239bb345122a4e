"""Fill in the worksheet page as an analyst would."""

from decimal import Decimal

from playwright.sync_api import expect

from tests.support.chapters import editor_of, text_saved
from tests.support.worksheets import ANSWER, TEXT, worksheet_of

_PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  cell.focus();
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


_OPEN_SECTION = """async (selector) => {
  const element = document.querySelector(selector);
  const script = document.querySelector("script[src*='worksheet/page']");
  if (element && script) (await import(new URL("panes.js", script.src))).reveal(element);
}"""


def shown(page, selector):
    """Its locator, with the section that holds it open."""
    page.evaluate(_OPEN_SECTION, selector)
    return page.locator(selector)


def field(page, name):
    return shown(page, f'[id="{name}"]')


def cell(page, rating, item, back=0):
    return field(page, f"statements.{worksheet_of(rating).case['years'][-1] - back}.{item}")


def saved(page):
    """Leave the field, and wait until the server has taken everything."""
    page.evaluate("document.activeElement.blur()")
    expect(page.locator("#save-status")).to_have_attribute("data-state", "saved")


def model_grade(page):
    return page.locator("#panel [data-model-grade]")


def paste(cell, rows):
    cell.evaluate(_PASTE, "".join("\t".join(row) + "\r\n" for row in rows))


def choose(page, name, value):
    shown(page, f'input[name="{name}"][value="{value}"]').check()


def add_row(page, name, row):
    rows = shown(page, f'[data-rows="{name}"]')
    rows.locator("[data-add-row]").click()
    for column, value in row.items():
        cell = rows.locator(f'tbody tr:last-child [data-column="{column}"]')
        if cell.evaluate("cell => cell.tagName") == "SELECT":
            cell.select_option(str(value))
        else:
            cell.fill(str(value))


def paste_statements(page, statements):
    """One block, laid out like the grid and formatted as Excel copies it."""
    page.locator(".sheet-nav [href='#statements']").click()
    page.locator("[data-view=scorecard]:is(button)").click()
    rows = page.locator("#grid tr[data-item]:visible")
    items, cells = rows.evaluate_all("rows => rows.map(row => row.dataset.item)"), rows.first.locator("input")
    years = cells.evaluate_all("cells => cells.map(cell => cell.dataset.year)")
    paste(cells.first, [[_as_excel(statements.get(year, {}).get(item)) for year in years] for item in items])


def fill_case(page, case):
    """Enter a case into an open worksheet page, in either language."""
    _set_frame(page, case)
    for name, value in case["judgments"].items():
        if isinstance(value, list):
            for row in value:
                add_row(page, f"shares.{name}" if "share" in row else f"judgments.{name}", row)
        else:
            choose(page, f"judgments.{name}", value)
    saved(page)
    paste_statements(page, case["statements"])
    for entry in case.get("adjustments", ()):
        add_row(page, f"adjustments.{entry['factor']}", {k: v for k, v in entry.items() if k != "factor"})
    for section in ("adjusted_items", "adjusted_indicators"):
        for row in case.get(section, ()):
            add_row(page, section, row)
    if weights := case.get("year_weights"):
        for index, percent in enumerate(weights["percent"]):
            shown(page, '[name="year_weights.percent"]').nth(index).fill(str(percent))
        field(page, "year_weights.reason").fill(weights["reason"])
    saved(page)
    if choice := case.get("grade_choice"):
        choose(page, "grade_choice.grade", choice["grade"])
        field(page, "grade_choice.reason").fill(choice["reason"])
        saved(page)


def fill_worksheet(page, case, text=TEXT):
    """Enter a case and all else that submission needs."""
    field(page, "scope_confirmed").check()
    fill_case(page, case)
    for name in _names(page, "#sheet .carried:not([hidden]) input"):
        shown(page, f'[name="{name}"]').click()
    explain_figures(page)
    field(page, "outlook").select_option("stable")
    saved(page)
    worksheet = page.url.partition("#")[0]
    page.goto(worksheet.replace("/worksheet/", "/text/"))
    for section in text.keys() - {"analysis"}:
        editor_of(page, section).click()
        page.keyboard.type(text[section])
    text_saved(page)
    page.goto(worksheet)


def explain_figures(page):
    """Confirm the blank notes items as nil, and answer each red flag."""
    saved(page)
    if page.locator("[data-nil-cells]").count():
        page.locator("[data-nil-cells]").click()
    while blanks := _names(page, "[data-never-blank]:placeholder-shown"):
        field(page, blanks[0]).locator("xpath=ancestor::tr").locator("[data-nil]").click()
    saved(page)
    for name in _names(page, ".flag:not([hidden]) textarea"):
        field(page, name).fill(ANSWER)
    saved(page)


def submit_worksheet_page(page):
    page.locator("[data-when-ready]").click()
    page.wait_for_url("**/revision/")


def _names(page, selector):
    return page.locator(selector).evaluate_all("inputs => inputs.map(input => input.name)")


def _set_frame(page, case):
    if field(page, "unit").input_value() != case["unit"]:
        field(page, "unit").select_option(case["unit"])
        if page.locator("#unit-question").is_visible():
            with page.expect_navigation():
                page.locator("#unit-question [value=convert]").click()
    field(page, "years.last").select_option(str(case["years"][-1]))
    if field(page, "years.count").count():
        field(page, "years.count").select_option(str(len(case["years"])))


def _as_excel(figure):
    if figure is None:
        return ""
    number = Decimal(str(figure))
    return f"({number.copy_abs():,f})" if number < 0 else f"{number:,f}"
