"""Workbooks of Excel 2003 and earlier. xlrd, unlike calamine, tells an error cell from a blank one."""

import io
from contextlib import suppress
from functools import partial
from typing import Any

import xlrd

from ratings.statements.reader.formats.number_formats import Effect, apply_effect, effect_of
from ratings.statements.reader.limits import MAX_CELLS
from ratings.statements.reader.results import Source, UnreadableError
from ratings.statements.reader.sheets import Cell, Fault, Sheet

_FIRST_UNICODE_VERSION = 80


def read_xls(source: Source) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in source.content:
        raise UnreadableError("encrypted", file=source.name)
    if "WordDocument".encode("utf-16-le") in source.content:
        raise UnreadableError("other_format", file=source.name, kind="Word")
    try:
        book = _open(source.content)
        effects = [
            effect_of(getattr(book.format_map.get(style.format_key), "format_str", "") or "")
            for style in book.xf_list
        ]
        sheets, cells = [], 0
        for index in range(book.nsheets):
            stored = book.sheet_by_index(index)
            sheet = Sheet(source.name, stored.name, [], hidden=stored.visibility != 0)
            sheet.counts_from_1904 = book.datemode == 1
            cells += sum(map(stored.row_len, range(stored.nrows)))
            if cells > MAX_CELLS:
                raise UnreadableError("too_many_cells", place=sheet.place())
            _copy(stored, sheet, effects)
            sheets.append(sheet)
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:  # A damaged file makes xlrd raise almost anything.
        raise UnreadableError(
            "encrypted" if "encrypted" in str(error) else "truncated", file=source.name
        ) from error
    return sheets


def _open(content: bytes) -> Any:
    # Some vendors' writers chain their sectors in a way that Excel accepts and xlrd calls corrupt.
    opened = partial(
        xlrd.open_workbook, file_contents=content, logfile=io.StringIO(), ignore_workbook_corruption=True,
        formatting_info=True, ragged_rows=True,
    )  # fmt: skip
    book = opened(on_demand=True, encoding_override="latin-1")
    if book.biff_version >= _FIRST_UNICODE_VERSION:
        return book
    # Before Excel 97 text is in a code page, which accounting programs often state wrongly or not at all.
    for encoding in ("utf-8", "gb18030"):
        with suppress(UnicodeDecodeError):
            return opened(encoding_override=encoding)
    return opened()


def _copy(stored: Any, sheet: Sheet, effects: list[Effect | None]) -> None:
    for row in range(stored.nrows):
        sheet.rows.append([])
        for column, cell in enumerate(stored.row(row)):
            sheet.put(row, column, _value(cell, stored.book.datemode))
            if (
                cell.xf_index is not None
                and 0 <= cell.xf_index < len(effects)
                and (effect := effects[cell.xf_index])
            ):
                apply_effect(sheet, row, column, effect)


def _value(cell: Any, date_mode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault("error_cell", xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_900_000:
        return str(xlrd.xldate_as_datetime(cell.value, date_mode).date())
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    return cell.value if isinstance(cell.value, str) else float(cell.value)
