"""The invented annual report that the visitor drops on the worksheet. The real importer reads it."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

from methodologies.engine import catalogue
from notchbook.demo.companies import last_audited_year
from notchbook.demo.tour.company import Packager
from ratings.models import Issuer
from ratings.statements.reader.results import Source
from reports.rendering.messages import Order
from reports.rendering.process import renderer

# Each statement's title, under its first item. They follow one another in the case.
TITLES = {
    "cash": "合并资产负债表",
    "total_revenue": "合并利润表",
    "sales_receipts": "合并现金流量表",
    "impairment_provisions": "现金流量表补充资料",
}
NOTES_ITEMS = (
    "restricted_cash",
    "receivables_financing_notes",
    "other_short_term_debt",
    "other_long_term_debt",
    "capitalized_interest",
    "external_guarantees",
)
HEADINGS = {
    "cash": "流动资产：",
    "long_term_equity_investments": "非流动资产：",
    "short_term_borrowings": "流动负债：",
    "long_term_borrowings": "非流动负债：",
    "paid_in_capital": "所有者权益：",
    "sales_receipts": "一、经营活动产生的现金流量：",
    "investments_recovered": "二、投资活动产生的现金流量：",
    "borrowings_received": "三、筹资活动产生的现金流量：",
}
# Where a filing words a line otherwise than the catalogue.
CAPTIONS = {
    "total_revenue": "一、营业总收入",
    "revenue": "其中：营业收入",
    "total_costs": "二、营业总成本",
    "cost_of_sales": "其中：营业成本",
    "interest_expense": "其中：利息费用",
    "other_income": "加：其他收益",
    "credit_impairment_loss": "信用减值损失（损失以“－”号填列）",
    "asset_impairment_loss": "资产减值损失（损失以“－”号填列）",
    "operating_profit": "三、营业利润",
    "non_operating_income": "加：营业外收入",
    "non_operating_expenses": "减：营业外支出",
    "profit_before_tax": "四、利润总额",
    "income_tax": "减：所得税费用",
    "net_profit": "五、净利润",
    "capital_expenditure": "购建固定资产、无形资产和其他长期资产支付的现金",
    "net_increase_in_cash": "四、现金及现金等价物净增加额",
    "opening_cash": "加：期初现金及现金等价物余额",
    "closing_cash": "五、期末现金及现金等价物余额",
    "impairment_provisions": "加：资产减值准备",
    "depreciation": "固定资产折旧、油气资产折耗、生产性生物资产折旧",
    "supplement_finance_costs": "财务费用（收益以“－”号填列）",
}
NEGATED = ("credit_impairment_loss", "asset_impairment_loss")


@dataclass(frozen=True)
class Line:
    caption: str
    # This year's and last year's. A heading has none.
    amounts: tuple[str, ...] = ()
    total: bool = False


def annual_report(issuer: Issuer) -> Source:
    year = last_audited_year()
    return Source(f"{year}年年度报告（虚构）.pdf", _rendered(issuer.name, year))


@lru_cache(1)
def _rendered(name: str, year: int) -> bytes:
    statements = Packager(name, "").case()["statements"]
    columns = [statements[str(year)], statements[str(year - 1)]]
    context = {
        "name": name,
        "year": str(year),
        "last_year": str(year - 1),
        "statements": _statements(columns),
        "highlights": [
            _line(key, columns) for key in ("total_assets", "total_equity", "operating_cash_flow")
        ],
    }
    html = render_to_string("notchbook/annual_report.html", context)
    styles = Path(str(finders.find("notchbook/annual_report.css"))).read_text("utf-8")
    return renderer.render(Order(html, styles, {}, settings.RENDER_SECONDS), lambda _percent: None).pdf


def _statements(columns: list[dict[str, str]]) -> dict[str, list[Line]]:
    statements: dict[str, list[Line]] = {}
    for key in columns[0]:
        if key in TITLES:
            lines = statements[TITLES[key]] = []
        if key not in NOTES_ITEMS:
            lines += _lines_at(key, columns)
    lines.append(_line("operating_cash_flow", columns))
    return statements


def _lines_at(key: str, columns: list[dict[str, str]]) -> Iterator[Line]:
    if key in HEADINGS:
        yield Line(HEADINGS[key])
    if key == "impairment_provisions":
        yield Line("将净利润调节为经营活动现金流量：")
        yield Line("净利润", _line("net_profit", columns).amounts)
    yield _line(key, columns)


def _line(key: str, columns: list[dict[str, str]]) -> Line:
    item, sign = catalogue()[key], -1 if key in NEGATED else 1
    amounts = tuple(f"{sign * Decimal(column[key]):,.2f}" for column in columns)
    return Line(CAPTIONS.get(key, item.label.zh), amounts, item.total)
