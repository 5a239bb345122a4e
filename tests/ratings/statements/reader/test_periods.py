"""Part years, single months and the parent company. A semicolon ends a row."""

import pytest

from ratings.statements.reader import pipeline
from ratings.statements.reader.formats import read_sheets
from tests.support.reading import codes, figures, in_yuan, read_files

BOTH, BALANCE = {"cash": 5, "revenue": 7}, {"cash": 5}


@pytest.mark.parametrize(
    ("heading", "closing", "found"),
    [
        ("2025年三季报", "2025-09-30", BOTH), ("2025-03-31", "2025-03-31", BOTH),
        ("2025年1-6月", "2025-06-30", BOTH),
        ("2025H1", "2025-06-30", BOTH), ("2025Q1", "2025-03-31", BOTH),
        ("2025年前三季度", "2025-09-30", BOTH),
        ("2025年3月末/2025年1-3月", "2025-03-31", BOTH), ("2024-01-01至2024-02-29", "2024-02-29", BOTH),
        ("2025年1-3月/末", "2025-03-31", BOTH), ("2025年9月（末）", "2025-09-30", BOTH),
        ("2025年7-9月", "2025-09-30", BALANCE), ("2025年第三季度", "2025-09-30", BALANCE),
        ("2025年5月", "2025-05-31", BALANCE), ("2025-04-01至2025-06-30", "2025-06-30", BALANCE),
    ],
)  # fmt: skip
def test_a_part_year_keeps_its_flows_only_if_they_run_from_january(heading, closing, found):
    reading = read_files(in_yuan(f"项目,{heading};货币资金,5;营业收入,7"))
    assert (reading.statements(), reading.interim_statements()) == ({}, {closing: found})
    assert ("flows_left" in codes(reading.warnings)) == (found == BALANCE)


@pytest.mark.parametrize(
    "heading", ["2025-01-01", "2025年下半年", "2025TTM", "2025Q4", "2025年1-6月（预测）"]
)
def test_a_period_that_cannot_be_placed_is_left(heading):
    reading = read_files(in_yuan(f"项目,{heading},2024年;营业收入,7,9"))
    assert (reading.statements(), reading.interim) == ({2024: {"revenue": 9}}, [])


def test_quarters_whose_revenue_accumulates_are_years_to_date():
    reading = read_files(in_yuan("项目,202403,202406,202409,202412;营业收入,10,21,33,44"))
    assert reading.statements() == {2024: {"revenue": 44}}
    assert reading.interim_statements()["2024-09-30"] == {"revenue": 33}


def test_a_quarterly_report():
    reading = read_files(
        in_yuan("资产负债表;2025年3月31日;项目,期末余额,期初余额;货币资金,5,6"),
        in_yuan("利润表;2025年1-3月;项目,本期金额,上期金额;营业收入,7,8"),
    )
    assert reading.statements() == {2024: {"cash": 6}}
    assert reading.interim_statements() == {"2024-03-31": {"revenue": 8}, "2025-03-31": BOTH}


@pytest.mark.parametrize(
    "text",
    [
        "利润表;2024年12月;项目,本期金额;营业收入,7",
        "利润表;2024年第12期;项目,金额;营业收入,7",
        "利润表（月报）;2024年12月31日;项目,本期金额;营业收入,7",
        "项目,2024年12月;营业收入,7",
    ],
)
def test_december_is_not_the_year_unless_the_analyst_says_so(text):
    reading = read_files(in_yuan(text))
    assert (reading.all_figures, [question.kind for question in reading.open_questions]) == ([], ["span"])
    assert figures(in_yuan(text), december="year") == {2024: {"revenue": 7}}
    assert figures(in_yuan(text), answers={reading.questions[0].key: "month"}) == {}


@pytest.mark.parametrize(
    "text",
    [
        "项目,2024年10月,2024年11月,2024年12月;营业收入,5,6,7",
        "项目,2024年10月,2024年11月,2024年12月;营业收入,7,7,8",
        "项目,2024-10-31,2024-11-30,2024-12-31;营业收入,8,7,20",
        "利润表;2024年12月1日至2024年12月31日;项目,本期金额;营业收入,7",
        "利润表;2024年12月31日;项目,本月数;营业收入,7",
        "项目,2024年;,12月;营业收入,7",
    ],
)
def test_a_months_income_statement_is_not_a_years(text):
    assert read_files(in_yuan(text)).figures == []


def test_the_parent_is_kept_beside_the_group_and_its_faults_refuse_nothing():
    reading = read_files(
        in_yuan("项目,2024年,,2025-03-31;,合并,母公司,母公司;货币资金,9,5,4;存货,3,见附注,1")
    )
    assert reading.statements() == {2024: {"cash": 9, "inventory": 3}}
    assert (reading.parent_statements(), reading.interim) == ({2024: {"cash": 5}}, [])
    assert {"cell_left", "parent_interim"} <= set(codes(reading.warnings))


def test_an_unproved_figure_is_unconfirmed_and_gives_way_to_a_proved_one(monkeypatch):
    def doubting(source):
        (sheet,) = read_sheets(source)
        sheet.unproved = {(2, 1), (3, 1)}
        return [sheet]

    monkeypatch.setattr(pipeline, "read_sheets", doubting)
    reading = read_files(in_yuan("项目,2024;货币资金,5;存货,6;存货,7"))
    assert (reading.statements(), reading.unconfirmed_statements()) == (
        {2024: {"inventory": 7}},
        {2024: BALANCE},
    )
