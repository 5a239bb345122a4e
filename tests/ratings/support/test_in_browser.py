"""Naming a supporter and running a stress test, in Chromium."""

from django.urls import reverse
from playwright.sync_api import expect

from core import clock
from core.jobs import run_due_jobs
from ratings.history.actions import record_earlier_rating
from tests.support.reports import issued_rating
from tests.support.supporters import rated_issuer
from tests.support.worksheet_page import add_row, field, model_grade, saved
from tests.support.worksheets import filled_rating


def test_an_analyst_names_a_supporter_and_follows_its_grade(cast, page_of):
    rating, parent = filled_rating(cast), rated_issuer(cast, "虚构控股集团有限公司", "AA+")
    page = page_of(cast.lead, width=1366, height=768)
    page.goto(reverse("worksheet:edit", args=[rating.pk]))
    add_row(page, "adjustments.support", {"amount": 2, "reason": "Invented"})
    saved(page)
    remarks = page.locator('[id="supporter.supporter"]')
    expect(remarks).to_contain_text("no supporter is named")
    field(page, "supporters.supporter.name").press_sequentially("虚构控股")
    expect(page.locator("#issuer-names option")).to_have_attribute("value", parent.name)
    for key, text in (("name", parent.name), ("ability", "Strong"), ("willingness", "A core member")):
        field(page, f"supporters.supporter.{key}").fill(text)
    saved(page)
    expect(model_grade(page)).to_have_text("AAA")
    expect(remarks).to_contain_text(f"above its supporter {parent.name} (AA+)")
    expect(field(page, "supporters.supporter.grade")).to_be_hidden()

    record_earlier_rating(cast.compliance, parent, clock.today(), "AAA")
    page.reload()
    page.get_by_role("link", name="Take its present grade").click()
    page.get_by_role("button", name="Take its present grade").click()
    expect(remarks).to_contain_text(f"AAA our rating of {clock.today()}")
    page.get_by_role("button", name="Submit for review").click()
    expect(page.locator("#supporters")).to_contain_text("A core member")


def test_the_head_runs_a_stress_test_and_is_taken_to_its_result(cast, page_of):
    rating, page = issued_rating(cast), page_of(cast.head, width=1366, height=768)
    page.goto(reverse("ratings:due"))
    page.get_by_role("link", name="Stress tests").click()
    page.locator("[name=percent_0]").fill("-15")
    page.get_by_role("button", name="Run the stress test").click()
    expect(page.locator("progress")).to_be_visible()
    run_due_jobs()
    expect(page.locator("#who")).to_contain_text(rating.issuer.name)
