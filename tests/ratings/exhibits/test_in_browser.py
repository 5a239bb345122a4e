"""From the one-click draft to a signed PDF, in Chromium."""

import re
from io import BytesIO

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect
from pypdf import PdfReader

from core.files.storage import read_file
from notchbook.demo.certificate import sign_and_seal_reports
from ratings.issuers.actions import create_issuer
from ratings.revisions.submission import why_not_submit
from tests.support.cast import started_rating
from tests.support.chapters import editor_of, text_saved
from tests.support.committee import accept, decide, review
from tests.support.exhibits import papermaker_case
from tests.support.pdf_readers import broken_pdfa_clauses, pdfsig
from tests.support.reports import issue, issued_rating
from tests.support.worksheet_page import field, saved
from tests.support.worksheets import fill, submit

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def accessible(page):
    assert not (found := Axe().run(page)).violations_count, found.generate_report()


def test_a_draft_follows_the_statements_and_reaches_a_signed_pdf(cast, page_of):
    peer = issued_rating(cast).issuer
    rating = started_rating(cast, issuer=create_issuer(cast.lead, name="沅泽纸业有限公司（虚构）"))
    fill(cast, rating, papermaker_case())
    page = page_of(cast.lead, locale="zh-CN", width=1366, height=768)
    page.goto(reverse("write_up:chapter", args=[rating.pk, "financial"]))
    text, chart = editor_of(page, "financial"), page.locator('.standard[data-name="profit_chart"] svg')
    press(page, "根据报表起草")
    expect(text).to_contain_text("净利润为8.47亿元，同比增长52.12%")
    expect(chart).to_contain_text("8.47")
    text_saved(page)
    assert "reasons that are marked" in why_not_submit(rating)

    # The profit turns out to be a loss. The words follow as well as the figures.
    sheet = page.context.new_page()
    sheet.goto(reverse("worksheet:edit", args=[rating.pk]) + "#statements")
    net_profit(sheet).fill("-12345")
    saved(sheet)
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(text).to_contain_text("净利润为-1.23亿元，同比由盈转亏")
    expect(text).to_contain_text("净利润由正转负")
    expect(chart).to_contain_text("-1.23")
    net_profit(sheet).fill("84000")
    saved(sheet)
    sheet.close()

    reasons = text.locator(".reason")
    reasons.first.click()
    expect(reasons.first).to_have_class(re.compile("selectednode"))
    compose(page, "2025年末公司总资产为154.78亿元。")
    findings = page.locator("#findings")
    expect(findings).to_contain_text("2025年末总资产：按报表应为145.78亿元，文中为154.78亿元。")
    findings.get_by_role("button").click()
    page.keyboard.insert_text("货币资金为")
    insert_figure(page, "货币资金")
    expect(text).to_contain_text("2025年末公司货币资金为19.59亿元。")
    expect(findings).to_be_empty()
    for left in range(reasons.count(), 0, -1):
        reasons.first.click()
        expect(reasons.first).to_have_class(re.compile("selectednode"))
        page.keyboard.press("Delete")
        expect(reasons).to_have_count(left - 1)

    insert_peers(page, peer.name)
    text_saved(page)
    sign_and_seal_reports()
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    pdf = read_file(issue(cast, rating, render=True).file)
    printed = "".join("".join(sheet.extract_text() for sheet in PdfReader(BytesIO(pdf)).pages).split())
    assert "净利润为8.40亿元，同比增长50.86%" in printed
    assert "2025年末公司货币资金为19.59亿元。" in printed
    assert peer.name in printed
    assert "Signature is Valid" in pdfsig(pdf)
    assert broken_pdfa_clauses(report=pdf) == {"report": set()}


def compose(page, words):
    """As an input method does it: pinyin first, then the chosen words in its place."""
    session = page.context.new_cdp_session(page)
    session.send("Input.imeSetComposition", {"text": "zong", "selectionStart": 4, "selectionEnd": 4})
    session.send("Input.insertText", {"text": words})


def net_profit(sheet):
    return field(sheet, "statements.2025.net_profit")


def insert_figure(page, name):
    press(page, "联动数据")
    page.locator("#figure-search").fill(name)
    expect(page.locator("#figure-wordings")).to_contain_text("占总资产的13.44%")
    accessible(page)
    page.keyboard.press("Enter")


def insert_peers(page, name):
    press(page, "标准图表")
    expect(page.locator("#exhibit-preview svg")).to_be_visible()
    page.locator("#exhibit-names").select_option("peers")
    page.get_by_label(name).check()
    expect(page.locator("#exhibit-preview")).to_contain_text(name)
    accessible(page)
    press(page, "插入")
    expect(page.locator('.standard[data-name="peers"]')).to_contain_text(name)
