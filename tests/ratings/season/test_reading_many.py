"""Each company of a vendor's file gets its own figures, and no other's."""

import json
from decimal import Decimal

import pytest

from ratings.statements.reader.isolation import read_companies
from ratings.statements.reader.many.reading import read_each
from ratings.statements.reader.many.results import unpack
from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Options, Source
from tests.support.statements import as_text, as_xlsx

# Invented. Only the first is listed, and the last has no code at all.
WHO = [
    ("000001.SZ", "虚构甲", "虚构甲股份有限公司", "91110000MA00000A1X"),
    ("", "", "虚构乙（集团）有限公司", "91110000MA00000B2X"),
    ("--", "", "虚构丙有限公司", "--"),
    ("--", "", "虚构丁有限公司", ""),
]
HEADINGS = ["证券代码", "证券简称", "公司中文名称", "统一社会信用代码"]
LINES = {"资产总计": "total_assets", "负债合计": "total_liabilities", "营业收入": "revenue"}
YEARS = (2024, 2025)


def figure(company, year, caption):
    return (company + 1) * 10_000 + (year - 2000) * 100 - list(LINES).index(caption)


def wide(unit="(万元)"):
    rows = [
        [*who, f"{y}-12-31", *(figure(n, y, c) for c in LINES)] for n, who in enumerate(WHO) for y in YEARS
    ]
    return [[*HEADINGS, "报告期", *(caption + unit for caption in LINES)], *rows]


def merged():
    return [row if at % 2 or not at else ["", "", "", "", *row[4:]] for at, row in enumerate(wide())]


def long_form():
    rows = [[*who, f"{y}1231", c, figure(n, y, c)] for c in LINES for y in YEARS for n, who in enumerate(WHO)]
    return [[*HEADINGS, "报告期", "科目", "金额(万元)"], *rows]


def tagged():
    columns = [(y, c) for y in YEARS for c in LINES]
    header = [f"{c}\n[报告期] {y}年报\n[单位] 万元" for y, c in columns]
    rows = [[*who[:2], *(figure(n, y, c) for y, c in columns), *who[2:]] for n, who in enumerate(WHO)]
    return [[*HEADINGS[:2], *header, *HEADINGS[2:]], *rows]


def statements(company):
    return unpack(company.figures, company.remarks).statements()


@pytest.mark.parametrize("layout", [wide, merged, long_form, tagged])
def test_each_layout(layout):
    source = as_xlsx({"Sheet1": layout()})
    found = read_each([source], Options())
    assert [(one.code, one.names, one.credit_codes) for one in found.companies] == [
        ("000001.SZ", ["虚构甲股份有限公司"], ["91110000MA00000A1X"]),
        ("", ["虚构乙(集团)有限公司"], ["91110000MA00000B2X"]),
        ("", ["虚构丙有限公司"], []),
        ("", ["虚构丁有限公司"], []),
    ]
    for n, company in enumerate(found.companies):
        assert statements(company) == {
            y: {key: figure(n, y, c) * 10_000 for c, key in LINES.items()} for y in YEARS
        }
        alone = read([source], Options(answers={"company": company.key}))
        assert unpack(company.figures, company.remarks).figures == alone.figures


def test_a_bad_cell_costs_only_its_own_company():
    rows = wide()
    rows[3][5] = "12x4"
    found = read_each([as_text(rows)], Options()).companies
    assert [bool(one.years) for one in found] == [True, False, True, True]
    assert found[1].remarks.errors[0].values == {"place": "报表.csv [F4]", "text": "12x4"}


def test_a_row_without_figures_still_names_the_company_of_merged_cells():
    rows = merged()
    rows[3][5:] = ["--"] * 3
    first, second, *_others = read_each([as_text(rows)], Options()).companies
    assert (first.years, first.remarks.questions, second.years) == ([2024, 2025], [], [2025])


def test_a_row_with_no_readable_figure_is_not_passed_over():
    rows = wide()
    rows[3][5:] = ["1234,56"] * 3
    assert read_each([as_text(rows)], Options()).companies[1].remarks.errors[0].code == "not_a_number"


def test_the_unit_is_asked_once_for_all():
    source = as_text(wide(unit=""))
    found = read_each([source], Options())
    (question,) = found.common.open_questions
    assert not any(one.years for one in found.companies)
    answered = read_each([source], Options(answers={question.key: "亿元"}))
    assert statements(answered.companies[3])[2025]["total_assets"] == figure(3, 2025, "资产总计") * 10**8


@pytest.mark.parametrize("no_code", ["0", "未上市", "#N/A", "#VALUE!", "NaN"])
def test_codes_that_are_none_do_not_make_two_companies_one(no_code):
    header, *rows = wide()
    source = as_text([header, *([no_code, *row[1:3], "9.111E+17", *row[4:]] for row in rows)])
    assert [(one.code, one.credit_codes) for one in read_each([source], Options()).companies] == [
        ("", [])
    ] * 4


@pytest.mark.parametrize(
    ("source", "code"),
    [
        (as_text([row[4:] for row in wide()[:3]]), "no_company"),
        (Source("年报.pdf", b"%PDF-1.7\n"), "not_a_table"),
    ],
)
def test_a_file_that_cannot_be_shared_out_is_refused(source, code):
    assert [error.code for error in read_each([source], Options()).common.errors] == [code]


def test_a_file_that_is_too_large_is_to_be_split():
    (error,) = read_companies([Source("大.csv", bytes(21 * 2**20))], Options()).common.errors
    assert (error.code, error.values) == ("too_large_for_many", {"file": "大.csv"})


def test_a_real_export(shared):
    folder = shared / "statements" / "csmar"
    expected = json.loads((folder / "expected.json").read_text())
    sources = [Source(path.name, path.read_bytes()) for path in folder.glob("*.xlsx")]
    found = {one.key: one for one in read_companies(sources, Options(unit=expected["unit"])).companies}
    assert len(found) == 8
    got = statements(found[expected["company"]])
    for year, items in expected["statements"].items():
        assert {key: got[int(year)].get(key, 0) for key in items} == {
            k: Decimal(v or 0) for k, v in items.items()
        }
