"""Find the tables in a sheet: under titles, above footers, and with their headings repeated."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ratings.book.reading.dates import readings_of
from ratings.book.reading.headings import Vocabulary, plain_heading
from ratings.statements.reader.sheets import Cell, Sheet, cell_name, text_of

_REMARK = re.compile(
    r"(?:数据来源|资料来源|来源|备注|注|说明|制表人?|填表人|审核人?"
    r"|导出时间|导出日期|打印时间|source|notes?) ?\d? ?:|共 ?\d+ ?[条家只行页]|第 ?\d+ ?页",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"(?:[合总小] ?计|(?:grand |sub)?totals?)(?:$| ?[:(])", re.IGNORECASE)
_SEARCHED_ROWS = 30


@dataclass
class Column:
    index: int
    heading: str
    place: str
    meaning: str = ""
    chosen: str = ""  # By the user.
    example: str = ""

    @property
    def key(self) -> str:
        """A choice made for it must not pass to another column when a mended file is uploaded."""
        return f"{self.place} {self.heading}".strip()

    @property
    def letter(self) -> str:
        return cell_name(0, self.index)[:-1]


@dataclass
class Table:
    sheet: Sheet
    header: int
    title: str  # All that stands above the headings.
    columns: list[Column]
    rows: list[int] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)  # Lone cells that are taken for titles or footers.
    left_out: bool = False  # By the user, or until its columns are known.

    @property
    def place(self) -> str:
        return str(self.sheet.place((self.header, 0)))

    @property
    def meanings(self) -> set[str]:
        return {column.meaning for column in self.columns} - {""}


def tables_in(sheet: Sheet, vocabulary: Vocabulary) -> list[Table]:
    filled = [row for row, cells in enumerate(sheet.rows) if _count(cells)]
    headers = [row for row in filled if _is_header(sheet.rows[row], vocabulary)]
    if not filled:
        return []
    above = [row for row in filled if not headers or row < headers[0]]
    if not headers or sum(_count(sheet.rows[row]) > 2 for row in above) > 3:
        # Headings that we do not know: the user maps them.
        headers.insert(0, max(above[:_SEARCHED_ROWS], key=lambda row: _likeness(sheet.rows[row], vocabulary)))
    title = " ".join(text_of(cell) for cells in sheet.rows[: headers[0]] for cell in cells if cell != "")
    tables: list[Table] = []
    for header, end in zip(headers, [*headers[1:], len(sheet.rows)], strict=True):
        columns = list(_columns(sheet, header, end, vocabulary))
        if not tables or _headings(columns) != _headings(tables[-1].columns):
            tables.append(Table(sheet, header, title, columns))
        _take_rows(tables[-1], header + 1, end)
    for table in tables:
        for column in table.columns:
            column.example = next(filter(None, (sheet.text(row, column.index) for row in table.rows)), "")
        table.columns = [column for column in table.columns if column.heading or column.example]
    return [table for table in tables if table.rows]


def unread_headings(tables: list[Table]) -> list[str]:
    unread = (column for table in tables for column in table.columns if column.example and not column.meaning)
    return list(dict.fromkeys(column.heading or column.place for column in unread))


def _count(cells: list[Cell]) -> int:
    return sum(1 for cell in cells if not isinstance(cell, str) or cell.strip())


def _known(cells: list[Cell], vocabulary: Vocabulary) -> int:
    return len({vocabulary.key_of(cell) for cell in cells if isinstance(cell, str) and cell} - {""})


def _is_header(cells: list[Cell], vocabulary: Vocabulary) -> bool:
    return _known(cells, vocabulary) > 1 and not any(readings_of(text_of(cell)) for cell in cells)


def _likeness(cells: list[Cell], vocabulary: Vocabulary) -> tuple[bool, int]:
    is_data = any(isinstance(cell, float) or readings_of(text_of(cell)) for cell in cells)
    return not is_data, _count(cells) + _known(cells, vocabulary)


def _headings(columns: list[Column]) -> list[tuple[int, str]]:
    return [(column.index, plain_heading(column.heading)) for column in columns if column.heading]


def _columns(sheet: Sheet, header: int, end: int, vocabulary: Vocabulary) -> Iterator[Column]:
    for index in range(max(map(len, sheet.rows[header:end]))):
        heading = sheet.text(header, index)
        if not heading and header and vocabulary.key_of(upper := sheet.text(header - 1, index)):
            heading = upper  # A cell merged across two rows of headings.
        yield Column(index, heading, str(sheet.place((header, index))), vocabulary.key_of(heading))


def _take_rows(table: Table, start: int, end: int) -> None:
    cells = table.sheet.rows
    rows = [row for row in range(start, end) if _count(cells[row])]
    rows = [row for row in rows if not _is_remark(cells[row])]
    # Under a wide table and past an empty row, lone cells are its footer or the next table's title.
    last_full = max((row for row in rows if _count(cells[row]) > 1), default=end)
    gap = next((row for row in range(last_full, end) if not _count(cells[row])), end)
    for row in rows:
        is_aside = row > gap and not any(text_of(cell).endswith("公司") for cell in cells[row])
        (table.passed_over if is_aside else table.rows).append(row)


def _is_remark(cells: list[Cell]) -> bool:
    """A row that also has a company or a date may only have a remark in its first column."""
    first = next(text_of(cell) for cell in cells if not isinstance(cell, str) or cell.strip())
    if _TOTAL.match(first):
        return True
    if not _REMARK.match(first):
        return False
    others = [text for text in map(text_of, cells) if text not in ("", first)]
    is_dated = len(others) > 1 and any(map(readings_of, others))
    return not is_dated and not any(text.endswith("公司") for text in others)
