"""Captions that mean different lines in different places. A semicolon ends a row."""

from decimal import Decimal

import pytest

from ratings.statements.reader.notation.vocabulary import normalise
from tests.support.reading import codes, figures, in_yuan, read_files


@pytest.mark.parametrize(
    ("lines", "found"),
    [
        ("资本公积,1;其他综合收益,2", {"capital_reserve": 1, "accumulated_other_comprehensive_income": 2}),
        ("所得税费用,1;七、其他综合收益,2;外币报表折算差额,3",
         {"income_tax": 1, "other_comprehensive_income": 2}),
        ("应付债券,9;其中：优先股,1;永续债,2;其他权益工具,8;其中：永续债,3",
         {"bonds_payable": 9, "preference_shares_in_bonds": 1, "perpetuals_in_bonds": 2,
          "other_equity_instruments": 8, "perpetual_bonds": 3}),
        ("无形资产摊销,1;信用减值损失,2;预计负债,3;财务费用,4;存货的减少,5;其他,6",
         {"intangible_amortization": 1, "credit_impairment_provisions": 2, "supplement_finance_costs": 4,
          "inventory_decrease": 5, "other_reconciling_items": 6}),
        ("营业成本,1;投资损失,2;其他,3;营业利润,4", {"cost_of_sales": 1, "operating_profit": 4}),
        ("其他应收款合计,9;其中：应收利息,2;其他应收款,7",
         {"other_receivables": 9, "interest_receivable": 2}),
        ("固定资产原值,9;累计折旧,2;固定资产净值,7;固定资产减值准备,1;固定资产,6", {"fixed_assets": 6}),
        ("递延收益,1;流动负债合计,5;递延收益,2", {"current_liabilities": 5, "deferred_income": 2}),
        ("利润总额,9;利息支出,2", {"profit_before_tax": 9}),
        ("利润总额,9;减：所得税费用,(2);净利润,7",
         {"profit_before_tax": 9, "income_tax": 2, "net_profit": 7}),
        ("利润总额,9;减：所得税费用,(2);净利润,11",
         {"profit_before_tax": 9, "income_tax": -2, "net_profit": 11}),
        ("减：库存股,(2);偿还债务所支付的现金,(3)",
         {"treasury_shares": 2, "debt_repaid": 3}),
        ("一、营业收入,;利息净收入,8;其他收益,1;小计,9;"
         "二、营业支出,;业务及管理费,(4);小计,(4)",
         {"net_interest_income": 8, "other_income": 1, "revenue": 9,
          "business_expenses": 4, "total_costs": 4}),
        ("应收账款（净额）,1;+无形资产摊销,2;利息费用（费用化）,3;期末货币资金,4",
         {"accounts_receivable": 1, "intangible_amortization": 2, "interest_expense": 3, "cash": 4}),
        ("Net Cash Flow from Operating Activities,1;"
         "Debt Investment,2;Total noncurrent assets,3",
         {"operating_cash_flow": 1, "debt_investments": 2, "noncurrent_assets": 3}),
        ("货币资金（Cash at bank）,1;Invtr_存货,2;营业收入(CAGR),3", {"cash": 1, "inventory": 2}),
        ("存货,1;资产总计（母公司口径）,2;Total assets growth,3", {"inventory": 1}),
    ],
)  # fmt: skip
def test_a_caption_is_read_by_its_place(lines, found):
    assert figures(in_yuan(f"项目,2024;{lines}")) == {2024: found}


def test_a_caption_that_names_its_basis_is_read_with_a_warning():
    reading = read_files(in_yuan("项目,2024;期末担保责任余额（折算前口径）,5"))
    assert (reading.statements(), codes(reading.warnings)) == (
        {2024: {"guarantee_balance": 5}},
        ["qualified"],
    )


def test_earnings_per_share_are_never_scaled():
    read = figures(in_yuan("项目,2024;净利润,5;（一）基本每股收益（元/股）,0.35", unit="单位：万元;"))
    assert read == {2024: {"net_profit": 50_000, "basic_earnings_per_share": Decimal("0.35")}}


@pytest.mark.parametrize(("year", "printed"), [(2016, 10), (2024, -10), (2024, 10)])
def test_asset_impairment_is_a_positive_loss_in_either_format(year, printed):
    text = f"项目,{year};营业收入,100;营业成本,60;资产减值损失,{printed};营业利润,30"
    assert figures(in_yuan(text))[year]["asset_impairment_loss"] == 10


def test_a_caption_that_the_agency_mapped_still_gives_that_item():
    source = in_yuan("项目,2024;应付短期融资款,5")
    assert [one.suggestion for one in read_files(source).unused] == ["other_short_term_debt"]
    mapped = {normalise("应付短期融资款"): "other_short_term_debt"}
    assert figures(source, captions=mapped) == {
        2024: {"short_term_financing_payable": 5, "other_short_term_debt": 5}
    }


def test_a_floats_noise_in_text_is_dropped():
    assert figures(in_yuan("项目,2024;存货,174144069958.24997"))[2024]["inventory"] == Decimal(
        "174144069958.25"
    )
