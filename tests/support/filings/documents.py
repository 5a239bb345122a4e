"""Invented filings, laid out as issuers lay theirs out."""

import io
from dataclasses import replace

import pypdfium2

from ratings.statements.reader.filings.pages.pdf_print import print_of
from ratings.statements.reader.filings.scans.recognised import RecognisedPage, dump_pages
from tests.support.filings.accounts import BALANCE, STATEMENTS, SUPPLEMENT, rows
from tests.support.filings.printing import Printer, scanned

ISSUER = "虚构制造集团有限公司"
PROSE = "本段文字纯属虚构，仅用于测试。公司在资产负债表日对各项资产进行检查，未发现减值迹象。" * 3


def years(company, *periods, heading="{}年"):
    return {heading.format(period): (company, period) for period in periods}


def statements(printer, columns, title="合并{}", unit="万元", **style):
    for name, lines in STATEMENTS.items():
        printer.lines(title.format(name), f"单位：{unit}")
        printer.table(rows(lines, columns, 10_000 if unit == "万元" else 1), **style)
    return printer


def annual_report(year=2024, filler=1):
    """Consolidated and parent statements for two years, with a supplement for each, and notes."""
    printer = Printer(f"{ISSUER}{year}年年度报告").lines(ISSUER, f"{year}年年度报告")
    for _page in range(filler):
        printer.new_page().lines(*[PROSE] * 6)  # About as full as a real page.
    printer.new_page().lines("第十节 财务报告")
    for name, lines in STATEMENTS.items():
        headings = ("期末余额", "期初余额") if lines is BALANCE else ("本期金额", "上期金额")
        for scope, company in (("合并", "group"), ("母公司", "parent")):
            date = f"{year}年12月31日" if lines is BALANCE else f"{year}年1—12月"
            printer.lines(scope + name, date, f"编制单位：{ISSUER}", "单位：元 币种：人民币")
            printer.table(
                rows(lines, dict(zip(headings, [(company, year), (company, year - 1)], strict=True)))
            )
    for heading, company in (
        ("七、合并财务报表项目注释", "group"),
        ("十七、母公司财务报表主要项目注释", "parent"),
    ):
        printer.new_page().lines(heading, "47、现金流量表补充资料", "单位：元")
        printer.table(rows(SUPPLEMENT, {"本期金额": (company, year), "上期金额": (company, year - 1)}))
        if company == "group":
            _notes(printer, year)
    return printer.pdf(f"虚构{year}年报.pdf")


def _notes(printer, year):
    printer.lines("48、所有权或使用权受到限制的资产", "单位：元")
    printer.table(
        [
            ["项目", "期末账面价值", "受限原因"],
            ["货币资金", "123,456,789.01", "保证金"],
            ["存货", "5,000.00", "抵押"],
        ]
    )
    printer.lines("49、财务费用", "单位：元")
    printer.table(
        [
            ["项目", "本期发生额", "上期发生额"],
            ["利息支出", "9,000.00", "8,000.00"],
            ["减：利息资本化", "2,500.00", "1,500.00"],
        ]
    )
    printer.lines("50、或有事项", f"截至{year}年末，公司对外担保余额为3.25亿元，占净资产的5.80%。")


def prospectus():
    """Three years and a quarter, after a change of policy and before the guarantor's, which has more."""
    printer = Printer(f"{ISSUER}2025年度第一期中期票据募集说明书").lines(ISSUER, "募集说明书").new_page()
    printer.lines("第六章 发行人主要财务状况", "一、会计政策变更", "合并资产负债表", "单位：元")
    printer.table(
        rows(BALANCE, {"2021年12月31日": ("old", 1), "2022年1月1日": ("old", 2), "调整数": ("old", 3)})
    )
    narrow = {"caption": 120, "amount": 52, "repeat_header": True}
    for heading, title, company in (
        ("二、合并报表", "合并", "group"),
        ("三、母公司报表", "母公司", "parent"),
    ):
        columns = {"2025年1-3月": (company, "quarter")} | years(company, 2024, 2023, 2022)
        statements(printer.lines(heading), columns, f"图表6-1：近三年及一期{title}{{}}", **narrow)
    printer.lines("四、现金流量表补充资料", "单位：万元")
    printer.table(rows(SUPPLEMENT, years("group", 2024, 2023, 2022), 10_000))
    printer.lines("五、或有事项", "截至2024年末，发行人对外担保余额为32,500.00万元。")
    printer.new_page().lines("第九章 信用增进", "一、财务报表")
    statements(printer, years("guarantor", 2024, 2023, 2022), "近三年合并{}")
    printer.lines("二、或有事项", "截至2023年末，对外担保余额为99.00亿元。")
    return printer.pdf("虚构募集说明书.pdf")


def one_statement(lines=BALANCE, title="合并资产负债表", **style):
    printer = Printer().lines(title, "2024年12月31日", "单位：元")
    return printer.table(rows(lines, {"期末余额": ("group", 2024), "期初余额": ("group", 2023)}), **style)


def as_if_recognised(source, misread=lambda text, box: (text, box), confidence=0.99):
    """A scan with what a perfect OCR would see, but for `misread`. No OCR runs."""
    pages = {}
    for number, page in enumerate(pypdfium2.PdfDocument(io.BytesIO(source.content)), 1):
        printed = print_of(page)

        def pixels(box):
            return tuple(round(3 * edge) for edge in (box.left, box.top + 842, box.right, box.bottom + 842))

        words = [
            (text, *box, confidence)
            for word in printed.words
            for text, box in [misread(word.text, pixels(word.box))]
        ]
        rules = ([pixels(rule) for rule in rules] for rules in (printed.across, printed.down))
        pages[number] = RecognisedPage(3 * 595, 3 * 842, 0, 0.0, words, *rules)
    return replace(scanned(source, skew=0), recognised=dump_pages(pages))
