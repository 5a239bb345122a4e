"""An empty agency brings its staff and its book, and its department head starts a surveillance."""

from datetime import timedelta

from playwright.sync_api import expect

from accounts.people.actions import create_person
from core import clock
from core.jobs import run_due_jobs
from notchbook.installation import set_up_agency
from ratings.models import Rating
from tests.support.book import CLOUD, HILL, RIVER
from tests.support.cast import PASSWORD

STAFF = """用户名,姓名,角色,从业起始日期
jia,虚构甲,分析师,2012/7/1
yi,虚构乙,分析师,2020/7/1
bing,虚构丙,部门负责人,
ding,虚构丁,合规,
"""


def choose(page, **files):
    listed = [
        {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.encode("gbk")}
        for name, text in files.items()
    ]
    page.locator("input[type=file]").set_input_files(listed)
    page.get_by_role("button", name="Preview", exact=True).click()


def accept(page, link):
    page.goto(link)
    for field in page.locator("input[type=password]").all():
        field.fill(PASSWORD)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="Waiting for me")).to_be_visible()
    return page


def test_from_an_empty_agency_to_an_assigned_surveillance(transactional_db, page_of):
    set_up_agency()
    page = page_of(
        create_person(None, username="admin", name="管理员", roles=["administrator"], language="en")
    )
    page.goto("/people/")
    page.get_by_role("link", name="Import staff").click()
    choose(page, staff=STAFF)
    page.get_by_role("button", name="Confirm the import").click()
    links = {
        name: page.get_by_role("row", name=name).locator("span").inner_text() for name in ("bing", "ding")
    }

    page = accept(page_of(), links["ding"])
    page.get_by_role("link", name="Issuers").click()
    page.get_by_role("link", name="Import the book").click()
    lately = clock.today() - timedelta(days=340)
    choose(
        page,
        ratings=f"公司名称,上会日,信用评级,评估机构\n{HILL},{lately},AA,甲评级\n{HILL},2015-06-01,AA-,甲评级\n"
        f"{RIVER},{lately},AA+,甲评级\n{CLOUD},{lately},AAA-,乙评级\n",
        teams=f"公司名称,项目负责人,项目组,评级方法\n{HILL},虚构甲,虚构乙,工商企业通用评级方法\n",
    )
    confirm = page.get_by_role("button", name="Confirm the import")
    expect(confirm).to_be_disabled()
    page.get_by_label("上会日").select_option(label="Rating date")
    page.get_by_role("button", name="Update the preview").click()
    page.get_by_label("甲评级 (3)").check()
    page.get_by_role("button", name="Update the preview").first.click()
    confirm.click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    run_due_jobs()
    expect(page.get_by_role("status")).to_contain_text("Your last import is complete")

    page = accept(page_of(), links["bing"])
    page.get_by_role("link", name="Surveillance", exact=True).click()
    row = page.get_by_role("row", name=HILL)
    expect(row).to_contain_text("虚构甲")
    expect(page.get_by_text(CLOUD)).to_have_count(0)
    row.get_by_role("checkbox").check()
    page.get_by_role("button", name="Assign or start those ticked").click()
    page.get_by_role("button", name="Assign and start").click()
    expect(row).to_contain_text("Worksheet")

    rating = Rating.objects.get()
    assert (rating.issuer.name, rating.lead.username, rating.version.key) == (
        HILL,
        "jia",
        "pengyuan-corporate",
    )
    assert rating.kind == Rating.Kind.SURVEILLANCE
