"""Retake the README's pictures in docs/images/, along the demo's tour, in both languages.

    python -m tests.screenshots [FOLDER]

FOLDER is a loaded demo whose tour has not been taken. It is copied; without it, a demo is loaded first.
"""

import os
import shutil
import sys
import tempfile
from contextlib import closing
from io import BytesIO
from pathlib import Path

import django
import pypdfium2
from django.utils import translation
from PIL import Image, ImageOps
from playwright.sync_api import expect, sync_playwright

from notchbook.paths import ROOT
from tests.support.browser import QUIET, chromium_path
from tests.support.processes import Installation
from tests.support.tour import download, take_the_tour

WIDTH, HEIGHT, PATIENCE_MS = 1366, 768, 120_000
PICTURES = {"preview": "filing", "chapter": "chapter", "submit": "worksheet", "committee": "committee"}
# From 0: the cover, the sealed notice, and two pages of the drafted chapter.
SPREAD, GAP = (0, 1, 6, 8), 12


def pictures(page):
    for sight in take_the_tour(page):
        if sight == "preview":
            page.locator("a.opens-page").nth(1).click()
            expect(page.locator("#filing-dialog img")).to_be_visible()
        if sight in PICTURES:
            page.mouse.move(0, 0)
            page.wait_for_timeout(3000)  # Charts and the filing's page are drawn after the page loads.
            yield PICTURES[sight], Image.open(BytesIO(page.screenshot()))
            page.keyboard.press("Escape")
    yield "report", spread(download(page, translation.gettext("Open the PDF")).path())


def spread(path):
    pdf, width = pypdfium2.PdfDocument(path), (WIDTH - GAP) // len(SPREAD) - GAP
    sheets = [ImageOps.contain(pdf[number].render(2).to_pil(), (width, HEIGHT)) for number in SPREAD]
    whole = Image.new("RGB", (WIDTH, sheets[0].height + 2 * GAP), "#dde2e8")
    for place, sheet in enumerate(sheets):
        whole.paste(sheet, (GAP + place * (width + GAP), GAP))
    return whole


def retake(browser, site, language):
    site.serve("--processes", "1")
    viewport = {"width": WIDTH, "height": HEIGHT}
    page = browser.new_page(base_url=f"http://127.0.0.1:{site.port}", locale=language, viewport=viewport)
    page.set_default_timeout(PATIENCE_MS)
    page.on("dialog", lambda dialog: dialog.accept())
    with closing(page), translation.override(language):
        for name, picture in pictures(page):
            small = picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
            small.save(ROOT / "docs/images" / f"{name}-{language[:2]}.png", optimize=True)


def main(demo=None):
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    expect.set_options(timeout=PATIENCE_MS)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        scratch = Path(folder)
        if not demo:
            Installation(scratch, demo := scratch / "demo").manage("demo")
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        for language in ("en", "zh-hans"):
            with closing(Installation(scratch, shutil.copytree(demo, scratch / language))) as site:
                retake(browser, site, language)


if __name__ == "__main__":
    main(*sys.argv[1:])
