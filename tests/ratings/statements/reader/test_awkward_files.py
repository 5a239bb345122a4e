"""Ordinary files with something odd about them. A semicolon ends a row."""

import io
import re
import struct
from email.message import EmailMessage
from zipfile import ZipFile

import pytest

from ratings.statements.reader.results import Source
from tests.support.reading import codes, figures, in_yuan, read_files
from tests.support.statements import BALANCE, INCOME, as_html, as_xlsx, expected, table

CASH = {2024: {"cash": 5}, 2023: {"cash": 6}}
SMALL = [["单位：元"], ["项目", 2024, 2023], ["货币资金", 5, 6]]


def formatted(row, column, number_format):
    def finish(book):
        book.worksheets()[0].write(
            row, column, SMALL[row][column], book.add_format({"num_format": number_format})
        )

    return as_xlsx(SMALL, finish=finish)


@pytest.mark.parametrize("number_format", ['0"E"', r"0\F", '0"年（预测）"', '0"年1-6月"'])
def test_a_year_whose_format_shows_that_it_is_no_actual_year(number_format):
    assert figures(formatted(1, 1, number_format)) == {2023: {"cash": 6}}


@pytest.mark.parametrize(
    ("number_format", "cash"),
    [
        ('#,##0.00"万元"', 50_000),
        ('0.0"亿";-0.0"亿"', 5 * 10**8),
        ('"¥"#,##0.00_);[Red]\\("¥"#,##0.00\\)', 5),
    ],
)
def test_a_unit_that_the_format_shows(number_format, cash):
    assert figures(formatted(2, 1, number_format))[2024] == {"cash": cash}


@pytest.mark.parametrize(
    ("column", "cell"), [("", ' ss:StyleID="k"'), ('<Column ss:Index="2" ss:StyleID="k"/>', "")]
)
def test_excel_2003_xml_that_shows_thousands(column, cell):
    text = f"""<?xml version="1.0"?><Workbook>
        <Styles><Style ss:ID="k"><NumberFormat ss:Format="#,##0,"/></Style></Styles>
        <Worksheet ss:Name="表"><Table>{column}
        <Row><Cell><Data>项目（千元）</Data></Cell><Cell><Data>2024年</Data></Cell></Row>
        <Row><Cell><Data>货币资金</Data></Cell><Cell{cell}><Data ss:Type="Number">5000</Data></Cell></Row>
        </Table></Worksheet></Workbook>"""
    source = Source("报表.xls", text.encode())
    assert codes(question.notice for question in read_files(source).open_questions) == ["unit_rescaled"]
    assert figures(source, unit="元") == {2024: {"cash": 5000}}


def test_a_workbook_with_no_cell_references():
    saved = io.BytesIO()
    with ZipFile(io.BytesIO(formatted(2, 2, '0"万"').content)) as old, ZipFile(saved, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb' r="\w+"', b"", old.read(name)))
    assert figures(Source("报表.xlsx", saved.getvalue())) == {2024: {"cash": 5}, 2023: {"cash": 60_000}}


@pytest.mark.parametrize("transfer", ["base64", "quoted-printable"])
def test_a_web_archive(transfer):
    archive = EmailMessage()
    archive["MIME-Version"] = "1.0"
    archive.add_related(as_html(table(), encoding="gb18030").content, "text", "html", cte=transfer)
    assert figures(Source("报表.xls", archive.as_bytes())) == expected()
    assert codes(read_files(Source("报表.xls", archive.as_bytes()[:-900])).errors) == ["truncated"]


def test_an_old_workbook_in_gbk_that_claims_a_western_code_page():
    def record(code, data):
        return struct.pack("<HH", code, len(data)) + data

    cells = [(row, at, str(x).encode("gbk")) for row, line in enumerate(SMALL) for at, x in enumerate(line)]
    labels = [record(4, struct.pack("<HH3xB", row, at, len(text)) + text) for row, at, text in cells]
    records = [
        record(9, struct.pack("<HH", 2, 16)),
        record(0x42, struct.pack("<H", 1252)),
        *labels,
        record(10, b""),
    ]
    assert figures(Source("报表.xls", b"".join(records))) == CASH


@pytest.mark.parametrize(
    "text",
    [
        "999999,20241231,20231231;货币资金,5,6",
        "200012,2024-12-31,2023-12-31;货币资金,5,6",
        "项目,期末余额(2024-12-31),期初余额（2024年1月1日）;货币资金,5,6",
        "项目,2024年期末数,2024年期初数;货币资金,5,6",
        "2024年12月31日;topic name,this year,last year;货币资金,5,6",
        "截止日期_EndDt,货币资金()_Cash;2024-12-31,5;2023-12-31,6",
        "所属期起,2024-01-01,所属期止,2024-12-31;资产,期末余额,行次,年初余额;货币资金,5,1,6",
        "税款所属期间,2024-10-01,至,2024-12-31;资产,期末余额,年初余额;货币资金,5,6",
        f"货币资金{',x' * 15},sheet_year;5{',1' * 15},2024;6{',1' * 15},2023",
        "report_date,report_name,quarter_name,metric,value;2024-12-31,2024年报,2024第四季度,货币资金,5;"
        "2023-12-31,2023年报,2023第四季度,货币资金,6",
        "项目,2024,2023;货币资金,5,6;分季度数据;,第一季度,第二季度;营业收入,1,2",
        "项目,2024,2023;货币资金,5,6;受限资产;项目,账面价值,受限金额;存货,1,2",
        "项目,2024,2023;货币资金,5,6;外币项目;项目,外币余额,折算汇率;存货,1,7;港币;记账本位币,欧元",
        "项目,2024,2023;货币资金,5,6;单位：美元;项目,2024,2023;存货,1,2",
    ],
)
def test_only_the_years_own_figures_are_read(text):
    assert figures(in_yuan(text)) == CASH


def test_a_column_of_sections_beside_the_captions():
    text = "类别,项目,2024;流动资产,货币资金,5;流动资产,存货,1;流动资产,代垫款,2"
    assert figures(in_yuan(text)) == {2024: {"cash": 5, "inventory": 1}}


@pytest.mark.parametrize(
    "text",
    [
        "图表 12 虚构公司本部主要财务情况（单位：元）;项目,2024,2023;货币资金,5,6",
        "发行人最近两年母公司主要财务数据及财务指标;项目,2024,2023;货币资金,5,6",
        "项目,2024,2023;货币资金,5,6;注：以上数据为母公司口径",
    ],
)
def test_ways_to_say_that_figures_are_the_parents(text):
    reading = read_files(in_yuan(text))
    assert (reading.statements(), reading.parent_statements()) == ({}, CASH)


@pytest.mark.parametrize("title", ["担保人虚构担保最近两年主要财务数据", "子公司虚构水务主要财务情况"])
def test_another_entitys_summary_is_not_the_issuers(title):
    assert "unknown_scope" in codes(read_files(in_yuan(f"{title};项目,2024;货币资金,5")).errors)


@pytest.mark.parametrize(
    "listed",
    [
        "名称,时间;虚构乙有限公司,2024年度",
        "虚构乙有限公司;虚构丙有限公司",
        "虚构乙有限公司于本年纳入合并范围",
    ],
)
def test_subsidiaries_listed_above_do_not_own_the_statement(listed):
    reading = read_files(
        in_yuan(f"编制单位：虚构甲有限公司;{listed};合并资产负债表;项目,2024,2023;货币资金,5,6")
    )
    assert (reading.statements(), reading.companies) == (CASH, ["虚构甲有限公司"])


def test_a_side_sheet_neither_refuses_nor_overrules_the_statements():
    side = [["单位：元"], ["指标", "2024年"], ["净利润", "大幅亏损"], ["营业收入", 8]]
    reading = read_files(
        as_xlsx({"利润表": [["单位：元"], ["项目", "2024年"], ["营业收入", 7]], "指标": side})
    )
    assert (reading.statements(), codes(reading.warnings)) == (
        {2024: {"revenue": 7}},
        ["cell_left", "aside_differs"],
    )


@pytest.mark.parametrize(("when", "typed"), [("2024-12-31", "约5"), ("2025-06-30", '"182.340,5"')])
def test_a_mistyped_amount_in_long_form_is_refused(when, typed):
    text = f"日期,科目,金额;{when},货币资金,{typed};{when},存货,21.000;{when},商誉,3"
    assert codes(read_files(in_yuan(text)).errors) == ["not_a_number"]


def test_an_untitled_income_statement_is_no_side_sheet():
    income = [*table(INCOME), ["所得税费用", "待定"]]
    assert codes(read_files(as_xlsx({"1": table(BALANCE), "2": income})).errors) == ["not_a_number"]
