"""The same invented statements, in each shape that they arrive in."""

from datetime import date
from itertools import zip_longest

import pytest

from ratings.statements.reader.results import Source
from tests.support.reading import codes, figures, read_files
from tests.support.statements import (
    BALANCE,
    EVERYTHING,
    INCOME,
    STATEMENTS,
    YEARS,
    amount,
    as_html,
    as_text,
    as_xls,
    as_xlsx,
    body,
    expected,
    issuer_workbook,
    table,
)

TWO = (2024, 2023)
FILLED = [line for line in EVERYTHING if line[2]]
FULL_WIDTH = str.maketrans("0123456789.,-", "０１２３４５６７８９．，－")


def halved(number):
    return number / 2


def in_yuan(number):
    return number * 10_000


@pytest.mark.parametrize(
    "save",
    [
        as_xlsx,
        as_xls,
        as_html,
        lambda rows: as_html(rows, encoding="gb18030"),
        lambda rows: as_text(rows, encoding="utf-8-sig"),
        lambda rows: as_text(rows, encoding="gb18030"),
        lambda rows: as_text(rows, "报表.xls", "\t", "utf-16"),
        lambda rows: as_text(rows, "报表.txt", "\t", "utf-16-be"),
        lambda rows: as_text(rows, delimiter=";"),
        lambda rows: as_xlsx(rows, "报表.csv"),
    ],
)
def test_formats_are_told_apart_by_content(save):
    assert figures(save(table())) == expected()


@pytest.mark.parametrize(
    "heading",
    [
        "{}", "{}年末", "{}年度", "{}年年报", "{}年报", "{}-12-31", "{}/12/31", "{}.12.31", "{}1231",
        "{}年12月31日", "FY{}",
        "{}A", "{}年1-12月", "{}年（经审计）", "{0}年末/{0}年度", "{0}年12月31日/{0}年度",
        "31/12/{}", "{}-12-31 00:00:00", "{}年\n12月31日", "{}年末余额", "{}年12月31日（已重述）",
        "{}年度金额", "{}年（末）", "{}-12-31 年报", "{}年度/末", "Dec 31, {}",
    ],
)  # fmt: skip
def test_headings_of_a_full_year(heading):
    assert figures(table(heading=heading)) == expected()


@pytest.mark.parametrize(
    "heading",
    ["2025年三季报", "2025-09-30", "2025年1-6月", "2025H1", "2025Q4", "2025中报", "2025年6月末", "2025-01-01",
     "2025E", "2025年（预测）", "19700101", "2025年第四季度", "同比增减", "2024年同比", "2024年占比(%)"],
)  # fmt: skip
def test_other_columns_are_left(heading):
    unit, header, *rows = table()
    rows = [[row[0], row[1] and 7, *row[1:]] for row in rows]
    assert figures([unit, [header[0], heading, *header[1:]], *rows]) == expected()


@pytest.mark.parametrize(
    "write",
    [
        lambda number: f"{number:,.2f}",
        lambda number: f"({-number:,.2f})" if number < 0 else f" {number:,.2f} ",
        lambda number: f"{number:,.2f}".translate(FULL_WIDTH),
        lambda number: f"{number / 10_000}亿",
        lambda number: f"¥{number:,.2f}".replace("-", "−"),
    ],
)
def test_ways_to_write_a_number(write):
    assert figures(table(write=write)) == expected()


def test_cells_that_carry_their_unit_need_no_other():
    rows = [
        ["科目\\时间", "2024"],
        ["货币资金", "513.66亿"],
        ["存货", "3432.1万"],
        ["资产总计", "1.2万亿"],
        ["商誉", "820.5"],
    ]
    assert {key: str(value.normalize()) for key, value in figures(rows)[2024].items()} == {
        "cash": "5.1366E+10", "inventory": "3.4321E+7", "total_assets": "1.2E+12", "goodwill": "820.5"
    }  # fmt: skip


def test_one_sheet_for_each_statement_and_the_origin_of_a_figure():
    reading = read_files(issuer_workbook())
    assert reading.statements() == expected()
    (origin,) = [f for f in reading.figures if (f.item, f.year) == ("revenue", 2023)]
    assert (str(origin.place), origin.caption, origin.unit) == (
        "虚构制造.xlsx [利润表!C6]",
        "其中:营业收入",
        "万元",
    )


def test_statements_stacked_on_one_sheet_each_in_its_own_unit():
    rows = [
        ["合并资产负债表"],
        *table(BALANCE),
        [],
        ["合并利润表"],
        ["单位：元"],
        *table(INCOME, write=in_yuan)[1:],
    ]
    assert figures(as_xlsx(rows)) == expected(BALANCE + INCOME)


def statutory(title, when, headings, lines, write=lambda number: number):
    rows = [
        [row[0], f"五、{n}" if n % 2 else n, *row[1:]] for n, row in enumerate(body(lines, TWO, write), 1)
    ]
    above = ["编制单位：虚构制造有限公司", when, "", "单位：万元 币种：人民币"]
    return [[title], above, ["项 目", "附注", *headings], *rows, ["法定代表人：甲", "会计机构负责人：乙"]]


@pytest.mark.parametrize(
    "headings", [("期末余额", "期初余额"), ("期末数", "年初数"), ("期末余额", "上年年末余额")]
)
def test_closing_and_opening_columns_take_the_date_above(headings):
    sheets = {
        "1": statutory("合并资产负债表", "2024年12月31日", headings, BALANCE),
        "2": statutory("母公司资产负债表", "2024年12月31日", headings, BALANCE, halved),
        "3": statutory("合并利润表", "2024年度", ("本期发生额", "上期发生额"), INCOME),
        "4": statutory("利润表", "2024年度", ("本期金额", "上期金额"), INCOME, halved),
    }
    assert figures(as_xlsx(sheets)) == expected(BALANCE + INCOME, TWO)
    assert figures([row for rows in sheets.values() for row in rows]) == expected(BALANCE + INCOME, TWO)


def test_a_real_date_cell_above_the_header():
    rows = statutory("资产负债表", date(2024, 12, 31), ("期末余额", "期初余额"), BALANCE)
    assert figures(as_xlsx(rows)) == expected(BALANCE, TWO)


def test_closing_columns_with_no_date_ask_for_the_year():
    rows = statutory("资产负债表", "", ("期末余额", "期初余额"), BALANCE)
    assert [question.kind for question in read_files(rows).open_questions] == ["year"]
    assert figures(rows, year=2024) == expected(BALANCE, TWO)


def test_a_workbook_that_is_dated_once():
    sheets = {
        "1": statutory("资产负债表", "2024年12月31日", ("期末余额", "期初余额"), BALANCE),
        "2": statutory("利润表", "", ("本期金额", "上期金额"), INCOME),
    }
    reading = read_files(as_xlsx(sheets))
    assert (reading.statements(), codes(reading.warnings)) == (
        expected(BALANCE + INCOME, TWO),
        ["date_shared"],
    )


def test_an_interim_report_gives_no_full_year_but_its_opening_balances():
    rows = statutory("资产负债表", "2024年9月30日", ("期末余额", "年初余额"), BALANCE)
    assert figures(rows) == expected(BALANCE, [2023])
    rows = statutory("利润表", "2024年1-9月", ("本期金额", "上期金额"), INCOME)
    assert figures(rows) == {}
    assert list(read_files(rows).interim_statements()) == ["2023-09-30", "2024-09-30"]


def test_the_month_is_not_the_year():
    rows = statutory("利润表", "2024年12月", ("本年累计金额", "本期金额"), INCOME)
    assert figures(rows) == expected(INCOME, [2024])


@pytest.mark.parametrize("headings", [("期末余额", "年初余额"), ("2024年12月31日", "2023年12月31日")])
def test_assets_and_liabilities_side_by_side(headings):
    halves = zip_longest(body(BALANCE[:10], TWO), body(BALANCE[10:], TWO), fillvalue=[""] * 3)
    rows = [
        [left[0], n, *left[1:], right[0], n + 30, *right[1:]] for n, (left, right) in enumerate(halves, 1)
    ]
    header = ["资产", "行次", *headings, "负债和所有者权益（或股东权益）", "行次", *headings]
    above = [
        ["资产负债表"],
        [*[""] * 7, "会企01表"],
        ["编制单位：虚构制造", "", "", "2024年12月31日", "", "", "", "单位：万元"],
    ]
    assert figures(as_xlsx([*above, header, *rows])) == expected(BALANCE, TWO)


def test_group_and_company_columns_under_merged_headings():
    group, company = body(BALANCE, TWO), body(BALANCE, TWO, halved)
    by_year = [[g[0], g[1], c[1], g[2], c[2]] for g, c in zip(group, company, strict=True)]
    header = [["项目", "2024年末", "", "2023年末", ""], ["", "合并", "母公司", "合并", "母公司"]]
    assert figures([["单位：万元"], *header, *by_year]) == expected(BALANCE, TWO)
    by_scope = [g + c[1:] for g, c in zip(group, company, strict=True)]
    header = [["", "本集团", "", "本公司", ""], ["项目", *["2024年末", "2023年末"] * 2]]
    assert figures([["合并及公司资产负债表"], ["单位：万元"], *header, *by_scope]) == expected(BALANCE, TWO)


def test_amounts_beside_their_shares():
    rows = [[row[0], row[1], row[1] and "12.5", row[2], row[2] and "11.5"] for row in body(BALANCE, TWO)]
    header = [["项目", "2024年末", "", "2023年末", ""], ["", "金额", "占比", "金额", "占比"]]
    assert figures([["单位：万元、%"], *header, *rows]) == expected(BALANCE, TWO)


def test_a_terminal_export_with_rows_of_facts_above_and_below():
    def row(label, value):
        return [label, *[value] * 5]

    rows = [
        ["虚构制造[999999.SZ] - 财务报表"],
        ["", date(2025, 9, 30), *(date(year, 12, 31) for year in YEARS)],
        ["报告期", "三季报", *["年报"] * 4],
        row("报表类型", "合并报表"),
        *([f"    {line[0]}", line[1] and 1, *line[1:]] for line in body()),
        row("显示币种", "CNY"), row("原始币种", "CNY"), row("转换汇率", 1), row("单位", "万元"),
        row("审计意见(境内)", "标准无保留意见"), row("公告日期", date(2025, 4, 1)),
        row("数据来源", "公司公告值"), [], ["数据来源：虚构终端"],
    ]  # fmt: skip
    assert figures(as_xlsx(rows)) == expected()


def test_a_data_browser_with_the_period_in_each_heading():
    pairs = [(line, year) for year in TWO for line in BALANCE[1:]]
    header = [f"{line[0]}\n[报告期] {year}年报\n[报表类型] 合并报表\n[单位] 万元" for line, year in pairs]
    values = [amount(line[2], year) for line, year in pairs]
    rows = [
        ["证券代码", "证券简称", *header],
        ["999998.SZ", "虚构甲", *map(halved, values)],
        ["999999.SZ", "虚构乙", *values],
    ]
    assert figures(as_xlsx([*rows, ["数据来源：虚构终端"]]), company="999999") == expected(BALANCE, TWO)


def test_periods_down_the_sheet():
    header = ["", "报告日", *(line[0] for line in FILLED), "公告日期", "币种", "类型"]
    rows = [
        [
            n,
            f"{year}{day}",
            *(write(amount(line[2], year)) for line in FILLED),
            f"{year + 1}0420",
            "CNY",
            scope,
        ]
        for n, year in enumerate(YEARS)
        for day, scope, write in [
            ("1231", "合并期末", in_yuan),
            ("0630", "合并期末", halved),
            ("1231", "母公司期末", halved),
        ]
    ]
    assert figures([header, *rows], unit="元") == expected()


def test_a_research_database_with_codes_joined_to_captions():
    lines = BALANCE[1:]
    header = ["最新股票代码_Lstkcd", "截止日期_EndDt", "报表类型_ReportType", "合并标识_ConFlg"]
    header += [f"{line[0]}(万元)_Field{n}" for n, line in enumerate(lines)]
    rows = [
        ["999999", f"{year}-12-31", "Q4", flag, *(amount(line[2], year) / flag for line in lines)]
        for year in YEARS
        for flag in (1, 2)
    ]
    assert figures([header, *rows]) == expected(BALANCE)


@pytest.mark.parametrize(
    "header",
    [("日期", "科目", "金额(万元)"), ("date", "caption", "value"), ("年份", "项目名称", "数值"), None],
)
@pytest.mark.parametrize("when", ["{}-12-31", "{}"])
def test_long_form(header, when):
    rows = [[when.format(year), line[0], amount(line[2], year)] for year in YEARS for line in FILLED]
    assert figures([header, *rows] if header else rows, unit="万元") == expected()


def test_long_form_by_caption_with_a_unit_and_a_statement_on_each_row():
    rows = [
        ["999999", name, line[0], f"{year}年报", amount(line[2], year), "万元"]
        for name, lines in STATEMENTS.items()
        for line in lines
        for year in YEARS
    ]
    assert figures([["股票代码", "报表", "科目", "报告期", "金额", "单位"], *rows]) == expected()


def test_captions_in_two_languages():
    rows = [
        ["单位：万元"],
        ["项目 Item", "2024"],
        ["货币资金\nCash at bank", 5],
        ["营业收入 YoY", 9],
        ["营业收入 Revenue", 7],
    ]
    assert figures(rows) == {2024: {"cash": 50_000, "revenue": 70_000}}


def test_a_web_page_with_spans_and_text_around_the_table():
    page = """<h2>合并资产负债表</h2><p>单位：千元</p><table><tr><th rowspan=2>项目<th colspan=2>2024年末
        <tr><th>母公司<th>合并<tr><td><b>货币资金</b><td>1<td>1,200<sup>1</sup></table>"""
    assert figures(Source("page.xls", page.encode())) == {2024: {"cash": 1_200_000}}


def test_a_cover_sheet_gives_the_unit_and_a_hidden_sheet_is_left():
    sheets = {"封面": [["金额单位：万元"]], "报表": table()[1:], "旧稿": table(write=halved)}
    reading = read_files(as_xlsx(sheets, finish=lambda book: book.get_worksheet_by_name("旧稿").hide()))
    assert reading.statements() == expected()
    assert "hidden_sheet" in codes(reading.warnings)
