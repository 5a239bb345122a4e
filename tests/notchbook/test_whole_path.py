"""An invented company, from nothing to the text of its PDF, all in Chromium."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from core.jobs import run_due_jobs
from tests.support.worksheet_page import fill_worksheet, model_grade, submit_worksheet_page
from tests.support.worksheets import TEXT, example_case

pytestmark = [pytest.mark.browser, pytest.mark.database, pytest.mark.django_db(transaction=True)]
ISSUER = "虚构重工股份有限公司"
REASON = "对外担保接近净资产的九成"


def click(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def test_from_a_new_issuer_to_its_report(cast, page_of):
    def at_task(person, task, declare=False):
        page = page_of(person)
        page.goto("/")
        follow(page, task)
        if declare:
            click(page, "I have no conflict")
            expect(page.get_by_text("I have no conflict")).to_have_count(0)
        return page

    analyst = at_task(cast.lead, "Start a rating")
    follow(analyst, "New issuer")
    analyst.get_by_label("Name*", exact=True).fill(ISSUER)
    click(analyst, "Save")
    analyst.get_by_label("corporate").check()
    analyst.get_by_role("checkbox", name=cast.second.name).check()
    for level, reviewer in zip(("Team", "Department", "Company"), cast.reviewers, strict=True):
        analyst.get_by_label(f"{level} review").select_option(label=reviewer.name)
    click(analyst, "Declare no conflict and open the worksheet")
    for colleague in cast.reviewers:
        at_task(colleague, "Declare conflicts of interest", declare=True)
    fill_worksheet(analyst, example_case())
    expect(model_grade(analyst)).to_have_text("AA")
    submit_worksheet_page(analyst)

    for reviewer in cast.reviewers:
        page = at_task(reviewer, "Review a rating")
        click(page, "Sign off")
        expect(page.get_by_text("Signed off.")).to_be_visible()
    secretary = at_task(cast.secretary, "Put a rating on a meeting's agenda")
    secretary.get_by_label("Chair").select_option(label=cast.chair.name)
    for member in (*cast.members[5:], cast.outsider):
        secretary.get_by_role("checkbox", name=member.name).uncheck()
    click(secretary, "Schedule the meeting")
    expect(secretary.get_by_text("The meeting is scheduled.")).to_be_visible()

    # Left open, these pages would follow the round by reloading themselves.
    for member in cast.members[:5]:
        at_task(member, "Declare conflicts for the agenda", declare=True).close()
    chair = at_task(cast.chair, "Propose a motion")
    click(chair, "Add an override")
    override = chair.locator("#overrides .override").last
    override.get_by_label("Name of the override").fill("或有负债")
    override.get_by_label("Notches").fill("-1")
    override.get_by_label("Reason").fill(REASON)
    click(chair, "Put it to the vote")
    expect(chair.get_by_text("The round is open.")).to_be_visible()
    for member in cast.members[:5]:
        page = at_task(member, "Vote on a motion")
        page.get_by_label("Agree", exact=True).check()
        click(page, "Cast my ballot")
        expect(page.get_by_text("Your ballot is cast.")).to_be_visible()
    expect(page.locator("[data-final-grade]")).to_have_text("AA-")

    analyst = at_task(cast.lead, "Tell the issuer of the decision")
    click(analyst, "Record that the issuer was told")
    click(analyst, "Record the answer")
    analyst.get_by_role("link", name="Report", exact=True).click()
    analyst.get_by_label("简体中文").check()
    click(analyst, "Send to the chair")
    expect(analyst.get_by_text("The report is with the chair.")).to_be_visible()
    chair = at_task(cast.chair, "Approve")
    with chair.expect_navigation():
        click(chair, "Approve and issue")
    assert run_due_jobs() == 1

    compliance = page_of(cast.compliance)
    compliance.goto("/")
    follow(compliance, "Compliance")
    with compliance.expect_download() as download:
        compliance.get_by_role("row", name=ISSUER).get_by_role("link", name="PDF").click()
    text = "".join("".join(page.extract_text() for page in PdfReader(download.value.path()).pages).split())
    for words in (ISSUER, TEXT["opinion"], "指示性信用评分", "模型级别", "或有负债", REASON, "最终级别AA-"):
        assert words in text
    assert not [member for member in cast.members if member.username in text]
