"""Filings with text: their layouts, and whose statements they hold."""

import io
from decimal import Decimal

import docx
import pypdfium2
import pytest

from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Options, Source
from tests.support.filings.accounts import BALANCE, INCOME, MAIN, STATEMENTS, SUPPLEMENT, figures, rows
from tests.support.filings.documents import (
    ISSUER,
    annual_report,
    one_statement,
    prospectus,
    statements,
    years,
)
from tests.support.filings.printing import LEFT, Printer


def reading_of(*sources, **options):
    reading = read(sources, Options(**options))
    assert not reading.errors
    return reading


def expected(company, *periods, lines=MAIN):
    return {period: figures(company, period, lines) for period in periods}


def cover():
    return Printer().lines(ISSUER).new_page()


def test_an_annual_report_gives_both_companies_and_offers_its_notes():
    reading = reading_of(annual_report())
    assert reading.statements() == expected("group", 2023, 2024, lines=MAIN + SUPPLEMENT)
    assert reading.parent_statements() == expected("parent", 2023, 2024, lines=MAIN + SUPPLEMENT)
    assert reading.unconfirmed_statements() == {
        2023: {"capitalized_interest": 1500},
        2024: {
            "restricted_cash": Decimal("123456789.01"),
            "capitalized_interest": 2500,
            "external_guarantees": 325_000_000,
        },
    }
    assert (reading.companies, reading.questions) == ([ISSUER], [])


def test_a_prospectus_gives_the_issuers_figures_and_not_its_guarantors():
    reading = reading_of(prospectus())
    assert reading.statements() == expected("group", 2022, 2023, 2024, lines=MAIN + SUPPLEMENT)
    assert reading.interim_statements() == {"2025-03-31": figures("group", "quarter")}
    assert reading.parent_statements() == expected("parent", 2022, 2023, 2024)
    assert reading.unconfirmed_statements() == {2024: {"external_guarantees": 325_000_000}}
    assert "others_passed_over" in [warning.code for warning in reading.warnings]


@pytest.mark.parametrize("rules", ["grid", "across", "none"])
@pytest.mark.parametrize("room", [1, 2, 3, 4, 12])
def test_a_page_may_end_anywhere(rules, room):
    printer = statements(cover().leave(room), years("group", 2024, 2023), rules=rules, caption=90)
    assert reading_of(printer.pdf()).statements() == expected("group", 2023, 2024)


@pytest.mark.parametrize("rules", ["grid", "across"])
def test_amounts_and_their_minus_may_wrap_within_a_cell(rules):
    printer = statements(cover(), years("group", 2024, 2023), rules=rules, amount=52)
    assert reading_of(printer.pdf()).statements() == expected("group", 2023, 2024)


def test_without_rules_a_minus_alone_on_the_line_above_is_kept():
    table = rows(STATEMENTS["现金流量表"], years("group", 2024), 10_000)
    caption, amount = table.pop()
    printer = cover().lines("合并现金流量表", "单位：万元").table([*table, ["", "-"]], 220, rules="none")
    printer.y += 10
    reading = reading_of(printer.table([[caption, amount[1:]]], 220, rules="none").pdf())
    assert reading.statements() == expected("group", 2024, lines=STATEMENTS["现金流量表"])


def test_a_page_break_may_part_a_minus_from_its_digits():
    table = rows(STATEMENTS["现金流量表"], years("group", 2024), 10_000)
    caption, amount = table.pop()
    printer = cover().lines("合并现金流量表", "单位：万元").table([*table, [caption[:8], "-"]])
    printer.new_page().table([[caption[8:], amount[1:]]])
    assert (
        reading_of(printer.pdf()).statements()[2024]["investing_cash_flow"]
        == figures("group", 2024)["investing_cash_flow"]
    )


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_note_numbers_are_not_amounts_and_brackets_are_negative(rules):
    printer = cover()
    for name, lines in STATEMENTS.items():
        table = rows(
            lines, years("group", 2024, 2023), write=lambda x: f"({-x:,.2f})" if x < 0 else f"{x:,.2f}"
        )
        table = [[row[0], str(at) if at else "附注", *row[1:]] for at, row in enumerate(table)]
        printer.new_page().lines(f"合并{name}", "人民币元").table(table, rules=rules)
    assert reading_of(printer.pdf()).statements() == expected("group", 2023, 2024)


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_liabilities_may_stand_beside_assets(rules):
    header, *body = rows(BALANCE, {"期末余额": ("group", 2024), "年初余额": ("group", 2023)}, 10_000)
    left, right = body[:13], [*body[13:], *[[""] * 3] * 3]
    table = [["资产", *header[1:], "负债和所有者权益", *header[1:]], *map(list.__add__, left, right)]
    printer = cover().lines("合并资产负债表", "2024年12月31日", "单位：万元").table(table, 85, 85, rules)
    assert reading_of(printer.pdf()).statements() == expected("group", 2023, 2024, lines=BALANCE)


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_the_group_and_the_company_may_share_a_table(rules):
    columns = {f"{who}{year}": (who, year) for who in ("group", "parent") for year in (2024, 2023)}
    header = [["项目", "合并", "合并", "公司", "公司"], ["", *["2024年度", "2023年度"] * 2]]
    printer = cover().lines("合并及公司利润表", "单位：万元")
    reading = reading_of(printer.table([*header, *rows(INCOME, columns, 10_000)[1:]], 170, 80, rules).pdf())
    assert reading.statements() == expected("group", 2023, 2024, lines=INCOME)
    assert reading.parent_statements() == expected("parent", 2023, 2024, lines=INCOME)


@pytest.mark.parametrize(
    "header",
    [
        [["项目", "2024年12月31日", "2024年1月1日"]],
        [["项目", "2024年12月31日", "2023年12月31日", "2024年1月1日"]],
        [["项目", "2024年末", "2023年末（调整后）", "2023年末（调整前）"]],
        [["", "2024年", "2023年"], ["", "12月31日", "12月31日"], ["", "人民币元", "人民币元"]],
    ],
)
@pytest.mark.parametrize("rules", ["grid", "none"])
def test_ways_to_head_the_year_before(header, rules):
    columns = dict(zip(header[0][1:], [("group", 2024), ("group", 2023), ("old", 2023)], strict=False))
    printer = cover().lines("合并资产负债表 2024年12月31日", "单位：元")
    reading = reading_of(printer.table([*header, *rows(BALANCE, columns)[1:]], rules=rules).pdf())
    assert (reading.statements(), reading.questions) == (expected("group", 2023, 2024, lines=BALANCE), [])


def test_a_watermark_and_a_footnote_mark_add_no_digit():
    printer = one_statement()
    printer.put("2025 1 1 1 内部资料", 230, 500, size=30, slant="0.7 0.7 -0.7 0.7")
    printer.pages[0].insert(10, printer.pages[0][10])  # Printed twice, for bold.
    cash = f"{figures('group', 2024)['cash']:,.2f}".encode("utf-16-be").hex()
    at, drawn = next((at, one) for at, one in enumerate(printer.pages[0]) if cash in one)
    printer.put("1", LEFT + 267, float(drawn.split()[9]) + 4, size=5)
    printer.pages[0].insert(at + 1, printer.pages[0].pop())
    assert reading_of(printer.pdf()).statements() == expected("group", 2023, 2024, lines=BALANCE)


@pytest.mark.parametrize("sideways", [False, True])
def test_each_figure_knows_where_it_is_printed(sideways):
    source = one_statement().pdf(sideways=sideways)
    page = pypdfium2.PdfDocument(source.content)[0]
    (width, height), found = page.get_size(), reading_of(source).figures
    assert len(found) == 40
    for figure in found:
        left, top, right, bottom = (edge / 10_000 for edge in figure.place.box)
        there = page.get_textpage().get_text_bounded(
            left * width, (1 - bottom) * height, right * width, (1 - top) * height
        )
        assert (figure.place.page, there.strip()) == (1, figure.printed)


@pytest.mark.parametrize(
    ("heading", "title"),
    [
        ("", "担保人合并{}"),
        ("", "备考合并{}"),
        ("", "别家集团合并{}"),
        ("一、标的公司财务情况", "合并{}"),
        ("第九章 担保情况", "合并{}"),
    ],
)
def test_anothers_statements_are_passed_over_though_they_come_first(heading, title):
    printer = statements(cover().lines(heading), years("other", 2024, 2023, 2022), title)
    statements(printer.new_page().lines("第十章 财务信息"), years("group", 2024, 2023))
    reading = reading_of(printer.pdf())
    assert (reading.statements(), reading.questions) == (expected("group", 2023, 2024), [])


def test_two_unnamed_sets_are_put_to_the_analyst():
    printer = statements(cover(), years("other", 2024, 2023))
    source = statements(printer.new_page(), years("group", 2024, 2023)).pdf()
    asked = reading_of(source)
    (question,) = asked.open_questions
    assert (asked.all_figures, list(question.choices)) == ([], ["2", "4"])
    for options in ({"answers": {question.key: "4"}}, {"company": "4"}):
        assert reading_of(source, **options).statements() == expected("group", 2023, 2024)


def test_a_guarantors_statements_alone_are_not_taken_unasked():
    reading = reading_of(statements(cover(), years("other", 2024), "担保人合并{}").pdf())
    assert (reading.all_figures, len(reading.open_questions)) == ([], 1)


def test_a_later_quarter_joins_the_set_that_it_agrees_with_and_a_restatement_is_pointed_out():
    printer = statements(cover(), years("group", 2024, 2023))
    table = rows(BALANCE, {"2025年9月末": ("group", "quarter"), "2024年末": ("group", 2024)}, 10_000)
    table[2][2] = "1.00"
    reading = reading_of(printer.new_page().lines("合并资产负债表", "单位：万元").table(table).pdf())
    assert reading.statements() == expected("group", 2023, 2024)
    assert reading.interim_statements() == {"2025-09-30": figures("group", "quarter", BALANCE)}
    assert "printed_twice" in [warning.code for warning in reading.warnings]


def test_a_summary_in_another_unit_does_not_displace_the_statements():
    printer = cover().lines("合并资产负债表主要数据", "单位：亿元")
    printer.table(rows(BALANCE[7:13], years("group", 2024, 2023), 10**8))
    assert reading_of(
        statements(printer.new_page(), years("group", 2024, 2023)).pdf()
    ).statements() == expected("group", 2023, 2024)


def test_an_unmarked_twin_is_the_parents_and_alone_is_the_issuers():
    alone = statements(cover(), years("parent", 2024), "{}")
    assert reading_of(alone.pdf()).statements() == expected("parent", 2024)
    reading = reading_of(statements(alone, years("group", 2024)).pdf())
    assert (reading.statements(), reading.parent_statements()) == (
        expected("group", 2024),
        expected("parent", 2024),
    )


def test_a_supplement_takes_its_unit_from_the_profit_and_a_strangers_is_left():
    printer = statements(cover(), years("group", 2024))
    for company in ("other", "group"):
        printer.lines("1、现金流量表补充资料", "单位：元").table(
            rows(SUPPLEMENT, years(company, 2024), 10_000)
        )
    assert reading_of(printer.pdf()).statements() == expected("group", 2024, lines=MAIN + SUPPLEMENT)


def test_restricted_cash_is_not_offered_above_the_cash_itself():
    printer = statements(cover(), years("group", 2024)).lines("1、受限资产情况", "单位：亿元")
    printer.table([["项目", "账面价值"], ["货币资金", "12,345.00"]])
    assert reading_of(printer.pdf()).unconfirmed == []


def test_a_missing_unit_is_asked_and_dollars_are_refused():
    printer = cover().lines("合并资产负债表").table(rows(BALANCE, years("group", 2024)))
    assert [question.kind for question in reading_of(printer.pdf()).open_questions] == ["unit"]
    dollars = statements(cover(), years("group", 2024), unit="美元").pdf()
    assert [error.code for error in read([dollars], Options()).errors] == ["foreign_currency"]


def test_reports_of_two_years_join():
    reading = reading_of(annual_report(2024), annual_report(2023))
    assert reading.statements() == expected("group", 2022, 2023, 2024, lines=MAIN + SUPPLEMENT)


def test_tables_in_word_are_read_like_a_pdf():
    document = docx.Document()
    for title, company in (("合并", "group"), ("担保人合并", "other")):
        for name, lines in STATEMENTS.items():
            document.add_paragraph(title + name)
            document.add_paragraph("单位：万元")
            table = document.add_table(0, 3)
            for row in rows(lines, years(company, 2024, 2023), 10_000):
                for cell, text in zip(table.add_row().cells, row, strict=True):
                    cell.text = text
            table.cell(2, 1).paragraphs[0].add_run("1").font.superscript = True
    document.save(content := io.BytesIO())
    reading = reading_of(Source("虚构.docx", content.getvalue()))
    assert reading.statements() == expected("group", 2023, 2024)
    assert {one.place.cell for one in reading.figures if one.item == "cash"} == {"T1 B3", "T1 C3"}


def test_a_word_table_with_no_title_is_known_by_its_totals():
    document = docx.Document()
    document.add_paragraph("主要财务数据（单位：万元）")
    table = document.add_table(0, 2)
    for row in rows(BALANCE + INCOME, years("group", 2024), 10_000):
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    document.save(content := io.BytesIO())
    reading = reading_of(Source("虚构.docx", content.getvalue()))
    assert reading.statements() == expected("group", 2024, lines=BALANCE + INCOME)
