from datetime import date

from playwright.sync_api import expect

from ratings.issuers.actions import create_issuer, save_bond
from tests.support.history import PDF, actions_of, entry, imported


def test_compliance_finds_an_issuer_and_mends_its_history(cast, page_of):
    issuer = create_issuer(cast.compliance, name="虚构重庆长江银行股份有限公司")
    bond = save_bond(cast.compliance, issuer, name="虚构债01", matures_on=date(2099, 1, 1))
    imported(cast, [entry(issuer, "2022-06-01", "AA+"), entry(issuer, "2021-06-01", "B")])
    page = page_of(cast.compliance, width=1366, height=768)
    page.goto("/issuers/")
    page.get_by_role("searchbox").fill("cqcjyh")
    page.get_by_role("button", name="Search").click()
    page.get_by_role("link", name=issuer.name).click()

    page.get_by_role("row", name="2021-06-01").get_by_role("link", name="Void").click()
    page.get_by_label("Reason").fill("Mistyped")
    page.get_by_role("button", name="Void this record").click()
    page.get_by_role("link", name="Attach a report").click()
    page.get_by_label("The report").set_input_files({"name": "旧报告.pdf", "mimeType": "", "buffer": PDF})
    page.get_by_role("button", name="Attach a report").click()
    expect(page.get_by_role("row", name="2022-06-01")).to_contain_text("Not issued by Notchbook")

    page.get_by_role("link", name=bond.name).click()
    page.get_by_role("button", name="Record a rating action").click()
    page.get_by_role("link", name="Record a default").click()
    page.get_by_label("Date").fill("2023-01-05")
    page.get_by_label("Explanation").fill("Missed a coupon")
    page.get_by_role("button", name="Record a default").click()
    expect(page.get_by_role("row", name="2023-01-05")).to_contain_text("Missed a coupon")
    assert actions_of(issuer) == [("AA+", "assigned", 0), ("", "defaulted", 0)]
