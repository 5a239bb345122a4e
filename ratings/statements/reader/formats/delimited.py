"""CSV and tab-separated text."""

import csv
import io
import re
from itertools import islice

from ratings.statements.reader.limits import MAX_CELLS
from ratings.statements.reader.notation.amounts import is_blank, is_figure
from ratings.statements.reader.notation.periods import parse_period
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.results import Place, UnreadableError
from ratings.statements.reader.sheets import Cell, Fault, Sheet, tidy

_DELIMITERS = "\t,;|"
_QUOTED = re.compile('"[^"]*"')
ERROR_VALUE = re.compile(r"#(?:REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|SPILL!|CALC!|#{2,})")


def read_delimited(file: str, text: str) -> Sheet:
    delimiter = max(_DELIMITERS, key=lambda candidate: _delimiter_score(text[:100_000], candidate))
    if _separators(text, delimiter) > MAX_CELLS and _separators(_QUOTED.sub("", text), delimiter) > MAX_CELLS:
        raise UnreadableError("too_many_cells", place=file)
    sheet = Sheet(file, "", [], delimited=True)
    cells = 0
    try:
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True):
            cells += len(row) or 1
            if cells > MAX_CELLS:
                raise UnreadableError("too_many_cells", place=file)
            sheet.rows.append(list(row))
    except csv.Error:
        raise UnreadableError("open_quote", place=Place(file, "", f"A{len(sheet.rows) + 1}")) from None
    if "#" in text or "=" in text:
        _mark_spreadsheet_leftovers(sheet)
    if '"' in text:
        _refuse_open_quotes(sheet, text, delimiter)
    if not text.rstrip(" \t").endswith(("\n", "\r")):
        _check_last_row(sheet)
    return sheet


def _separators(text: str, delimiter: str) -> int:
    return text.count(delimiter) + text.count("\n")


def _delimiter_score(text: str, delimiter: str) -> tuple[int, int]:
    """How many captions and periods appear when the text is split this way."""
    try:
        rows = list(
            islice(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True), 60)
        )
    except csv.Error:
        return 0, 0
    cells = [
        tidy(cell)
        for row in rows
        if len(row) > 1
        for cell in row[:40]
        if not is_figure(cell) or len(cell) == 4
    ]
    return sum(1 for cell in cells if vocabulary().knows(cell) or parse_period(cell)), text.count(delimiter)


def text_cell(text: str) -> Cell:
    stripped = text.strip()
    if ERROR_VALUE.fullmatch(stripped):
        return Fault("error_cell", stripped)
    if match := re.fullmatch(r'="([^"]*)"', stripped):  # Excel's way to keep leading zeros.
        return match[1]
    return Fault("uncached_formula", stripped[:40]) if re.match(r"=[\w(]", stripped) else text


def _mark_spreadsheet_leftovers(sheet: Sheet) -> None:
    for row, cells in enumerate(sheet.rows):
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and cell.startswith(("#", "=")):
                sheet.put(row, column, text_cell(cell))


def _refuse_open_quotes(sheet: Sheet, text: str, delimiter: str) -> None:
    """A quote that never closes swallows the rows after it."""
    swallowed = re.compile(rf"[\r\n][^\r\n]*{re.escape(delimiter)}-?\d[^\r\n]*[\r\n]")
    for row, cells in enumerate(sheet.rows):
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and ("\n" in cell or "\r" in cell) and swallowed.search(cell):
                raise UnreadableError("open_quote", place=sheet.place((row, column)))
    if text.count('"') % 2 and re.search(
        rf'(?:^|{re.escape(delimiter)})"[^"]*$', text.rstrip().rpartition("\n")[2]
    ):
        raise UnreadableError("open_quote", place=sheet.place((len(sheet.rows) - 1, len(sheet.rows[-1]) - 1)))


def _check_last_row(sheet: Sheet) -> None:
    *earlier, last = sheet.rows
    end = (len(earlier), len(last) - 1)
    widths = [len(row) for row in earlier[-20:] if len(row) > 1 and any(map(is_figure, row))]
    holds_figures = len(last) > 1 and (is_figure(last[-1]) or is_blank(last[-1]) or any(map(is_figure, last)))
    if widths and len(last) < min(widths) and holds_figures:
        raise UnreadableError("truncated", file=sheet.place(end))
    sheet.unterminated = end
