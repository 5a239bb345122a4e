"""Every statement in a filing, whoever it belongs to, followed from its title over its pages."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from ratings.statements.reader.filings.pages.layout import Filing, Row, is_amount, squeezed
from ratings.statements.reader.filings.statements.captions import join_over_page, unspilled, unwrapped
from ratings.statements.reader.filings.statements.columns import (
    Column,
    Line,
    carried_over,
    columns_of,
    lines_of,
)
from ratings.statements.reader.filings.statements.tables import Table, tables_in, unit_in
from ratings.statements.reader.filings.statements.titles import (
    Title,
    company_in,
    is_heading,
    scope_of,
    title_in,
)
from ratings.statements.reader.notation.amounts import parse_amount
from ratings.statements.reader.notation.periods import Period, parse_period, periods_in_title
from ratings.statements.reader.notation.vocabulary import meaning_of
from ratings.statements.reader.results import Place

_NAMES_A_STATEMENT = re.compile(r"资产负债表(?!日)|利润表|分配表|损益表|现金流量表|净利润调节为")
_RESTATEMENT = re.compile("调整[数额金]|影响|重分类|差异")
_SUPERSEDED = re.compile("(?:调整|重述|变更|更正)前")
_TOTALS = {"total_assets": "balance", "net_profit": "income", "operating_cash_flow": "cash_flow"}
_MOST_ROWS_UNDER_TITLE = 8
_FEWEST_LINES = 4


@dataclass
class Statement:
    title: Title
    page: int
    last_page: int
    scope: str
    unit: str
    date: Period | None
    company: str
    columns: list[Column] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.title.kind

    def place(self, file: str) -> Place:
        cell = next(cell for line in self.lines for cell in line.cells.values())
        return Place(file, cell=cell.name.partition(" ")[0], page=cell.page)

    def period(self, column: Column) -> Period | None:
        period = parse_period(column.heading)
        if period and period.relative:
            return period.dated(self.date) if self.date else None
        return period

    def period_name(self, column: Column) -> str:
        period = self.period(column)
        return (
            (str(period.year) if period.whole else period.closing or column.heading)
            if period
            else column.heading
        )

    @cached_property
    def keys(self) -> set[str]:
        return {meaning.key for line in self.lines if line.cells and (meaning := meaning_of(line.caption))}

    def printed(self) -> dict[tuple[str, str], Decimal]:
        """By period and item, in the statement's own unit: enough to compare it with another."""
        figures: dict[tuple[str, str], Decimal] = {}
        for line in self.lines:
            if meaning := meaning_of(line.caption):
                for column, cell in line.cells.items():
                    if column in self.columns and (amount := parse_amount(cell.text)) and amount.number:
                        figures.setdefault((self.period_name(column), meaning.key), amount.number)
        return figures


def find_statements(filing: Filing, *, untitled: bool = False) -> list[Statement]:
    """With `untitled`, a table counts as a statement for the totals that it holds."""
    finder = _Finder(_title_by_content if untitled else _title_over)
    for page, text in enumerate(filing.texts, 1):
        if untitled or finder.is_open or _has_title(text):
            finder.read_page(page, tables_in(filing.rows(page)))
    found = [one for one in finder.found if len(one.keys) >= _FEWEST_LINES]
    return [part for one in found for part in _by_scope(one)]


def _has_title(text: str) -> bool:
    if not _NAMES_A_STATEMENT.search("".join(text.split())):
        return False
    lines = [squeezed(line) for line in text.splitlines()]
    # The text may run a title into its neighbours, so a page of amounts is looked at in any case.
    return any(map(title_in, lines)) or len(re.findall(r"\d,\d{3}", text)) > 40


class _Finder:
    def __init__(self, title_of: Callable[[Table], tuple[Title, list[Row]] | None]) -> None:
        self._title_of = title_of
        self.found: list[Statement] = []
        self._current: Statement | None = None
        self._last = Table()
        self._columns: list[Column] = []
        self._waiting = Table()  # What the last page ended with, after its last table.

    @property
    def is_open(self) -> bool:
        return self._current is not None or _title_over(self._waiting) is not None

    def read_page(self, page: int, tables: list[Table]) -> None:
        first, waiting, self._waiting = tables[0], self._waiting, Table()
        if waiting.header and not (first.header or _title_over(first)):
            first.header, first.above, first.body = waiting.header, [], [*first.above, *first.body]
        if _title_over(waiting) and not _title_over(first):
            first.above = [*waiting.above, *first.above]
        elif any(is_heading(row.text) for row in waiting.above):
            self._current = None
        for table in tables:
            if table.body:
                self._read_table(page, table)
            else:
                self._waiting = table
        if self._current and self._current.last_page < page:
            self._current = None

    def _read_table(self, page: int, table: Table) -> None:
        titled, current = self._title_of(table), self._current
        if (
            current
            and (not titled or _goes_on(current, *titled))
            and self._extend(current, page, table, bool(titled))
        ):
            return
        self._current = None
        if titled and titled[0].kind != "equity" and table.header and not _shows_a_restatement(table):
            statement = _opened(page, *titled, table)
            if self._extend(statement, page, table, titled=True):
                self.found.append(statement)
                self._current = statement

    def _extend(self, statement: Statement, page: int, table: Table, titled: bool) -> bool:
        columns = columns_of(table)
        if not any(parse_period(column.heading) for column in columns):
            if not statement.lines:
                return False
            table = replace(
                table, body=[*(row for row in table.above if row.ruled), *table.header, *table.body]
            )
            columns = carried_over(self._columns, self._last, table)
        valued = list(dict.fromkeys(column for column in columns if not column.is_aside))
        lines = unwrapped(unspilled(lines_of(table, columns)))
        if statement.lines and not _continues(statement, table, valued, lines, titled):
            return False
        cut = statement.lines and lines and page > statement.last_page and lines[0].ruled
        if cut and (whole := join_over_page(statement.lines[-1], lines[0])):
            statement.lines[-1], lines = whole, lines[1:]
        statement.lines[-1:] = unwrapped([*statement.lines[-1:], *lines[:1]]) + lines[1:]
        statement.columns += [column for column in valued if column not in statement.columns]
        statement.last_page, self._last, self._columns = page, table, columns
        return True


def _title_over(table: Table) -> tuple[Title, list[Row]] | None:
    """The nearest title, and the rows from just above it down to the table."""
    for at in reversed(range(len(table.above))[-_MOST_ROWS_UNDER_TITLE:]):
        row = table.above[at]
        if title := title_in(row.text) or next(filter(None, (title_in(c.text) for c in row.cells)), None):
            return title, table.above[at:]
        if is_heading(row.text) and len(row.text) > 6:
            break
    if any("净利润调节为" in row.text for row in [*table.header, *table.body[:2]]):
        return Title("现金流量表补充资料", "supplement"), table.above[-3:]
    return None


def _title_by_content(table: Table) -> tuple[Title, list[Row]] | None:
    keys = {meaning.key for row in table.body if (meaning := meaning_of(row.cells[0].text))}
    kind = next((kind for key, kind in _TOTALS.items() if key in keys), "")
    under = table.above[-3:]
    text = "".join(row.text for row in under if len(row.text) < 50)
    return (Title(text, kind, scope_of(text), text), under) if kind else None


def _words(rows: list[Row]) -> list[str]:
    return [" ".join(cell.text for cell in row.cells) for row in rows]


def _opened(page: int, title: Title, under: list[Row], table: Table) -> Statement:
    dates = {period for words in _words(under) if len(words) < 70 for period in periods_in_title(words)}
    date = (
        min(dates, key=lambda one: one.month_only) if len({(d.year, d.month) for d in dates}) == 1 else None
    )
    makers = [words.partition("编制单位:")[2] for words in _words(table.above[-_MOST_ROWS_UNDER_TITLE:])]
    company = next(filter(None, (company_in(words.replace(" ", "")) for words in makers)), "")
    near = table.above[-len(under) - 2 :]
    unit = unit_in(under) or unit_in([row for row in near if len(row.text) < 40]) or unit_in(table.header)
    return Statement(title, page, page, title.scope, unit, date, company)


def _goes_on(statement: Statement, title: Title, under: list[Row]) -> bool:
    same_unit = unit_in(under) in ("", statement.unit)
    return title.kind == statement.kind and title.scope in ("", statement.scope) and same_unit


def _continues(
    statement: Statement, table: Table, columns: list[Column], lines: list[Line], titled: bool
) -> bool:
    if not titled and any(is_heading(row.text) or "。" in row.text for row in table.above):
        return False
    if not set(columns) <= set(statement.columns) or unit_in(table.above) not in ("", statement.unit):
        return False
    filled = [line for line in lines if any(is_amount(cell.text) for cell in line.cells.values())]
    keys = [meaning.key for line in filled if (meaning := meaning_of(line.caption))]
    earlier = {
        meaning.key for line in statement.lines if line.cells and (meaning := meaning_of(line.caption))
    }
    repeated = sum(key in earlier for key in keys)
    return repeated * 2 <= max(len(keys), 2) and (len(filled) < 4 or len(keys) * 5 >= len(filled))


def _shows_a_restatement(table: Table) -> bool:
    """A change of accounting policy is shown under the title of the statement that it changes."""
    headings = "".join(row.text for row in table.header)
    closing, opening = (set(re.findall(rf"(\d{{4}})年{day}", headings)) for day in ("12月31日", "0?1月0?1日"))
    overnight = len(closing) == 1 and {str(int(year) + 1) for year in closing} == opening
    one_date = len(set(re.findall(r"20\d\d|[本上][期年]|期[初末]", headings))) < 2
    return (
        overnight
        or (one_date and _SUPERSEDED.search(headings) is not None)
        or _RESTATEMENT.search(headings) is not None
    )


def _by_scope(statement: Statement) -> Iterator[Statement]:
    columns = [column for column in statement.columns if not _SUPERSEDED.search(column.heading)]
    # Beside 31 December, 1 January is the same balance under the next year's standards.
    closings = {statement.period_name(column) for column in columns if "年初" not in column.heading}
    columns = [c for c in columns if "年初" not in c.heading or statement.period_name(c) not in closings]
    for scope in dict.fromkeys(column.scope for column in columns):
        own = [column for column in columns if column.scope == scope]
        if scope or statement.scope != "both":
            yield replace(statement, scope=scope or statement.scope, columns=own)
