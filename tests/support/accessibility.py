"""Show axe-core a page in Chromium, with all that is folded away opened."""

from axe_playwright_python.sync_playwright import Axe

from notchbook.paths import ASSETS

# Printed to PDF, never shown in a browser.
PRINTED = ("reports/document/", "reports/committee_paper/", "compliance/model_tests/paper.html")

# A page that follows a job would otherwise be replaced while it is being read.
HOLD_STILL = """addEventListener("htmx:beforeRequest", (event) => {
  if (event.target.getAttribute("hx-trigger")?.includes("every")) event.preventDefault();
});"""
UNFOLD = """() => {
  for (const part of document.querySelectorAll("details")) part.open = true;
  for (const menu of document.querySelectorAll(".dropdown-menu")) {
    menu.classList.add("show");
    menu.style.position = "static"; // What it covered could not be checked for contrast.
  }
  document.querySelector("[popover]")?.showPopover();
}"""
# axe takes long over each line, so of lines that differ only in their words it is shown the first.
THIN_OUT = r"""() => {
  const shapes = new Set();
  for (const line of document.querySelectorAll("tbody > tr, li, details")) {
    if (!line.checkVisibility()) continue;
    const markup = line.outerHTML
      .replace(/(?<!class|type|role)="[^"]+"/g, "=x")
      .replace(/>\s*[^<\s][^<]*/g, ">x");
    // A link among longer text must stand out by more than its colour.
    const amongText = [...line.querySelectorAll("a")]
      .map((link) => link.parentElement.textContent.trim().length - 1 > 2 * link.textContent.length);
    const shape = line.parentElement.closest("[class]")?.className + markup + amongText;
    if (shapes.has(shape)) line.style.display = "none";
    shapes.add(shape);
  }
}"""
# The rule `region` is slow, and finds nothing worse than moderate.
RUN = """async (part) => {
  const options = { resultTypes: ["violations"], rules: { region: { enabled: false } } };
  return (await axe.run(part, options)).violations;
}"""


def page_templates():
    folder = ASSETS / "templates"
    pages = (path for path in folder.rglob("*.html") if "{% extends " in path.read_text())
    return {name for path in pages if not (name := path.relative_to(folder).as_posix()).startswith(PRINTED)}


class Inspector:
    """Collects the serious and critical faults, and the templates of the pages that it has seen."""

    def __init__(self, page, site):
        self.page, self.site, self.script = page, site, Axe().axe_script
        self.faults, self.templates, self.variants, self.states = [], set(), set(), 0
        page.add_init_script(HOLD_STILL)

    def look_at(self, answer, variant=None):
        """A test client's answer. One of the same templates and errors as an earlier one is passed over."""
        if answer.streaming or not answer.content.lstrip().lower().startswith(b"<!doctype html"):
            return
        templates = frozenset(template.name for template in answer.templates)
        variant = (variant, templates, "is-invalid" in answer.text, "alert-danger" in answer.text)
        if variant in self.variants:
            return
        self.variants.add(variant)
        self.templates |= templates
        self.page.context.clear_cookies()
        self.page.context.add_cookies(
            [
                {"name": name, "value": one.value, "url": self.site}
                for name, one in answer.client.cookies.items()
            ]
        )
        path = answer.request["PATH_INFO"]
        self.page.goto("about:blank")
        self.page.route(
            path, lambda route: route.fulfill(body=answer.text, content_type="text/html"), times=1
        )
        self.page.goto(path)
        self.look(f"{answer.request['REQUEST_METHOD']} {path}")

    def look(self, name):
        """The open page, then each of its other panes and each of its dialogs."""
        self.page.evaluate(self.script)
        self.page.evaluate(UNFOLD)
        self._run(name, "html")
        for pane in self.page.locator("#sheet > [data-pane]:not(.current)").element_handles():
            target = f"#{pane.get_attribute('id')}"
            self.page.locator(f'.sheet-main nav a[href="{target}"]').first.dispatch_event("click")
            self._run(name, target)
        for dialog in self.page.locator("dialog").all():
            dialog.evaluate("dialog => dialog.showModal()")
            self._run(name, "dialog[open]")
            dialog.evaluate("dialog => dialog.close()")

    def _run(self, name, selector):
        assert self.page.locator(selector).is_visible(), (name, selector)
        self.page.evaluate(THIN_OUT)
        self.states += 1
        self.faults += [
            f"{name} {selector}: {fault['id']} at {fault['nodes'][0]['html'][:200]}"
            for fault in self.page.evaluate(RUN, selector)
            if fault["impact"] in ("serious", "critical")
        ]
