"""The manual's links lead somewhere, and its examples do what it says."""

import re

from methodologies import engine
from notchbook.paths import ROOT


def example(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)[1]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_has_its_file_and_heading():
    for page in [*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")]:
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), (page, name)
            assert not anchor or anchor in anchors(target), (page, name, anchor)


def test_the_snippet_rates_the_example_case(tmp_path, monkeypatch, capsys):
    (tmp_path / "case.json").write_text(example("case-format.md", "json"), "utf-8")
    monkeypatch.chdir(tmp_path)
    exec(example("engine.md", "python"), {})
    assert capsys.readouterr().out == "('AA-',) a\n"


def test_the_example_definition_is_sound():
    checked = engine.check_definition(example("definitions.md", "yaml"))
    assert not checked.faults
    assert not checked.warnings
