import pytest
from django.urls import reverse
from playwright.sync_api import expect

from reports.drafting.drafts import current_draft
from reports.issuing.approval import request_approval
from tests.support.certificates import signing_file
from tests.support.committee import accepted_rating

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def test_a_certificate_is_installed_and_a_wrong_grade_in_the_text_reaches_the_chair(cast, page_of, tmp_path):
    page = page_of(cast.administrator)
    page.goto(reverse("accounts:agency"))
    page.get_by_role("link", name="Digital signature").click()
    upload = {"name": "证书.pfx", "mimeType": "application/x-pkcs12", "buffer": signing_file(tmp_path)}
    for password, answer in [("wrong", "The password is wrong"), ("口令 1", "Invented authority")]:
        page.locator("[name=file]").set_input_files(upload)
        page.locator("[name=password]").fill(password)
        page.get_by_role("button", name="Install").click()
        expect(page.get_by_text(answer)).to_be_visible()

    rating = accepted_rating(cast)
    request_approval(cast.lead, rating)
    page, tab = page_of(cast.lead), reverse("reports:report", args=[rating.pk])
    page.goto(tab)
    page.get_by_role("link", name="Change the text").click()
    page.locator("[data-key=opinion] [contenteditable=true]").click()
    with page.expect_response(lambda answer: "/save/" in answer.url):
        page.keyboard.insert_text("本机构评定公司主体信用等级为BB+。")
    rating.refresh_from_db()
    assert not current_draft(rating).with_chair
    page.goto(tab)
    page.get_by_role("button", name="Send to the chair").click()
    expect(page.get_by_text("The report is with the chair.")).to_be_visible()
    page = page_of(cast.chair)
    page.goto(tab)
    expect(page.locator(".alert-warning q")).to_contain_text("BB+")
