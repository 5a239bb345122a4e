import pytest
from django.urls import reverse
from playwright.sync_api import expect

from compliance.verification.checks import problems
from core.jobs import run_due_jobs
from methodologies.engine import rate
from ratings.models import Rating
from tests.support.reports import issued_rating
from tests.support.versions import GOLDEN, draft_of, in_force, version_url
from tests.support.worksheet_page import paste
from tests.support.worksheets import submitted_rating

pytestmark = pytest.mark.browser


def test_the_score_to_grade_table_is_changed_tested_and_approved(transactional_db, cast, page_of):
    rating, first = issued_rating(cast, GOLDEN), in_force()
    before = rating.revision.result
    assert (before.indicative, before.step("indicative").band) == (("aa-",), "[66, 72)")

    page = page_of(cast.methodologist)
    page.goto(first.get_absolute_url())
    page.get_by_role("button", name="Copy to a new draft").click()
    page.get_by_role("link", name="Edit Indicative grade").click()
    page.get_by_label("Band 4 (Lower limit)", exact=True).fill("71.9")
    page.keyboard.press("Tab")
    expect(page.get_by_label("Band 5 (Upper limit)", exact=True)).to_have_value("71.9")
    page.get_by_role("button", name="Check and save").click()
    expect(page.get_by_role("alert")).to_contain_text("Give a reason for changing Indicative grade")
    page.get_by_label("Reason (English)").fill("Calibrated on our own ratings")
    page.get_by_role("button", name="Check and save").click()
    expect(page.locator("#steps-indicative")).to_contain_text("[71.9, 72)")
    page.get_by_role("link", name="Update the worked examples").click()
    page.get_by_role("button", name="These moves are intended").click()

    page.get_by_role("link", name="Test its impact").click()
    page.get_by_role("button", name="Run the impact test").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    run_due_jobs()
    moved = page.get_by_role("row").filter(has_text=rating.issuer.name)
    expect(moved).to_contain_text("Down −1")
    expect(moved).to_contain_text("Indicative grade aa- → a+")
    page.get_by_role("link", name="A second person approves").click()
    expect(page.get_by_role("button", name="Approve", exact=True)).to_be_disabled()

    page = page_of(cast.approver)
    page.goto("/")
    page.locator("main a[href$='/approval/']").first.click()
    expect(page.locator(".change ins").first).to_have_text("[71.9, 72)")
    page.get_by_label("Reason for the change").fill("The shipped table was too generous")
    page.get_by_role("button", name="Approve", exact=True).click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("In force")

    rating = Rating.objects.get(pk=rating.pk)
    assert rate(in_force().definition, rating.revision.case).indicative == ("a+",)
    assert (rating.version, rating.revision.result.snapshot()) == (first, before.snapshot())
    assert list(problems()) == []


def test_a_block_from_excel_fills_the_weights_and_their_total_follows(transactional_db, cast, page_of):
    page = page_of(cast.methodologist)
    page.goto(version_url("edit", draft_of(cast), "steps", "market_position"))
    page.get_by_label("Value of licences").evaluate(
        """field => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", "60%\\r\\n45%\\r\\n");
            field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }"""
    )
    expect(page.locator("output.off")).to_have_text("105")
    expect(page.locator(".changed")).to_have_count(2)


def test_a_figure_opens_to_its_cell_and_on_to_its_inputs(transactional_db, cast, page_of):
    rating = submitted_rating(cast, "anrong-nonbank")
    matrix = next(step for step in rating.revisions.get().result.steps if step.kind == "matrix")
    page = page_of(cast.lead, width=1100)
    page.goto(reverse("worksheet:revision", args=[rating.pk]))
    step = page.locator(f"#step-{matrix.id}")
    step.locator("summary").click()
    step.evaluate("element => element.scrollIntoView()")
    expect(step.locator(".hit")).to_have_text(matrix.display)
    expect(step.locator(".hit")).to_be_in_viewport()
    step.get_by_role("link").first.click()
    expect(page.locator(f"#step-{matrix.reads[0]} .working")).to_be_visible()


def test_undo_in_the_editor_takes_back_the_paste_and_not_the_typing_before(transactional_db, cast, page_of):
    page = page_of(cast.methodologist)
    page.goto(version_url("edit", draft_of(cast), "steps", "market_position"))
    reason, weight = page.get_by_label("Reason (English)"), page.get_by_label("Value of licences")
    was = weight.input_value()
    reason.press_sequentially("Ours")
    paste(weight, [["61"], ["45"]])
    page.keyboard.press("Control+z")
    expect(weight).to_have_value(was)
    expect(reason).to_have_value("Ours")
    page.keyboard.press("Control+y")
    expect(page.locator("output.off")).to_have_text("106")


def test_undoing_a_limit_takes_its_neighbour_back_too(transactional_db, cast, page_of):
    page = page_of(cast.methodologist)
    page.goto(version_url("edit", draft_of(cast), "steps", "indicative"))
    page.get_by_label("Band 4 (Lower limit)", exact=True).fill("71.9")
    page.keyboard.press("Tab")
    expect(page.locator(".changed")).to_have_count(2)
    page.keyboard.press("Control+z")
    expect(page.locator(".changed")).to_have_count(0)
