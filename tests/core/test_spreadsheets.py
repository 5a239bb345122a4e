import csv
from datetime import UTC, date, datetime
from decimal import Decimal
from io import BytesIO, StringIO

import pytest
from openpyxl import load_workbook

from core.files.spreadsheets import Sheet, write_csv, write_xlsx

RISKY = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1", "\t=1+1", "＝1+1", "911100001000000001", "012345"]
HARMLESS = [
    "虚构有限公司",
    "AA-",
    "A-1",
    'a "quoted", text',
    "{=1+1}",
    "<r><t>x</t></r>",
    "http://example.com",
]


def csv_rows(*cells):
    content = write_csv(Sheet("t", ["名称"], [cells]))
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(StringIO(content.decode("utf-8-sig"), newline="")))


def xlsx_cells(*cells):
    return load_workbook(BytesIO(write_xlsx(Sheet("t", ["名称"], [cells])))).active[2]


@pytest.mark.parametrize("text", RISKY + HARMLESS)
def test_text_stays_text_in_xlsx(text):
    (cell,) = xlsx_cells(text)
    assert (cell.data_type, cell.value, cell.hyperlink) == ("s", text, None)


def test_csv_marks_only_the_text_that_excel_would_misread():
    assert csv_rows(*RISKY, *HARMLESS) == [["名称"], [f"'{text}" for text in RISKY] + HARMLESS]


def test_negative_numbers_and_dates_keep_their_type():
    cells = (-3, Decimal("-0.25"), None, date(2026, 1, 2), datetime(2026, 1, 1, 20, tzinfo=UTC))
    assert csv_rows(*cells)[1] == ["-3", "-0.25", "", "2026-01-02", "2026-01-02 04:00:00"]
    read = [cell.value for cell in xlsx_cells(*cells)]
    assert read[:3] == [-3, -0.25, None]
    assert [moment.isoformat() for moment in read[3:]] == ["2026-01-02T00:00:00", "2026-01-02T04:00:00"]


def test_any_titles_make_valid_tabs():
    sheets = [Sheet(title, ["a"], []) for title in ("a/b" * 20, "A/B" * 20, "")]
    assert len(set(load_workbook(BytesIO(write_xlsx(*sheets))).sheetnames)) == 3


def test_large_amounts_are_shown_in_full():
    sheet = Sheet("t", ["a", "b"], [[2024, Decimal("410000000000.25")]], figure_columns=[1])
    cells = load_workbook(BytesIO(write_xlsx(sheet))).active[2]
    assert [cell.number_format for cell in cells] == ["General", "#,##0.00######"]
