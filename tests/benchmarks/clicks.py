"""Count the clicks from an empty installation to its first report. See docs/performance.md.

    python -m tests.benchmarks.clicks [-v] [--filing annual-report.pdf] [--report issued.pdf]

With a filing, the agency also installs a certificate, and the analyst drafts the financial chapter.
"""

import argparse
import os
import re
import sys
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

# ruff: noqa: E402
from playwright.sync_api import expect, sync_playwright

from ratings.papers.checklist import STANDARD
from tests.support import statements
from tests.support import worksheet_page as sheet
from tests.support.browser import QUIET, chromium_path, count_clicks
from tests.support.cast import PASSWORD
from tests.support.certificates import signing_file
from tests.support.chapters import editor_of, text_saved
from tests.support.processes import Installation
from tests.support.worksheets import TEXT, example_case

TARGET = 126
PATIENCE_MS = 90_000
LAPTOP = {"width": 1366, "height": 768}
MEMBERS = [f"member{n}" for n in range(1, 6)]
REVIEWERS = {"second": "Team", "department": "Department", "company": "Company"}
STAFF = {"lead": "analyst", "second": "analyst", "department": "reviewer", "company": "reviewer"}
STAFF |= dict.fromkeys(MEMBERS, "member") | {"compliance": "compliance"}


class Agency:
    """Each person has a browser of their own."""

    def __init__(self, browser, verbose):
        self.verbose = verbose
        self.browser, self.pages, self.clicks, self.counts = browser, {}, [], {}

    @contextmanager
    def part(self, name):
        before = [len(made) for made in self.clicks]
        yield
        made = [words for n, one in enumerate(self.clicks) for words in one[sum(before[n : n + 1]) :]]
        self.counts[name] = len(made)
        print(f"{len(made):4}  {name}", *(made if self.verbose else ()), sep=" | ", flush=True)

    def welcome(self, username, link):
        page = self.pages[username] = self.browser.new_context(locale="en", viewport=LAPTOP).new_page()
        page.set_default_timeout(PATIENCE_MS)
        self.clicks.append(count_clicks(page))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(link)
        for name in ("new_password1", "new_password2"):
            page.locator(f"[name={name}]").fill(PASSWORD)
        page.locator("main form button").click()
        expect(page.get_by_role("heading", name="Waiting for me")).to_be_visible()
        return page

    def at_task(self, username, task):
        """A turn starts on the home page, as after opening a bookmark."""
        page = self.pages[username]
        page.goto(re.match(r"http://[^/]+/", page.url)[0])
        follow(page, task)
        return page


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name, exact=False):
    with page.expect_navigation():
        page.get_by_role("link", name=name, exact=exact).first.click()


def reach(page, selector):
    """A control of the worksheet, after clicking the tabs that lead to it."""
    control = page.locator(selector)
    for pane in control.locator("xpath=ancestor::*[@data-pane]").all():
        if not control.is_visible() and not pane.is_visible():
            page.locator(f':is(.sheet-nav, .part-list) a[href="#{pane.get_attribute("id")}"]').click()
            expect(pane).to_be_visible()
    return control


def files(*named):
    return [{"name": name, "mimeType": "application/octet-stream", "buffer": body} for name, body in named]


def set_up(agency, link):
    page, links = agency.welcome("admin", link), {}
    follow(page, "Agency settings")
    page.get_by_label("Name in Chinese").fill("虚构评级公司")
    page.get_by_label("Name in English").fill("Invented Ratings")
    press(page, "Save")
    follow(page, "People", exact=True)
    follow(page, "Add a person")
    for username, role in STAFF.items():
        page.get_by_label("User name").fill(username)
        page.get_by_label("Full name").fill(f"Invented {username}")
        page.locator(f"[name=roles][value={role}]").check()
        for since in page.get_by_label("In credit rating since").all() if role == "analyst" else ():
            since.fill("2015-01-01")
        press(page, "Save")
        links[username] = page.locator("#password-link").inner_text()
    for username, own in links.items():
        agency.welcome(username, own)


def install_certificate(page, folder):
    follow(page, "Agency settings")
    follow(page, "Digital signature")
    certificate = signing_file(folder, password=PASSWORD)
    page.get_by_label("Certificate with its private key").set_input_files(files(("own.p12", certificate)))
    page.get_by_label("The file's password").fill(PASSWORD)
    press(page, "Install")


def start(agency):
    page = agency.at_task("lead", "Start a rating")
    follow(page, "New issuer")
    page.get_by_label("Name*", exact=True).fill("虚构重工股份有限公司")
    press(page, "Save")
    page.get_by_label("corporate").check()
    page.get_by_role("checkbox", name="Invented second").check()
    for username, level in REVIEWERS.items():
        page.get_by_label(f"{level} review").select_option(label=f"Invented {username}")
    press(page, "Declare no conflict and open the worksheet")
    press(agency.at_task("second", "Declare conflicts of interest"), "I have no conflict")


def enter_statements(page, filing):
    """Answers with how many figures were offered, those that had to be typed, and how many were nil."""
    parts = {"balance": statements.BALANCE, "income": statements.INCOME, "cash": statements.CASH_FLOW}
    books = [statements.as_xlsx(statements.table(rows), f"{name}.xlsx") for name, rows in parts.items()]
    with page.expect_navigation():
        page.set_input_files("#statement-files", filing or files(*((one.name, one.content) for one in books)))
    expect(page.locator("#figures")).to_be_visible(timeout=10 * PATIENCE_MS)  # A scan is read first.
    offered = page.locator("a[data-confirms]")
    if to_confirm := offered.count():
        offered.first.click()
        for _ in range(to_confirm):
            page.get_by_role("button", name="It is right").click()
    press(page, "Enter the figures")
    typed = type_figures(page, "#panel .missing a[href^='#statements.']")
    nil = []
    for button in page.locator("[data-nil-cells]").all():
        nil += button.get_attribute("data-nil-cells").split()
        button.click()
    sheet.saved(page)
    typed += type_figures(page, "#panel .to-do a[href^='#statements.']")
    return to_confirm, typed, len(nil)


def type_figures(page, links):
    """Fill each cell that the panel asks for. Only their number matters here, so each is typed as 1."""
    typed = []
    while page.locator(links).count():
        link = page.locator(links).first
        typed.append(link.get_attribute("href")[1:])
        assert typed.count(typed[-1]) == 1, link.inner_text()
        cell = page.locator(f'[id="{typed[-1]}"]')
        if not cell.is_visible():
            link.click()
        cell.fill("1")
        sheet.saved(page)
    return typed


def judge(page):
    for answer in page.locator(".flag:not([hidden]) textarea").all():
        reach(page, f'[id="{answer.get_attribute("id")}"]').fill("An invented answer")
    reach(page, "#scope_confirmed").check()
    for name, value in example_case()["judgments"].items():
        reach(page, f'[name="judgments.{name}"][value="{value}"]').check()
    sheet.saved(page)
    if page.locator("#grade_choice:not([hidden])").count():  # The model gave a range.
        reach(page, "#grade_choice [data-shown]:not([hidden]) input >> nth=0").check()
        reach(page, '[id="grade_choice.reason"]').fill("An invented reason")
    reach(page, "#outlook").select_option("stable")
    sheet.saved(page)


def write(page, drafted):
    follow(page, "Report text", exact=True)
    for section in TEXT.keys() - {"analysis"}:
        editor_of(page, section).click()
        page.keyboard.type(TEXT[section])
    text_saved(page)
    if drafted:
        follow(page, "Financial analysis")
        page.get_by_role("button", name="Draft from the statements").click()
        expect(editor_of(page, "financial").locator("table").first).to_be_visible()
        marks = editor_of(page, "financial").locator(".reason")
        for left in range(marks.count(), 0, -1):
            expect(marks).to_have_count(left)
            marks.first.click()
            expect(marks.first).to_have_class(re.compile("selectednode"))
            page.keyboard.insert_text("虚构的原因")
        text_saved(page)


def submit(page):
    follow(page, "Papers", exact=True)
    papers = files(*((f"虚构{one.name_zh}.txt", one.key.encode()) for one in STANDARD))
    page.get_by_label("Papers to add").set_input_files(papers)
    press(page, "Add papers")
    follow(page, "Worksheet", exact=True)
    expect(page.locator("#panel .to-do li")).to_have_text([], timeout=5000)
    sheet.submit_worksheet_page(page)


def review(agency):
    for username in REVIEWERS:
        page = agency.at_task(username, "Review a rating")
        if username != "second":
            press(page, "I have no conflict")
        press(page, "Sign off")


def meet(agency):
    chair = agency.at_task(MEMBERS[0], "Put a rating on a meeting's agenda")
    press(chair, "Schedule the meeting")
    press(chair, "I have no conflict")
    press(chair, "Put it to the vote")
    for username in MEMBERS:
        page = chair if username == MEMBERS[0] else agency.at_task(username, "Declare conflicts")
        if page != chair:
            press(page, "I have no conflict")
        page.get_by_label("Agree", exact=True).check()
        press(page, "Cast my ballot")
        page.goto(re.match(r"http://[^/]+/", page.url)[0])  # Left open, it would keep polling.


def issue(agency):
    page = agency.at_task("lead", "Tell the issuer of the decision")
    for button in ("Record that the issuer was told", "Record the answer", "Send to the chair"):
        press(page, button)
    chair = agency.at_task(MEMBERS[0], "Approve")
    press(chair, "Approve and issue")
    with chair.expect_download() as download:
        chair.locator("main a[href$='/download/']").first.click()
    return download.value.path().read_bytes()


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("-v", action="store_true", help="name every click")
    parser.add_argument("--filing", type=Path, help="a company's filing, in place of invented spreadsheets")
    parser.add_argument("--report", type=Path, help="where to keep the issued PDF")
    options = parser.parse_args()
    expect.set_options(timeout=PATIENCE_MS)
    with (
        TemporaryDirectory() as folder,
        sync_playwright() as playwright,
        closing(Installation(Path(folder, "logs"), Path(folder, "data"))) as site,
    ):
        site.serve()
        link = site.wait_for(lambda: re.search(r"\n(http://\S+)\n", site.log()))[1]
        agency = Agency(playwright.chromium.launch(executable_path=chromium_path(), args=QUIET), options.v)
        with agency.part("Name the agency, add ten people, and let each choose a password"):
            set_up(agency, link)
        if options.filing:
            with agency.part("Install the signing certificate"):
                install_certificate(agency.pages["admin"], Path(folder))
        with agency.part("Add the issuer, staff the rating and declare"):
            start(agency)
        with agency.part("Statements"):
            offered, typed, nil = enter_statements(agency.pages["lead"], options.filing)
        with agency.part("Red flags, eight judgments and the outlook"):
            judge(agency.pages["lead"])
        with agency.part("Text and papers; submit"):
            write(agency.pages["lead"], drafted=bool(options.filing))
            submit(agency.pages["lead"])
        with agency.part("Three reviews"):
            review(agency)
        with agency.part("Convene, declare and vote"):
            meet(agency)
        with agency.part("Feedback, approval and the download"):
            report = issue(agency)
    assert report.startswith(b"%PDF")
    assert (b"/ByteRange" in report) == bool(options.filing), "signed only with a certificate"
    if options.report:
        options.report.write_bytes(report)
    total = sum(agency.counts.values())
    print(f"{total:4}  In all" + ("" if options.filing else f" (target: under {TARGET})"))
    print(f"{len(typed):4}  Figures typed", *typed, sep=" | ")
    print(f"{offered:4}  Figures checked on their page, and {nil} blank ones confirmed as nil")
    sys.exit(total >= TARGET and not options.filing)


if __name__ == "__main__":
    main()
