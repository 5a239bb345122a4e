"""Split a page's rows into tables, each with the text above it and its header."""

import re
from dataclasses import dataclass, field

from ratings.statements.reader.filings.pages.layout import Cell, Row, is_amount
from ratings.statements.reader.filings.statements.titles import is_heading, title_in
from ratings.statements.reader.notation.periods import parse_period
from ratings.statements.reader.notation.units import single, unit_in_note
from ratings.statements.reader.notation.vocabulary import vocabulary

SCOPES = re.compile(
    "(?P<consolidated>合并(?:报表|口径|数)?|本?集团)|(?P<parent>(?:母|本)?公司(?:报表|口径|数)?|本行|银行)"
)
_ABOUT_THE_TABLE = re.compile(r"单位[:为]|^\(?人民币[千万百亿]*元\)?$|币种:|负责人|法定代表人")
_REST_OF_HEADING = re.compile(r"[\d\-至月日]+(?:止?期间)?|附注.?|人民币.{1,3}|\(.{2,8}\)")
_YEAR = re.compile(r"(?:19|20)\d\d(?:\.(?:0?[369]|12))?")
_LONGEST_CAPTION = 42


@dataclass
class Table:
    above: list[Row] = field(default_factory=list)
    header: list[Row] = field(default_factory=list)
    body: list[Row] = field(default_factory=list)


def is_figure(cell: Cell) -> bool:
    """Whether it is an amount, or on a scan what is left of one."""
    return is_amount(cell.text) or (cell.scanned and re.search(r"\d[,.]\d{3}|\d{6}", cell.text) is not None)


def unit_in(rows: list[Row]) -> str:
    """The last that these rows state, outside any sentence."""
    for row in reversed(rows):
        texts = [cell.text for cell in row.cells] + [row.text]
        if unit := single({unit_in_note(text) for text in texts if "。" not in text} - {"%"}):
            return unit
    return ""


def tables_in(rows: list[Row]) -> list[Table]:
    """The last may have no body: a title at the foot of a page belongs to the next page's table."""
    tables = [Table()]
    for row in rows:
        table, role = tables[-1], _role(row, tables[-1])
        if role != "body" and table.body:
            tables.append(table := Table(above=_take_headings(table)))
        if role == "above" or (role == "header" and table.header and row.ruled > table.header[0].ruled):
            table.above += table.header
            table.header = []
        getattr(table, role).append(row)
    return tables


def _role(row: Row, table: Table) -> str:
    first = row.cells[0]
    figures = [cell for cell in row.cells if is_figure(cell)]
    # 将净利润调节为… is a title over its table, or else the first line within it.
    if title_in(row.text) and not ("调节" in row.text and (table.header or table.body)):
        return "above"
    if vocabulary().knows(first.text) and not _names_periods(row):
        return "body"
    if any(not _YEAR.fullmatch(cell.text) for cell in figures):
        return "body" if len(row.cells) > 1 or table.body else "above"
    if (
        _names_periods(row)
        and not re.search("编制|单位:.*\\d{4}|\\d{4}.*币种", row.text)
        and not _is_date_line(row)
    ):
        return "header"
    if _ABOUT_THE_TABLE.search(row.text) and not (row.ruled and len(row.cells) > 2):
        return "above"
    return _role_of_words(row, table)


def _role_of_words(row: Row, table: Table) -> str:
    first = row.cells[0]
    is_prose = not row.ruled and (len(row.text) > _LONGEST_CAPTION or "。" in row.text)
    if table.body:
        left_the_rules = table.body[-1].ruled and not row.ruled and not first.scanned
        return "above" if is_prose or left_the_rules else "body"
    if not table.header:
        is_prose = is_prose or (not row.ruled and is_heading(row.text))
        return "header" if len(row.cells) > 1 and not is_prose and ":" not in row.text else "above"
    if is_prose:
        return "above"
    if all(_REST_OF_HEADING.fullmatch(cell.text) for cell in row.cells):
        return "header"
    leftmost = min(cell.span[0] for above in table.header for cell in above.cells)
    ends_a_caption = row.ruled and len(row.cells) == 1 and not first.scanned and first.text != "项目"
    has_caption = (len(first.text) > 3 or ends_a_caption) and first.span[0] <= leftmost
    return "body" if has_caption or first.text.endswith(":") else "header"


def _take_headings(table: Table) -> list[Row]:
    """With no rules to end a table, the headings over the next look like its last lines."""
    start = len(table.body)
    for at, row in reversed(list(enumerate(table.body))[1:]):
        if row.ruled or any(map(is_figure, row.cells[1:])) or vocabulary().knows(row.text):
            break
        start = at if is_heading(row.text) else start
    headings, table.body = table.body[start:], table.body[:start]
    return headings


def _names_periods(row: Row) -> bool:
    if any(is_figure(cell) and not _YEAR.fullmatch(cell.text) for cell in row.cells):
        return False
    named = [cell for cell in row.cells if parse_period(cell.text) or SCOPES.fullmatch(cell.text)]
    return len(named) > (1 if vocabulary().knows(row.cells[0].text) else 0)


def _is_date_line(row: Row) -> bool:
    """Under a title stand its date and unit, where a header has a caption column or several periods."""
    dated = [cell for cell in row.cells if parse_period(cell.text)]
    others = [cell for cell in row.cells if cell not in dated]
    return len(dated) == 1 and all(_ABOUT_THE_TABLE.search(cell.text) or "表" in cell.text for cell in others)
