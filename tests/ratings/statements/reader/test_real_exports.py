"""Vendors' real exports, which are kept outside the project."""

import json
from decimal import Decimal

import pytest

from ratings.statements.reader.figures.checks import failed_checks
from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Options, Source


def read_folder(folder, **options):
    files = [path for path in sorted(folder.iterdir()) if path.suffix != ".json"]
    return read([Source(path.name, path.read_bytes()) for path in files], Options(**options))


@pytest.mark.parametrize(
    "name", ["eastmoney", "tonghuashun", "netease-utf8", "netease-gbk", "sina-text", "csmar"]
)
def test_each_set_gives_its_expected_figures(shared, name):
    folder = shared / "statements" / name
    expected = json.loads((folder / "expected.json").read_text("utf-8"))
    reading = read_folder(folder, company=expected.get("company", ""))
    assert not reading.errors
    years = {int(year): reading.statements()[int(year)] for year in expected["statements"]}
    for year, items in expected["statements"].items():
        wanted = {key: Decimal(value or 0) for key, value in items.items()}
        assert {key: years[int(year)].get(key, 0) for key in items} == wanted
    assert failed_checks(years) == []


@pytest.mark.parametrize(
    ("name", "cause"), [("wrong-hong-kong-ifrs", "other_standards"), ("wrong-blank-template", "no_figures")]
)
def test_the_wrong_sets_are_refused(shared, name, cause):
    reading = read_folder(shared / "statements" / name, unit="元")
    assert {error.code for error in reading.errors} == {cause}
    assert not reading.figures


def test_a_research_database_needs_a_company(shared):
    reading = read_folder(shared / "statements" / "csmar")
    assert [(question.kind, len(question.choices)) for question in reading.open_questions] == [("company", 8)]
    assert not reading.figures
