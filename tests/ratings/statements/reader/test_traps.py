"""Small files that invite a misreading. A semicolon ends a row."""

import pytest

from tests.support.reading import codes, figures, in_yuan, read_files
from tests.support.statements import BALANCE, as_xlsx, expected, table

CURRENT_PORTION = "current_portion_noncurrent_assets"


@pytest.mark.parametrize(
    ("text", "cash"),
    [
        ("项目,2024,2023;代垫款项,2018,2017;货币资金,2020,2019", {2024: 2020, 2023: 2019}),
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
        ("项目,24-12-31,24-09-30,2023.12,2023.9,Dec-22;货币资金,1,2,3,4,5", {2024: 1, 2023: 3, 2022: 5}),
        ("项目,2024年决算,2025年预算,2023年末/度;货币资金,1,2,3", {2024: 1, 2023: 3}),
        ("项目,2024-12-31,2023-12-31;报表日期,2025-03-20,2024-04-29;货币资金,5,6", {2024: 5, 2023: 6}),
        ("2025,年,6,月,30,日,会企01表,甲,乙;项目,期末余额,年初余额;货币资金,5,6", {2024: 6}),
        ("2024年（1月至12月）;项目,期末余额;货币资金,5", {2024: 5}),
        ("2024年中期票据申报材料;项目,2024年,2023年;货币资金,5,6", {2024: 5, 2023: 6}),
        ("虚构公司及子公司合并资产负债表;项目,2024;货币资金,5", {2024: 5}),
        ("项目,2024年,,2023年,;货币资金,,5,,6", {2024: 5, 2023: 6}),
        ("起始日期,2024-10-01,2023-01-01;截止日期,2024-12-31,2023-12-31;货币资金,5,6", {2023: 6}),
        ("截至2025年9月;项目,2025年,2024年,2023年;货币资金,5,6,7", {2024: 6, 2023: 7}),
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
        "科目,2024-12-31,2024-09-30,2024-06-30;营业收入,12,13,14",
        "利润表,2025年9月;项目,2025年,2024年;营业收入,5,6",
        "利润表,2024年第6期;项目,本年累计金额,上年同期;营业收入,5,6",
        "利润表,二〇二四年六月三十日;项目,本期金额,上期金额;营业收入,5,6",
        "2025年财务报表（9月）;项目,本期金额,上期金额;营业收入,5,6",
        "项目,2024-12-31;期间跨度,3个月;营业收入,5",
        "开始日期,截止日期,营业收入;2024-10-01,2024-12-31,5",
    ],
)
def test_part_of_a_year_never_passes_for_the_year(text):
    reading = read_files(in_yuan(text))
    assert not reading.figures
    assert {"no_full_year", "flows_left"} & set(codes(reading.errors + reading.warnings))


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


@pytest.mark.parametrize(
    "title",
    [
        "资产负债表（母）",
        "资产负债表（公司）",
        "本公司资产负债表",
        "资产负债表（非合并）",
        "资产负债表（本级）",
        "备考合并资产负债表",
        "子公司资产负债表",
        "主要子公司财务数据",
        "分部报告",
        "共同比资产负债表",
        "资产负债表（同比增长率）",
        "资产负债表-结构百分比",
    ],
)
def test_a_title_that_rules_the_table_out(title):
    reading = read_files(in_yuan(f"{title};项目,2024;货币资金,5"))
    assert not reading.figures
    assert reading.errors or reading.warnings


@pytest.mark.parametrize(
    "note",
    [
        "Unit: CNY 10 thousand",
        "单位：人民币万元（除特别注明外）",
        "单位：万元（每股指标除外）",
        "本报表以人民币万元为单位",
        "显示单位：万元",
    ],
)
def test_wordings_of_a_unit(note):
    assert figures([[note], ["项目", "2024"], ["货币资金", 5]]) == {2024: {"cash": 50_000}}


@pytest.mark.parametrize(
    ("lines", "found"),
    [
        (
            "其他流动负债,50;其中：应付债券,40;应付债券,7",
            {"other_current_liabilities": 50, "bonds_payable": 7},
        ),
        (
            "一年内到期的非流动资产,30;其中：长期应收款,20;债权投资,10;存货,1",
            {CURRENT_PORTION: 30, "inventory": 1},
        ),
        (
            "一年内到期的非流动资产,30;长期应收款,60;其中：应收融资租赁款,59",
            {CURRENT_PORTION: 30, "long_term_receivables": 60},
        ),
        ("长期应收款,60;其中：应收融资租赁款,59", {"long_term_receivables": 60, "lease_receivables": 59}),
        (
            "其他流动负债,9;其中：,;长期借款,5;应付债券,4;长期借款,70",
            {"other_current_liabilities": 9, "long_term_borrowings": 70},
        ),
    ],
)
def test_a_part_of_another_line_is_not_the_item(lines, found):
    assert figures(in_yuan(f"项目,2024;{lines}")) == {2024: found}


def test_a_balance_caption_in_the_income_statement_is_a_movement():
    reading = read_files(
        in_yuan("利润表;项目,2024;营业收入,300;担保赔偿准备金,60;存货,5;未到期责任准备金余额,7")
    )
    assert reading.statements() == {2024: {"revenue": 300, "unearned_premium_reserve": 7}}
    assert "movements" in codes(reading.warnings)


def test_a_part_that_was_left_is_pointed_out():
    reading = read_files(in_yuan("项目,2024;存货,1;其他流动负债,50;其中：应付债券,40"))
    assert [(one.suggestion, one.is_hint) for one in reading.unused if one.suggestion] == [
        ("bonds_payable", True)
    ]


def test_a_figure_before_its_allowance_is_not_taken():
    text = (
        "项目,2024,2023;应收账款,100,90;减：坏账准备,10,9;应收账款净额,90,81;存货,50,40;减：存货跌价准备,,4"
    )
    reading = read_files(in_yuan(text))
    assert reading.statements() == {
        2024: {"accounts_receivable": 90, "inventory": 50},
        2023: {"accounts_receivable": 81},
    }
    assert "gross" in codes(reading.warnings)


@pytest.mark.parametrize(
    ("lines", "found"),
    [
        ("一年内到期的非,;流动负债,6", {"current_portion_noncurrent_liabilities": 6}),
        ("一年内到期的非,6;流动负债,", {"current_portion_noncurrent_liabilities": 6}),
        ("购建固定资产、无形资产和其他长,;期资产支付的现金,3", {"capital_expenditure": 3}),
        ("归属于母公司股东的,;净利润,9", {"parent_net_profit": 9}),
        ("归属于母公司,;所有者权益合计,9", {"parent_equity": 9}),
        ("其他,4;债权投资,", {}),
    ],
)
def test_a_caption_that_runs_over_two_rows(lines, found):
    assert figures(in_yuan(f"项目,2024;存货,1;{lines}")) == {2024: {"inventory": 1, **found}}
