"""A recalibration through the pages, and the real PDF."""

import re
from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from compliance.model_tests.papers import paper_of
from compliance.verification.checks import problems
from core.jobs import run_due_jobs
from tests.support.model_tests import approve_test, as_csv, noisy_rows, run_test
from tests.support.pdf_readers import broken_pdfa_clauses
from tests.support.reports import stand_in_renderer
from tests.support.versions import in_force


def upload(page, rows):
    page.get_by_label("File of cases").set_input_files(
        {"name": "虚构台账.csv", "mimeType": "text/csv", "buffer": as_csv(rows)}
    )
    page.get_by_role("button", name="Run the test").click()
    expect(page.get_by_text("Waiting for a worker")).to_be_visible()
    run_due_jobs()


@pytest.mark.django_db(transaction=True)
def test_a_recalibration_reaches_approval(cast, page_of):
    page, rows = page_of(cast.methodologist, width=1366, height=768), noisy_rows(300)
    page.goto(in_force().get_absolute_url())
    page.get_by_role("link", name="Test the model").click()
    upload(page, [*rows, ["虚构错行公司", "2021-02-30", "", 70, "", "AA", ""]])
    expect(page.locator("#faults tbody tr")).to_have_text(re.compile(r"302.*“2021-02-30” is not a date"))
    upload(page, rows)
    expect(page.locator("#cutoffs")).to_contain_text("the proposed table does clearly better")
    expect(page.get_by_role("img", name="Cumulative accuracy profile")).to_be_visible()
    proposed = page.locator(".cutoffs tbody tr td:nth-child(3) strong").first.inner_text()
    page.get_by_label("The model needs recalibration").check()
    page.get_by_label("What it rests on").fill("Invented: the table is a notch too generous.")
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_text("another methodologist must approve it")).to_be_visible()

    page.get_by_role("link", name="Make a draft with these cut-offs").click()
    page.get_by_role("button", name="Make the draft").click()
    page.get_by_role("link", name="Test its impact").click()
    page.locator("form[action$='/impact/start/'] button").click()
    expect(page.get_by_text("Waiting for a worker")).to_be_visible()
    run_due_jobs()
    expect(page.get_by_text("This exact draft has an impact test")).to_be_visible()

    second = page_of(cast.approver, width=1366, height=768)
    second.goto("/")
    second.get_by_role("row").filter(has_text="Approve a model test").get_by_role("link").first.click()
    second.get_by_role("button", name="Approve", exact=True).click()
    expect(second.locator("h1 .tag")).to_have_text("Approved")
    second.goto("/")
    second.get_by_role("row").filter(has_text="Approve a methodology").get_by_role("link").first.click()
    expect(second.get_by_role("link", name="The evidence for its cut-offs")).to_be_visible()
    second.get_by_label("Reason for the change").fill("Invented: recalibrated on our own ratings.")
    second.get_by_role("button", name="Approve", exact=True).click()
    expect(second.locator("h1 .tag")).to_have_text("In force")

    table = in_force().definition.steps["indicative"]
    assert str(table.bands.rows[0].interval) == proposed != "≥ 85"
    assert [source.house for source in table.sources] == [True]
    with stand_in_renderer():
        run_due_jobs()
    assert list(problems()) == []


@pytest.mark.long
def test_the_pdf_is_pdfa_in_both_languages(cast):
    test = approve_test(cast, run_test(cast, as_csv(noisy_rows(200))), "虚构的结论 <b>")
    pdfs = {"zh": paper_of(test, "zh-hans"), "en": paper_of(test, "en")}
    texts = {
        name: "".join("".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())
        for name, pdf in pdfs.items()
    }
    for name, heading in [("zh", "准确性比率"), ("en", "Accuracyratio")]:
        wanted = [heading, test.number, "虚构的结论<b>", "Inventedapprover", "金融控股"]
        assert [words for words in wanted if words not in texts[name]] == []
    assert broken_pdfa_clauses(**pdfs) == {"zh": set(), "en": set()}
