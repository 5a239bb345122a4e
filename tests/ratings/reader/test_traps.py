"""Small files that invite a misreading. A semicolon ends a row."""

import pytest

from ratings.reader.results import Source
from tests.support.reading import codes, figures, read_files
from tests.support.statements import BALANCE, as_xlsx, expected, table


def in_yuan(text):
    return Source("报表.csv", f"单位：元;{text};".replace(";", "\n").encode())


@pytest.mark.parametrize(
    ("text", "cash"),
    [
        ("项目,2024,2023;其他应收款,2018,2017;货币资金,2020,2019", {2024: 2020, 2023: 2019}),
        ("报告期,2024,2023;货币资金,5,6", {2024: 5, 2023: 6}),
        ("报告期,货币资金,其他;2024,5,1", {2024: 5}),
        ("项目,2024年,2023年;,6月30日,12月31日;货币资金,5,6", {2023: 6}),
        ("项目,2019年12月31日,2019年1月1日;货币资金,5,6", {2019: 5}),
        ("年份,季度,货币资金;2024,1,5;2024,4,7;2025,1,3", {2024: 7}),
        ("年份,月份,货币资金;2024,12,7;2025,6,3", {2024: 7}),
        ("年度,报告期,货币资金;2024,年报,7;2025,中报,3", {2024: 7}),
        ("2024年12月31日;项目,金额;货币资金,5", {2024: 5}),
        ("项目,2024;合并报表,;货币资金,9;母公司报表,;货币资金,5", {2024: 9}),
        ("项目,2024;货币资金（母公司）,5;货币资金（合并）,9", {2024: 9}),
        ("项目,2024;货币资金,500;同比增长率（%）,;货币资金,12.5", {2024: 500}),
        ("项目,2024年（万元）,2023年;货币资金,5,6", {2024: 50_000, 2023: 6}),
        ("项目,单位,2024;货币资金,万元,5", {2024: 50_000}),
    ],
)
def test_only_the_year_end_balance_is_taken(text, cash):
    assert figures(in_yuan(text)) == {year: {"cash": value} for year, value in cash.items()}


@pytest.mark.parametrize(
    "text",
    [
        "2024年半年度利润表;项目,2024年,2023年;营业收入,5,6",
        ",截至6月30日止六个月,;项目,2024年,2023年;营业收入,5,6",
        "科目,2024-12-31,2024-09-30,2024-06-30,2024-03-31;营业收入,10,9,9,8",
    ],
)
def test_part_of_a_year_never_passes_for_the_year(text):
    assert "no_full_year" in codes(read_files(in_yuan(text)).errors)


@pytest.mark.parametrize(
    "text",
    [
        "code,date,货币资金;999998,2024-12-31,1;999999,2023-12-31,3",
        "名称,日期,货币资金;虚构甲,2024-12-31,1;虚构乙,2023-12-31,3",
        ",虚构甲公司,虚构乙公司;项目,2024,2023;货币资金,1,2",
    ],
)
def test_two_companies_are_never_joined(text):
    assert [question.kind for question in read_files(in_yuan(text)).open_questions] == ["company"]


def test_schedules_and_the_statement_of_equity_are_not_the_balance_sheet():
    sheets = {
        "报表": table(BALANCE),
        "递延所得税": [["单位：万元"], ["项目", "2024"], ["租赁负债", 3]],
        "所有者权益变动表": [["单位：万元"], ["项目", "2024"], ["所有者权益合计", 4]],
    }
    reading = read_files(as_xlsx(sheets))
    assert (reading.statements(), reading.questions) == (expected(BALANCE), [])
    assert "schedule" in codes(reading.warnings)


def test_a_table_of_percentages_gives_no_amounts():
    reading = read_files([["单位：%"], ["项目", "2024"], ["资产总计", 100]], unit="元")
    assert (reading.figures, codes(reading.warnings)) == ([], ["percent_for_amount"])
