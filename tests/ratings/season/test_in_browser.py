from playwright.sync_api import expect

from core.jobs import run_due_jobs
from ratings.models import Rating
from ratings.team.conflicts import record_conflict
from tests.support.season import due_issuer, next_year, vendor_file


def test_from_a_vendors_file_through_the_board_to_a_filled_worksheet(cast, page_of):
    first, second, _third = (due_issuer(cast, f"虚构{name}能源有限公司", lead=cast.lead) for name in "甲乙丙")
    record_conflict(cast.compliance, cast.lead, second, "other", "Invented")
    page = page_of(cast.head, width=1366, height=768)
    page.goto("/surveillance/")
    page.get_by_role("link", name="Statements for many issuers").click()
    source = vendor_file([("000001", "甲能源", "", *next_year())])
    page.set_input_files(
        "#vendor-files", {"name": source.name, "mimeType": "text/csv", "buffer": source.content}
    )
    page.get_by_role("button", name="Read and preview").click()
    expect(page.locator("progress")).to_be_visible()
    run_due_jobs()
    page.get_by_label(first.name).check()
    page.get_by_role("button", name="Load the matched").click()
    expect(page.locator("progress")).to_be_visible()
    run_due_jobs()
    page.get_by_role("link", name="Surveillance board").click()

    # A tick outlasts a search that hides its row.
    page.get_by_label(first.name).check()
    page.get_by_role("searchbox").fill("乙")
    page.get_by_role("searchbox").press("Enter")
    expect(page.get_by_label(first.name)).to_have_count(0)
    page.get_by_label(second.name).check()
    page.get_by_role("button", name="those ticked").click()
    page.get_by_role("button", name="Assign and start").click()
    expect(page.locator(".refusal")).to_contain_text("recused")
    expect(page.get_by_label(second.name)).to_be_checked()
    page.locator("[name=lead]").select_option(str(cast.second.pk))
    page.get_by_role("button", name="Assign and start").click()
    expect(page.get_by_role("alert")).to_have_text("Surveillances started: 1.")
    expect(page.locator("#ticked")).to_be_hidden()
    assert {one.issuer: one.lead for one in Rating.objects.all()} == {first: cast.lead, second: cast.second}

    page = page_of(cast.lead)
    page.goto(f"/ratings/{first.ratings.get().pk}/worksheet/")
    page.get_by_role("button", name="I have no conflict").click()
    page.get_by_role("button", name="Preview and enter them").click()
    page.locator("[name=apply]").first.click()
    expect(page.get_by_role("alert").first).to_contain_text("Figures entered: 28.")
    expect(page.get_by_role("button", name="Preview and enter them")).to_have_count(0)
