"""Write tables for Excel: text stays text, numbers stay numbers."""

import csv
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO, StringIO
from typing import Any
from unicodedata import east_asian_width

from django.utils import timezone
from django_stubs_ext import StrOrPromise
from xlsxwriter import Workbook

# Excel runs the first kind of text as a formula, and drops digits from the second.
MISREAD_IN_CSV = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]|(0\d+|\d{12,}|\d+[eE]\d+)$")
WIDEST_COLUMN, FIGURE_COLUMN = 60, 24


@dataclass(frozen=True)
class Sheet:
    """A cell is None, an int, a Decimal, a date or a datetime; anything else is written as its text."""

    title: StrOrPromise
    header: Sequence[StrOrPromise]
    rows: Iterable[Sequence[object]]
    # Columns of amounts, which Excel would otherwise show as 4.1E+11. Their empty cells are formatted too.
    figure_columns: Collection[int] = ()


def write_csv(sheet: Sheet) -> bytes:
    """With a byte-order mark, without which Excel garbles Chinese. Risky text gets a leading apostrophe."""
    out = StringIO()
    writer = csv.writer(out)
    writer.writerow(map(_csv_cell, sheet.header))
    writer.writerows(map(_csv_cell, row) for row in sheet.rows)
    return out.getvalue().encode("utf-8-sig")


def write_xlsx(*sheets: Sheet) -> bytes:
    out = BytesIO()
    with Workbook(out, {"constant_memory": True}) as book:
        formats = {
            "header": book.add_format({"bold": True, "bg_color": "#E8F0F9", "bottom": 1}),
            # Marked as text, so that it does not become a formula when someone edits the cell either.
            "text": book.add_format({"num_format": "@"}),
            "figure": book.add_format({"num_format": "#,##0.00######"}),
            "date": book.add_format({"num_format": "yyyy-mm-dd", "align": "left"}),
            "datetime": book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss", "align": "left"}),
        }
        for sheet in sheets:
            _fill(book.add_worksheet(_tab_name(str(sheet.title), book.sheetnames)), sheet, formats)
    return out.getvalue()


def _fill(tab: Any, sheet: Sheet, formats: dict[str, Any]) -> None:
    widths: dict[int, int] = {}
    for column, title in enumerate(sheet.header):
        tab.write_string(0, column, str(title), formats["header"])
        widths[column] = _width(title) + 2  # Room for the filter's arrow.
    for column in sheet.figure_columns:
        tab.set_column(column, column, FIGURE_COLUMN, formats["figure"])
    line = 0
    for line, row in enumerate(sheet.rows, start=1):
        for column, cell in enumerate(row):
            _write(tab, line, column, cell, formats)
            if line <= 200:
                widths[column] = max(widths.get(column, 0), _width(cell))
    for column, width in widths.items():
        if column not in sheet.figure_columns:
            tab.set_column(column, column, min(width + 2, WIDEST_COLUMN))
    tab.freeze_panes(1, 0)
    tab.autofilter(0, 0, line, len(sheet.header) - 1)


def _write(tab: Any, line: int, column: int, cell: object, formats: dict[str, Any]) -> None:
    if isinstance(cell, int | Decimal):
        tab.write_number(line, column, cell)
    elif isinstance(cell, datetime):
        tab.write_datetime(line, column, timezone.make_naive(cell), formats["datetime"])
    elif isinstance(cell, date):
        tab.write_datetime(line, column, cell, formats["date"])
    elif text := _text(cell):
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy such a string into the file as markup.
            tab.write_rich_string(line, column, text[0], text[1], text[2:], formats["text"])
        else:
            tab.write_string(line, column, text, formats["text"])


def _csv_cell(cell: object) -> str:
    text = _text(cell)
    return f"'{text}" if not isinstance(cell, int | Decimal) and MISREAD_IN_CSV.match(text) else text


def _text(cell: object) -> str:
    if isinstance(cell, datetime):
        return f"{timezone.localtime(cell):%Y-%m-%d %H:%M:%S}"
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return "" if cell is None else str(cell).replace("\0", "")


def _width(cell: object) -> int:
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in _text(cell)[:WIDEST_COLUMN])


def _tab_name(title: str, taken: Iterable[str]) -> str:
    """Excel allows 31 characters, forbids a few, and ignores case when it compares names."""
    name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", title)[:27].strip() or "Sheet"
    others = [other.lower() for other in taken]
    return f"{name} {len(others) + 1}" if name.lower() in others else name
