import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from methodologies.engine import rate, shipped_definition
from ratings.worksheet.saving import save_worksheet
from tests.support.cast import started_rating
from tests.support.filings.accounts import MAIN, SUPPLEMENT, figures
from tests.support.filings.documents import prospectus
from tests.support.statements import BALANCE, CASH_FLOW, INCOME, as_text, as_xls, as_xlsx, expected, table
from tests.support.worksheets import example_case

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

DROP = """files => {
  const dataTransfer = new DataTransfer();
  for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.querySelector(".drop-zone").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def test_from_upload_to_model_grade(cast, page_of):
    rating, judgments = started_rating(cast), example_case()["judgments"]
    case = rating.worksheet.case | {"judgments": judgments}
    save_worksheet(cast.lead, rating, rating.worksheet.save_count, case=case)
    typed = {str(year): items for year, items in expected().items()}
    case |= {"years": [2022, 2023, 2024], "statements": typed}
    grade = "/".join(rate(shipped_definition("pengyuan-corporate"), case).model_grade)

    page = page_of(cast.lead)
    page.goto(reverse("worksheet:edit", args=[rating.pk]))
    files = [as_xlsx(table(BALANCE), "balance.xlsx"), as_xls(table(INCOME), "income.xls")]
    page.evaluate(DROP, [[file.name, list(file.content)] for file in files])
    expect(page.locator("#missing")).to_contain_text("Taxes paid")

    no_unit = as_text(table(CASH_FLOW)[1:], "cash.csv", encoding="gb18030")
    with page.expect_navigation():
        page.set_input_files(
            "#statement-files", {"name": no_unit.name, "mimeType": "text/csv", "buffer": no_unit.content}
        )
    expect(page.get_by_role("button", name="Enter the figures")).to_be_disabled()
    page.get_by_label("万元", exact=True).check()
    page.locator("#questions").get_by_role("button").click()
    expect(page.locator("#missing")).to_contain_text("Every required item has a figure")

    page.get_by_role("button", name="Enter the figures").click()
    expect(page.get_by_label("Cash and bank balances 2024")).to_have_value("1,823,405,000")
    expect(page.locator("#panel").get_by_text(grade, exact=True).first).to_be_visible()


def test_from_a_dropped_pdf_to_model_grade(cast, page_of):
    rating, judgments = started_rating(cast), example_case()["judgments"]
    case = rating.worksheet.case | {"judgments": judgments}
    save_worksheet(cast.lead, rating, rating.worksheet.save_count, case=case)
    typed = {str(year): figures("group", year, MAIN + SUPPLEMENT) for year in (2022, 2023, 2024)}
    typed["2024"]["external_guarantees"] = 325_000_000
    case |= {"years": [2022, 2023, 2024], "statements": typed}
    grade = "/".join(rate(shipped_definition("pengyuan-corporate"), case).model_grade)

    page, filing = page_of(cast.lead, width=1366, height=768), prospectus()
    page.goto(reverse("worksheet:edit", args=[rating.pk]))
    page.evaluate(DROP, [[filing.name, list(filing.content)]])
    offer, dialog = page.locator("#unconfirmed").get_by_role("checkbox"), page.get_by_role("dialog")
    expect(offer).to_be_disabled()
    page.get_by_role("link", name="Check on page").click()
    expect(dialog.locator(".filing-mark")).to_be_in_viewport()
    assert Axe().run(page).violations_count == 0
    dialog.get_by_role("button", name="It is right").click()
    expect(offer).to_be_checked()
    assert Axe().run(page).violations_count == 0

    page.get_by_role("button", name="Enter the figures").click()
    expect(page.locator("#panel").get_by_text(grade, exact=True).first).to_be_visible()
    page.goto(reverse("worksheet:statements", args=[rating.pk]))
    page.locator("table.statement a.opens-page").first.click()
    expect(dialog.locator(".filing-mark")).to_be_in_viewport()
