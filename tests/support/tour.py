"""A newcomer in Chromium, who does only what the demo's bar says."""

from django.utils.translation import gettext as _
from playwright.sync_api import expect

DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def take_the_tour(page):
    """In the active language. Pauses at each sight with its name; the last is the issued report's page."""
    bar = page.locator(".demo-bar")

    def press(words, within=bar):
        within.get_by_role("button", name=words).first.click()

    def told(words):
        expect(bar).to_contain_text(words)
        page.wait_for_load_state()

    page.goto("/")
    yield "welcome"
    press(_("Start the tour"), page)
    told(_("Download the PDF, then drop it on this page."))
    yield "start"
    filing = download(page, _("Download the annual report"))
    page.evaluate(DROP, [filing.suggested_filename, list(filing.path().read_bytes())])
    told(_("Click a figure to see its page in the PDF. Then enter the figures."))
    yield "preview"
    press(_("Enter the figures"), page)
    told(_("Go to the financial chapter"))
    yield "worksheet"
    press(_("Go to the financial chapter"))
    told(_("Press “Draft from the statements”."))
    expect(page.locator("[contenteditable=true]").first).to_be_visible()
    press(_("Draft from the statements"), page)
    told(_("Let a colleague give the reasons"))
    yield "chapter"
    press(_("Let a colleague give the reasons"))
    told(_("Go to the worksheet"))
    yield "reasons"
    press(_("Go to the worksheet"))
    told(_("Press “Submit for review”, under the grade."))
    yield "submit"
    press(_("Submit for review"), page)
    told(_("Let the colleagues review and vote"))
    yield "submitted"
    press(_("Let the colleagues review and vote"))
    told(_("The others have voted. Read the motion, and cast the last ballot."))
    yield "committee"
    page.get_by_label(_("Agree"), exact=True).check()
    press(_("Cast my ballot"), page)
    told(_("Let the colleagues issue it"))
    yield "decided"
    press(_("Let the colleagues issue it"))
    expect(bar).not_to_contain_text(_("Let the colleagues issue it"))
    yield "issuing"
    told(_("Open the PDF"))
    yield "issued"


def download(page, words):
    with page.expect_download() as started:
        page.locator(".demo-bar").get_by_role("link", name=words).click()
    return started.value
