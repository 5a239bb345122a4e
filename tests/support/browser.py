import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.needs import unavailable

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE_MS = 30_000


def chromium_path():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@pytest.fixture(scope="module")
def chromium():
    path = chromium_path() or unavailable("Chromium is not on PATH")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def page_of(chromium, live_server, client_of, settings):
    """`page_of(cast.lead).goto("/")`. A script error or a breach of the security policy fails the test."""
    contexts, faults = [], []

    def open_page(user=None, locale="en", width=1440, height=900):
        viewport = {"width": width, "height": height}
        context = chromium.new_context(base_url=live_server.url, locale=locale, viewport=viewport)
        context.set_default_timeout(PATIENCE_MS)
        contexts.append(context)
        if user:
            session = client_of(user).cookies[settings.SESSION_COOKIE_NAME]
            context.add_cookies([{"name": session.key, "value": session.value, "url": live_server.url}])
        page = context.new_page()
        page.on("dialog", lambda dialog: dialog.accept())
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


_NOTE_CLICKS = """
const wordsOf = (control) => (control.labels?.[0] ?? control).textContent.trim().slice(0, 40);
const typedIn = "textarea, [contenteditable], input:not([type=checkbox], [type=radio], [type=submit])";
addEventListener("pointerdown", ({ target }) => target.closest(typedIn) || noteClick(wordsOf(target)), true);
addEventListener("change", ({ target }) => {
  if (target.matches("select, [type=file]")) [1, 2].forEach(() => noteClick(wordsOf(target)));
}, true);
"""


def count_clicks(page):
    """A list that gains the control's words at each click. A drop-down or a choice of files takes two."""
    clicks = []
    page.expose_function("noteClick", lambda words: clicks.append(words))
    page.add_init_script(f"{{{_NOTE_CLICKS}}}")
    page.on("dialog", lambda dialog: clicks.append(dialog.message))
    return clicks
