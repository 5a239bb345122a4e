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
    # The other vendors leave lines out, so that their sums do fall short.
    complete = name in ("eastmoney", "csmar")
    assert [one for one in failed_checks(years) if complete or one.code != "sum_differs"] == []
    assert len({figure.item for figure in reading.figures}) > 10 * len(reading.unused)
    assert not reading.open_questions


def test_each_awkward_set_gives_its_expected_figures(shared):
    wrong, folders = {}, sorted((shared / "awkward").iterdir())
    for folder in folders:
        expected = json.loads((folder / "expected.json").read_text("utf-8"))
        args = expected.get("args", [])
        given = dict(zip(args[::2], args[1::2], strict=True))
        reading = read_folder(folder, unit=given.get("--unit", ""), year=int(given.get("--year", 0)) or None)
        assert not reading.errors, folder.name
        assert not any(question.stops_reading for question in reading.questions), folder.name
        for year, items in expected["statements"].items():
            read = reading.statements().get(int(year), {})
            wrong |= {
                (folder.name, year, k): read.get(k)
                for k, x in items.items()
                if read.get(k, 0) != Decimal(x or 0)
            }
    assert folders
    assert wrong == {}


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
