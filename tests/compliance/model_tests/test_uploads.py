"""Reading cases from JSON and spreadsheets, and the figures that come of them. No database."""

import json
from datetime import date
from io import BytesIO

import pytest
from openpyxl import load_workbook

from compliance.model_tests.analysis import analyse
from compliance.model_tests.sample import spreadsheets
from compliance.model_tests.sample.columns import blank_workbook
from compliance.model_tests.sample.entries import FaultyCases
from compliance.model_tests.sample.observations import Fate, Horizon, Sample
from compliance.model_tests.sample.uploads import read_upload
from methodologies.engine import notch, rate, shipped_definition, shipped_sources
from ratings.statements.reader.formats import read_sheets
from tests.support.engine import example
from tests.support.model_tests import HEADINGS, as_csv, as_lines, noisy_rows
from tests.support.versions import GOLDEN
from tests.support.worksheets import range_case

TODAY = date(2025, 6, 30)
CORPORATE = "pengyuan-corporate"
SIMPLE = ["Issuer", "Rating date", "Model grade", "Final grade", "Default"]


@pytest.fixture(autouse=True)
def _in_this_process(monkeypatch):
    monkeypatch.setattr(spreadsheets, "open_sheets", read_sheets)


def read(content, key=GOLDEN, since=None, years=1):
    sample = Sample(shipped_definition(key))
    read_upload(sample, "cases", content, since, Horizon(years, TODAY), lambda done, total: None)
    return sample


def faults(content, **options):
    with pytest.raises(FaultyCases) as raised:
        read(content, **options)
    return [(fault["lines"], fault["cause"]["en"]) for fault in raised.value.grouped()]


@pytest.mark.parametrize("encode", [as_lines, lambda cases: json.dumps(cases, indent=1).encode("utf-16")])
def test_cases_in_the_public_format(encode):
    [model] = rate(shipped_definition(CORPORATE), example(CORPORATE)).model_grade
    cases = [
        example(
            CORPORATE, issuer=f"虚构{n}", grade=notch(model, -n).lower(), industry="造纸", default=n == 2, x=1
        )
        for n in range(3)
    ]
    results = analyse(read(encode(cases), CORPORATE))
    assert [results["agreement"][name]["value"] for name in ("exact", "within_one", "bias")] == [
        *("0.333333", "0.666667", "-1.000000")
    ]
    assert (results["agreement"]["enough"], results["agreement"]["lean"]) == (False, 0)
    assert [(row["name"], row["size"]) for row in results["by_industry"]] == [("造纸", 3)]
    assert [results["defaults"][grade]["ratio"]["value"] for grade in ("model", "final")] == [
        "0.000000",
        "1.000000",
    ]
    assert (results["undated"], results["unused_columns"]) == (3, ["x"])


def test_every_faulty_line_is_named():
    sound = example(GOLDEN, issuer="虚构甲", grade="AA")
    lines = [
        sound,
        sound | {"issuer": "虚构甲有限公司"},
        sound | {"issuer": "b", "grade": "AA++", "date": "2031-01-01"},
        sound | {"issuer": "c", "grade": None},
        sound | {"issuer": "d", "grade": "", "unit": "美元"},
        sound | {"issuer": "e", "methodology": CORPORATE},
        sound | {"issuer": "f", "default": "2024-01-01"},
        sound | {"issuer": "g", "default": "maybe", "industry": ["x"]},
    ]
    found = faults(b"\n" + as_lines(lines) + b'\n{"grade": ')
    expected = [
        ("3", "issuer and date of line 2"),
        ("4", "“AA++” is not a grade"),
        ("4", "2031-01-01 is in the future"),
        ("5, 6", "Final grade: required"),
        ("6", "美元"),
        ("7", "another methodology"),
        ("8", "Rating date: required, to tell"),
        ("9", "Industry: must be text"),
        ("9", "neither the date of a default"),
        ("10", "not valid JSON"),
    ]
    assert [lines for lines, _cause in found] == [lines for lines, _words in expected]
    assert [cause for (_, cause), (_, words) in zip(found, expected, strict=True) if words not in cause] == []


@pytest.mark.parametrize("name", ["notes.txt", "cases.json"])
@pytest.mark.parametrize(
    "text", ["去年的评级情况\n共三十家，级别见附件。\n", "[2024] ratings\nsee the annex\n"]
)
def test_a_text_that_is_neither_cases_nor_a_table_is_told_so_once(name, text):
    with pytest.raises(FaultyCases) as raised:
        read_upload(Sample(shipped_definition(GOLDEN)), name, text.encode(), None, Horizon(1, TODAY), print)
    [fault] = raised.value.grouped()
    assert "neither cases in JSON nor a table" in fault["cause"]["en"]


def test_a_slip_in_a_case_laid_out_over_many_lines_is_one_fault():
    text = json.dumps(example(GOLDEN, grade="AA"), indent=1).replace('"AA"', "AA")
    [(_lines, cause)] = faults(text.encode())
    assert f"line {text[: text.index(': AA')].count(chr(10)) + 1}," in cause


def test_a_range_is_measured_from_its_nearest_grade():
    case, _options = range_case()
    model = rate(shipped_definition(case["methodology"]), case).model_grade
    cases = [case | {"issuer": grade, "grade": grade} for grade in (model[-1], notch(model[0], 1))]
    sample = read(as_lines(cases), case["methodology"])
    assert ([each.gap for each in sample.observations], analyse(sample)["ranges"]) == ([0, 1], 2)


def test_a_spreadsheets_score_goes_through_the_engine_with_its_adjustments():
    rows = [["虚构甲", "2023/6/30", "金控", "72", "2", "aa +", "-", "x"], ["合计", "", "", "72"]]
    sample = read("历年评级台账\n\n".encode() + as_csv(rows, [*HEADINGS, "违曰"]))
    [seen] = sample.observations
    assert (seen.number, seen.on, seen.model, seen.final) == (4, date(2023, 6, 30), ("AAA",), "AA+")
    assert sample.unused_columns == ["违曰"]


def test_a_spreadsheets_faults():
    rows = [
        ["a", "03/04/2021", "", "720", "", "AA", ""],
        ["", "2021-01-01", "", "七十", "", "AA", ""],
        ["c", "2021-01-01", "", "70", "-1", "#N/A", ""],
        ["d", "2021-01-01", "", "", "", "AA", ""],
        ["e", "2021-01-01", "", "70", "", "AA", "", "extra"],
    ]
    found = faults(as_csv(rows))
    words = [
        "720 is not between",
        "its month first",
        "Issuer: required",
        "is not a number",
        "#N/A",
        "past the limit",
    ]
    words += ["no score to work it out from", "as many cells"]
    assert [lines for lines, _cause in found] == list("22334456")
    assert [cause for (_, cause), each in zip(found, words, strict=True) if each not in cause] == []
    assert faults(as_csv([["a", "AA", "AA"]], ["Issuer", "Final grade", "主体评级"])) == [
        ("1", "there is no column headed “Model grade”"),
        ("1", "more than one column gives “Final grade”; keep one"),
    ]
    assert faults(as_csv([])) == [("", "the file holds no cases")]


@pytest.mark.parametrize("key", shipped_sources())
def test_the_blank_spreadsheet_reads_back(key):
    book = load_workbook(BytesIO(blank_workbook(shipped_definition(key))))
    given = {"Issuer": "a", "Rating date": date(2022, 3, 4), "Model grade": "A", "Final grade": "A+"}
    book.active.append([given.get(cell.value) for cell in book.active[1]])
    book.save(content := BytesIO())
    [seen] = read(content.getvalue(), key).observations
    assert (seen.on, seen.gap) == (date(2022, 3, 4), 1)


def test_the_horizon_decides_each_ratings_fate():
    rows = [
        ["a", "2021-06-30", "A", "A", ""],
        ["a", "2022-06-30", "A", "A", ""],
        ["a", "2023-06-01", "A", "B", ""],
        ["a", "2023-06-30", "A", "C", "2023-06-30"],
        ["b", "2024-06-30", "A", "A", "否"],
        ["c", "2024-07-01", "A", "A", "2024-12-01"],
        ["d", "2020-01-01", "A", "A", "是"],
    ]
    sample = read(as_csv(rows, SIMPLE))
    fates = ["survived", "defaulted", "defaulted", "in_default", "survived", "too_recent", "defaulted"]
    assert [each.fate for each in sample.observations] == fates
    assert read(as_csv(rows, SIMPLE), years=2).observations[0].fate is Fate.DEFAULTED
    results = analyse(sample)
    assert (results["ratings"], results["issuers"], sample.latest["a"].final) == (7, 4, "C")
    assert [results["defaults"][name] for name in ("observed", "defaulted", "defaulters")] == [5, 3, 2]
    assert results["undated_defaults"] == 1
    assert not results["defaults"]["model"]["ratio"]["enough"]
    assert len(read(as_csv(rows, SIMPLE), since=date(2024, 1, 1)).observations) == 2


def test_it_finds_the_industry_and_the_input_behind_the_overrides():
    rows = [
        [
            n,
            "弱" if n % 4 == 0 else "强",
            "A",
            "A-" if n % 4 == 0 else "A",
            6 if n % 4 == 0 else n % 3 + 1,
            n % 7 + 1,
        ]
        for n in range(80)
    ]
    headings = ["Issuer", "Industry", "Model grade", "Final grade", "资产质量", "synergy"]
    results = analyse(read(as_csv(rows, headings)))
    assert results["defaults"] is None
    assert [(row["name"], row["lean"]) for row in results["by_industry"]] == [("强", 0), ("弱", -1)]
    assert [(row["label"]["en"], row["lean"]) for row in results["inputs"]] == [
        ("Asset quality", 1),
        ("Synergy", 0),
    ]


def test_the_results_hold_no_float():
    results = analyse(read(as_csv(noisy_rows(60))))
    assert results["defaults"]["model"]["curve"][-1][0] == 60
    assert json.loads(json.dumps(results), parse_float=pytest.fail) == results
