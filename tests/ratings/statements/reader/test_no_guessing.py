"""Units, companies, signs and captions are worked out from the file, or asked."""

from decimal import Decimal

import pytest

from methodologies.engine import catalogue
from ratings.statements.reader.notation.vocabulary import normalise
from tests.support.reading import codes, figures, read_files, said
from tests.support.statements import BALANCE, CASH_FLOW, INCOME, as_text, as_xlsx, expected, table

LOSS = "credit_impairment_loss"


def year_of(*lines, unit="元"):
    return [[f"单位：{unit}"], ["项目", "2024年"], *lines]


def asked(reading):
    return [question.kind for question in reading.open_questions]


def test_no_unit_is_asked_for():
    reading = read_files(table()[1:])
    assert (asked(reading), reading.figures) == (["unit"], [])
    assert figures(table()[1:], answers={reading.questions[0].key: "万元"}) == expected()


def test_one_files_unit_says_nothing_of_another():
    assert asked(read_files(table(BALANCE), table(INCOME)[1:])) == ["unit"]


def test_a_stated_unit_outranks_the_option():
    reading = read_files(table(), unit="元")
    assert reading.statements() == expected()
    assert "unit_stated" in codes(reading.warnings)


@pytest.mark.parametrize(
    ("note", "yuan"),
    [("金额单位：人民币千元", 1000), ("（除特别注明外，金额单位均为人民币百万元）", 10**6),
     ("资产负债表（亿元）", 10**8), ("单位：元 币种：人民币", 1),
     ("RMB'000", 1000), ("单位:万", 10**4), ("人民币万元", 10**4)],
)  # fmt: skip
def test_ways_to_state_a_unit(note, yuan):
    assert figures([[note], ["项目", "2024年"], ["货币资金", 3]]) == {2024: {"cash": 3 * yuan}}


def test_field_codes_are_in_yuan_unless_the_figures_look_converted():
    header = ["ts_code", "ann_date", "end_date", "report_type", "money_cap", "total_cur_assets", "total_liab"]
    row = ["999999.SZ", "20250420", "20241231", "1"]
    reading = read_files([header, [*row, 2e8, 5e8, 4e8]])
    assert reading.statements()[2024]["cash"] == 200_000_000
    assert "unit_of_codes" in codes(reading.warnings)
    assert asked(read_files([header, [*row, 2e4, 5e4, 4e4]])) == ["unit"]


def test_a_number_format_that_shows_another_unit_is_asked_about():
    def show_in_wan(book):
        book.worksheets()[0].write(2, 1, 12_340_000, book.add_format({"num_format": "0!.0,"}))

    assert asked(read_files(as_xlsx(year_of(["货币资金"], unit="万元"), finish=show_in_wan))) == ["unit"]


@pytest.mark.parametrize("unit", ["千美元", "港币百万元", "万元 币种：港元"])
def test_a_foreign_currency_is_refused(unit):
    assert codes(read_files(year_of(["货币资金", 3], unit=unit)).errors) == ["foreign_currency"]


def test_a_ratio_is_never_scaled_and_a_bare_fraction_is_left():
    assert figures(year_of(["资本充足率", "12.5%"], unit="万元")) == {
        2024: {"capital_adequacy_ratio": Decimal("12.5")}
    }
    assert "fraction_or_percent" in codes(read_files(year_of(["资本充足率", "0.125"], ["存货", 1])).warnings)


def test_two_companies_are_asked_about():
    files = [
        [[f"编制单位：虚构{name}有限公司"], *year_of(["货币资金", n])] for n, name in enumerate("甲乙", 1)
    ]
    assert asked(read_files(*files)) == ["company"]
    assert figures(*files, company="虚构乙") == {2024: {"cash": 2}}
    assert codes(read_files(*files, company="虚构丙").errors) == ["company_not_found"]


def test_parent_company_statements_are_kept_apart():
    reading = read_files([["母公司资产负债表"], *table(BALANCE)])
    assert (reading.statements(), reading.parent_statements()) == ({}, expected(BALANCE))
    assert "no_full_year" in codes(reading.warnings)


def with_figures(lines, changes):
    return [(caption, key, changes.get(caption, figure)) for caption, key, figure in lines]


@pytest.mark.parametrize(
    ("changes", "loss"),
    [
        ({}, 2600),
        ({"信用减值损失": "2600", "资产减值损失": "900"}, 2600),
        ({"信用减值损失": "2600", "资产减值损失": "900", "二、营业总成本": "715900"}, 2600),
        ({"信用减值损失": "2600", "三、营业利润（亏损以“－”号填列）": "90800"}, -2600),
        ({"资产减值损失": "900", "三、营业利润（亏损以“－”号填列）": "90800"}, -2600),
    ],
)
def test_the_arithmetic_shows_the_sign_of_a_loss(changes, loss):
    assert figures(table(with_figures(INCOME, changes), [2024]))[2024][LOSS] == loss * 10_000


@pytest.mark.parametrize("sign", [1, -1])
def test_a_lenders_statement_with_costs_of_either_sign(sign):
    costs = {"二、营业支出": 500, "税金及附加": 10, "业务及管理费": 290, "信用减值损失": 200}
    rows = year_of(["一、营业收入", 900], ["利息收入", 1500], ["利息支出", sign * 700], ["投资收益", 100],
                   *([caption, sign * x] for caption, x in costs.items()), ["三、营业利润", 400])  # fmt: skip
    assert figures(rows) == {2024: {
        "revenue": 900, "lender_interest_income": 1500, "lender_interest_expense": 700,
        "investment_income": 100, "total_costs": 500, "taxes_and_surcharges": 10, "business_expenses": 290,
        LOSS: 200, "operating_profit": 400,
    }}  # fmt: skip


def test_a_sign_that_nothing_shows_is_asked_for():
    rows = year_of(["信用减值损失", -5], ["净利润", 9])
    reading = read_files(rows)
    assert (asked(reading), reading.statements()) == (["sign"], {2024: {"net_profit": 9}})
    assert figures(rows, loss_sign="negative")[2024][LOSS] == 5
    assert figures(year_of(["信用减值损失（损失以“-”号填列）", -5]))[2024][LOSS] == 5


def test_costs_and_payments_in_brackets_are_made_positive():
    rows = year_of(["营业收入", 90], ["减：营业成本", "(60)"], ["管理费用", "(5)"], ["财务费用", "(2)"],
                   ["其中：利息费用", "(3)"], ["利息收入", 1], ["支付的各项税费", "(4)"])  # fmt: skip
    assert figures(rows)[2024] == {
        "revenue": 90, "cost_of_sales": 60, "administrative_expenses": 5, "finance_costs": 2,
        "interest_expense": 3,
        "interest_income": 1, "taxes_paid": 4,
    }  # fmt: skip


def test_the_supplement_never_stands_in_for_the_income_statement():
    other = with_figures(CASH_FLOW, {"净利润": "64000"})
    reading = read_files(table(INCOME), table(other))
    assert reading.statements() == expected(INCOME + CASH_FLOW)
    assert "echo_differs" in codes(reading.warnings)
    assert LOSS not in figures(table(CASH_FLOW))[2024]


def test_the_parts_of_the_current_portion_are_not_long_term_debt():
    rows = year_of(
        ["一年内到期的非流动负债", 9],
        ["其中：长期借款", 5],
        ["应付债券", 4],
        ["流动负债合计", 20],
        ["长期借款", 70],
    )
    assert figures(rows)[2024] == {
        "current_portion_noncurrent_liabilities": 9, "current_liabilities": 20, "long_term_borrowings": 70
    }  # fmt: skip


def test_figures_that_disagree_are_shown_and_neither_is_taken():
    files = [year_of(["货币资金", 100], ["存货", 7]), year_of(["货币资金", 101], ["存货", 7])]
    reading = read_files(*files)
    assert reading.statements() == {2024: {"inventory": 7}}
    assert "100 (1.csv [B3]); 101 (2.csv [B3])" in said([reading.questions[0].notice])
    assert figures(*files, answers={"conflict:cash:2024": "101"})[2024]["cash"] == 101


def test_a_rounded_copy_agrees_with_the_exact_figure():
    files = [year_of(["货币资金", "1.23"], unit="亿元"), year_of(["货币资金", "123456789.01"])]
    assert figures(*files) == {2024: {"cash": Decimal("123456789.01")}}


def test_a_similar_caption_is_offered_and_read_only_once_confirmed():
    rows = year_of(["短期借款额", 5], ["存货", 1])
    reading = read_files(rows)
    assert reading.statements() == {2024: {"inventory": 1}}
    assert [(one.caption, one.suggestion) for one in reading.unused] == [
        ("短期借款额", "short_term_borrowings")
    ]
    confirmed = {normalise("短期借款额"): "short_term_borrowings"}
    assert figures(rows, captions=confirmed)[2024]["short_term_borrowings"] == 5


def test_a_vendors_zero_is_not_a_required_figure():
    zeros = [[caption, 0] for caption in ("应收票据", "商誉", "应付票据", "应付债券", "固定资产折旧等")]
    assert "depreciation" not in figures(as_text(year_of(["货币资金", 5], *zeros)))[2024]
    assert figures(year_of(["货币资金", 5], ["利息费用", 0]))[2024]["interest_expense"] == 0


def test_a_methodologys_own_items_are_read_by_their_keys():
    rows = year_of(["fleet_value", 3], ["vessels", 12], unit="万元")
    own = {"captions": {"fleet_value": "fleet_value", "vessels": "vessels"}, "unscaled": ("vessels",)}
    assert figures([*rows, ["cash", 1]], **own)[2024] == {
        "fleet_value": 30_000,
        "vessels": 12,
        "cash": 10_000,
    }


@pytest.mark.parametrize("language", ["zh", "en"])
def test_every_item_is_read_under_its_own_label(language):
    # Alone, these two labels may be a lender's lines.
    for key in set(catalogue()) - {"interest_income", "interest_expense"}:
        rows = year_of([catalogue()[key].label.get(language), 12])
        assert figures(rows, loss_sign="positive") == {2024: {key: 12}}
