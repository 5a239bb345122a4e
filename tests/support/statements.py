"""An invented manufacturer's statements, and the files that they might arrive in."""

import csv
import io
from decimal import Decimal

import xlsxwriter
import xlwt

from ratings.statements.reader.results import Source

YEARS = (2024, 2023, 2022, 2021)
# (caption, item, 2024's figure in 万元). Earlier years shrink in proportion, so that every total still holds.
BALANCE = [
    ("流动资产：", None, None),
    ("货币资金", "cash", "182340.50"),
    ("应收票据", "notes_receivable", "21000"),
    ("应收账款", "accounts_receivable", "96000"),
    ("存货", "inventory", "120500"),
    ("其他流动资产", "other_current_assets", "10159.50"),
    ("流动资产合计", "current_assets", "430000"),
    ("固定资产", "fixed_assets", "558000"),
    ("商誉", "goodwill", "12000"),
    ("资产总计", "total_assets", "1000000"),
    ("短期借款", "short_term_borrowings", "80000"),
    ("应付票据", "notes_payable", "15000"),
    ("应付账款", "accounts_payable", "135000"),
    ("一年内到期的非流动负债", "current_portion_noncurrent_liabilities", "30000"),
    ("流动负债合计", "current_liabilities", "260000"),
    ("长期借款", "long_term_borrowings", "140000"),
    ("应付债券", "bonds_payable", "50000"),
    ("负债合计", "total_liabilities", "450000"),
    ("归属于母公司所有者权益合计", "parent_equity", "520000"),
    ("少数股东权益", "minority_interests", "30000"),
    ("所有者权益（或股东权益）合计", "total_equity", "550000"),
]
INCOME = [
    ("一、营业总收入", "total_revenue", "800000"),
    ("其中：营业收入", "revenue", "799000"),
    ("利息收入", "lender_interest_income", "1000"),
    ("二、营业总成本", "total_costs", "712400"),
    ("其中：营业成本", "cost_of_sales", "610000"),
    ("利息支出", "lender_interest_expense", "400"),
    ("税金及附加", "taxes_and_surcharges", "6000"),
    ("销售费用", "selling_expenses", "31000"),
    ("管理费用", "administrative_expenses", "34000"),
    ("研发费用", "rd_expenses", "20000"),
    ("财务费用", "finance_costs", "11000"),
    ("其中：利息费用", "interest_expense", "13200"),
    ("利息收入", "interest_income", "2300"),
    ("加：其他收益", "other_income", "1500"),
    ("信用减值损失", "credit_impairment_loss", "-2600"),
    ("资产减值损失", "asset_impairment_loss", "-900"),
    ("三、营业利润（亏损以“－”号填列）", "operating_profit", "85600"),
    ("四、利润总额（亏损总额以“－”号填列）", "profit_before_tax", "85000"),
    ("五、净利润（净亏损以“－”号填列）", "net_profit", "68000"),
    ("归属于母公司所有者的净利润", "parent_net_profit", "64000"),
]
CASH_FLOW = [
    ("销售商品、提供劳务收到的现金", "sales_receipts", "860000"),
    ("支付的各项税费", "taxes_paid", "41000"),
    ("经营活动产生的现金流量净额", "operating_cash_flow", "115000"),
    ("购建固定资产、无形资产和其他长期资产支付的现金", "capital_expenditure", "62000"),
    ("补充资料", None, None),
    ("净利润", None, "68000"),
    ("加：资产减值准备", "impairment_provisions", "900"),
    ("信用减值损失", "credit_impairment_provisions", "2600"),
    ("固定资产折旧、油气资产折耗、生产性生物资产折旧", "depreciation", "38000"),
    ("无形资产摊销", "intangible_amortization", "2100"),
    ("财务费用", "supplement_finance_costs", "13200"),
]
STATEMENTS = {"资产负债表": BALANCE, "利润表": INCOME, "现金流量表": CASH_FLOW}
EVERYTHING = BALANCE + INCOME + CASH_FLOW


def amount(figure, year):
    """In 万元."""
    return "" if figure is None else Decimal(figure) * (10 - (2024 - year)) / 10


def expected(lines=EVERYTHING, years=YEARS):
    """In 元, with the loss positive."""
    return {year: {key: abs(amount(x, year)) * 10_000 for _, key, x in lines if key} for year in years}


def body(lines=EVERYTHING, years=YEARS, write=lambda number: number):
    return [[caption, *(x and write(amount(x, year)) for year in years)] for caption, _, x in lines]


def table(lines=EVERYTHING, years=YEARS, heading="{}年", write=lambda number: number):
    return [["单位：万元"], ["项目", *map(heading.format, years)], *body(lines, years, write)]


def as_text(rows, name="报表.csv", delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return Source(name, text.getvalue().encode(encoding))


def as_xlsx(sheets, name="报表.xlsx", finish=lambda book: None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "yyyy-mm-dd"}) as book:
        for title, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        finish(book)
    return Source(name, content.getvalue())


def as_xls(rows, name="报表.xls"):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet1")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    book.save(content)
    return Source(name, content.getvalue())


def as_html(rows, name="报表.xls", encoding="utf-8"):
    cells = ("".join(f"<td>{'&nbsp;' if cell is None else cell}</td>" for cell in row) for row in rows)
    text = "<html><body><table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table></body></html>"
    return Source(name, text.encode(encoding))


def issuer_workbook(name="虚构制造.xlsx"):
    """One sheet for each statement, as an issuer's finance department sends it."""
    title = ["编制单位：虚构制造有限公司"]
    return as_xlsx(
        {sheet: [[f"合并{sheet}"], title, *table(lines)] for sheet, lines in STATEMENTS.items()}, name
    )
