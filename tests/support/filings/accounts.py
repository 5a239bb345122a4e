"""Invented statements that add up, for any invented company and period."""

import random
from decimal import Decimal

# (caption, item, about how many 万元 or else the lines that it adds).
BALANCE = [
    ("流动资产：", None, None),
    ("货币资金", "cash", 180_000),
    ("结算备付金", None, None),
    ("应收票据", "notes_receivable", 21_000),
    ("应收账款", "accounts_receivable", 96_000),
    ("其他应收款", "other_receivables", 9_000),
    ("存货", "inventory", 120_000),
    (
        "流动资产合计",
        "current_assets",
        "cash notes_receivable accounts_receivable other_receivables inventory",
    ),
    ("非流动资产：", None, None),
    ("固定资产", "fixed_assets", 558_000),
    ("商誉", "goodwill", 12_000),
    ("非流动资产合计", "noncurrent_assets", "fixed_assets goodwill"),
    ("资产总计", "total_assets", "current_assets noncurrent_assets"),
    ("短期借款", "short_term_borrowings", 80_000),
    ("应付账款", "accounts_payable", 135_000),
    ("一年内到期的非流动负债", "current_portion_noncurrent_liabilities", 30_000),
    (
        "流动负债合计",
        "current_liabilities",
        "short_term_borrowings accounts_payable current_portion_noncurrent_liabilities",
    ),
    ("长期借款", "long_term_borrowings", 140_000),
    ("应付债券", "bonds_payable", 50_000),
    ("非流动负债合计", "noncurrent_liabilities", "long_term_borrowings bonds_payable"),
    ("负债合计", "total_liabilities", "current_liabilities noncurrent_liabilities"),
    ("所有者权益（或股东权益）合计", "total_equity", "total_assets -total_liabilities"),
    ("负债和所有者权益（或股东权益）总计", "total_liabilities_and_equity", "total_assets"),
]
INCOME = [
    ("一、营业收入", "revenue", 800_000),
    ("减：营业成本", "cost_of_sales", 560_000),
    ("税金及附加", "taxes_and_surcharges", 6_000),
    ("销售费用", "selling_expenses", 31_000),
    ("管理费用", "administrative_expenses", 34_000),
    ("财务费用", "finance_costs", 11_000),
    ("其中：利息费用", "interest_expense", 13_200),
    (
        "二、营业利润（亏损以“－”号填列）",
        "operating_profit",
        "revenue -cost_of_sales -taxes_and_surcharges "
        "-selling_expenses -administrative_expenses -finance_costs",
    ),
    ("加：营业外收入", "non_operating_income", 900),
    ("三、利润总额（亏损总额以“－”号填列）", "profit_before_tax", "operating_profit non_operating_income"),
    ("减：所得税费用", "income_tax", 17_000),
    ("四、净利润（净亏损以“－”号填列）", "net_profit", "profit_before_tax -income_tax"),
]
CASH_FLOW = [
    ("一、经营活动产生的现金流量：", None, None),
    ("销售商品、提供劳务收到的现金", "sales_receipts", 860_000),
    ("经营活动现金流入小计", "operating_inflows", "sales_receipts"),
    ("购买商品、接受劳务支付的现金", "purchases_paid", 590_000),
    ("支付给职工以及为职工支付的现金", "staff_paid", 70_000),
    ("支付的各项税费", "taxes_paid", 41_000),
    ("经营活动现金流出小计", "operating_outflows", "purchases_paid staff_paid taxes_paid"),
    ("经营活动产生的现金流量净额", "operating_cash_flow", "operating_inflows -operating_outflows"),
    ("购建固定资产、无形资产和其他长期资产支付的现金", "capital_expenditure", 162_000),
    ("投资活动现金流出小计", "investing_outflows", "capital_expenditure"),
    ("投资活动产生的现金流量净额", "investing_cash_flow", "-investing_outflows"),
]
SUPPLEMENT = [
    ("1．将净利润调节为经营活动现金流量：", None, None),
    ("净利润", "net_profit", "net_profit"),
    ("固定资产折旧、油气资产折耗、生产性生物资产折旧", "depreciation", 38_000),
    ("无形资产摊销", "intangible_amortization", 2_100),
    ("长期待摊费用摊销", "prepaid_amortization", 400),
    ("经营活动产生的现金流量净额", "operating_cash_flow", "operating_cash_flow"),
]
STATEMENTS = {"资产负债表": BALANCE, "利润表": INCOME, "现金流量表": CASH_FLOW}
MAIN = BALANCE + INCOME + CASH_FLOW


def figures(company, period, lines=MAIN):
    """In 元. They are whole hundreds, so that 万元 prints them exactly."""
    chance, found = random.Random(f"{company} {period}"), {}
    for _caption, key, rule in MAIN + SUPPLEMENT:
        if isinstance(rule, int):
            found[key] = Decimal(chance.randint(rule * 95, rule * 105) * 100)
        elif rule:
            found[key] = sum(-found[name[1:]] if name[0] == "-" else found[name] for name in rule.split())
    return {key: found[key] for _caption, key, _rule in lines if key}


def rows(lines, columns, unit=1, write="{:,.2f}".format):
    """`columns` maps each heading to its company and period."""
    sets = [figures(*whose, lines) for whose in columns.values()]
    body = [[caption, *(write(one[key] / unit) if key else "" for one in sets)] for caption, key, _ in lines]
    return [["项目", *columns], *body]
