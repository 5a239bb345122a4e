"""Restricted cash, capitalised interest and guarantees, where a table of the notes gives them."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from ratings.statements.reader.filings.notes.mentions import Mention, periods_named
from ratings.statements.reader.filings.pages.layout import Row, is_amount
from ratings.statements.reader.filings.statements.columns import Column, Line, columns_of, lines_of
from ratings.statements.reader.filings.statements.tables import Table, tables_in, unit_in
from ratings.statements.reader.notation.periods import Period
from ratings.statements.reader.notation.units import unit_in_brackets

_RESTRICTED = re.compile("受限|受到限制")
_NOT_AN_AMOUNT = re.compile("比|%|评估|原因|非受限|类型")
_CAPITALISED = re.compile(
    r"(?:其中|减)?:?(?:已?资本化的?(?:借款)?利息(?:支出|费用)?|利息(?:支出|费用)?资本化(?:金额)?)"
)
_GUARANTEED = re.compile(r"报告期末(?:实际对外)?担保余额合计\(A4?\).*")
_CLOSING = Period(relative="current")


def in_tables(tables: list[Table], page_before: Callable[[], list[Row]]) -> Iterator[Mention]:
    for table in tables:
        if table is tables[0] and table.body and not unit_in(table.above):
            last = tables_in(page_before())[-1]
            if not (last.body and table.above):
                table = Table([*last.above, *table.above], table.header or last.header, table.body)
        unit = unit_in(table.above) or unit_in(table.header) or unit_in(tables[0].above[:5])
        columns = columns_of(table)
        lines = lines_of(table, columns)
        yield from _restricted_cash(table, lines, unit)
        yield from _guarantees(table, unit)
        for line in lines:
            if _CAPITALISED.fullmatch(line.caption):
                yield from _by_period("capitalized_interest", table, line, list(line.cells), unit)


def _by_period(item: str, table: Table, line: Line, columns: list[Column], unit: str) -> Iterator[Mention]:
    above = _dates_over(table)
    for column in columns:
        periods = periods_named(column.heading) or (above[-1:] or [_CLOSING] if len(columns) == 1 else [])
        if periods and (cell := line.cells.get(column)):
            own_unit = unit_in_brackets(column.heading) or unit
            yield Mention(
                item, periods[0], cell.text, own_unit, f"{line.caption} {column.heading}", cell, rank=1
            )


def _dates_over(table: Table) -> list[Period]:
    """In its title, or after 截至: a sentence may go on to compare with another date."""
    text = "".join(row.text for row in table.above[-3:])
    titles = [row.text for row in table.above[-3:] if not re.search("[,。]", row.text)]
    return periods_named(",".join(re.findall("截[至止][^,。]{2,12}", text) or titles))


def _restricted_cash(table: Table, lines: list[Line], unit: str) -> Iterator[Mention]:
    cash = [line for line in lines if re.match(r"(?:\d+[、.])?(?:受限)?(?:其他)?货币资金", line.caption)]
    if not cash or not any(
        _RESTRICTED.search(row.text) for row in [*table.above[-4:], *table.header] if len(row.text) < 90
    ):
        return
    if len(cash) > 1:  # Only a total of them all is the restricted cash.
        filled = [line for line in lines if line.cells]
        cash = filled[-1:] if filled[:-1] == cash and "合计" in filled[-1].caption else []
    for line in cash:
        columns = [column for column in line.cells if not _NOT_AN_AMOUNT.search(column.heading)]
        marked = [column for column in columns if _RESTRICTED.search(column.heading)]
        exact = [column for column in marked if re.search("受限(?:金额|部分)", column.heading)]
        yield from _by_period("restricted_cash", table, line, exact or marked or columns, unit)


def _guarantees(table: Table, unit: str) -> Iterator[Mention]:
    """An exchange's form has a cell for them; an auditor's table parts them from those within the group."""
    outside = False
    for row in [*table.header, *table.body]:
        for label, cell in pairwise(row.cells):
            if _GUARANTEED.fullmatch(label.text):
                yield Mention(
                    "external_guarantees", _CLOSING, cell.text, unit or "", label.text, cell, rank=1
                )
        amounts = [cell for cell in row.cells if is_amount(cell.text)]
        if outside and row.cells[0].text in ("合计", "小计") and len(amounts) == 1:
            periods = _dates_over(table) or [_CLOSING]
            yield Mention(
                "external_guarantees", periods[-1], amounts[0].text, unit, "集团外 合计", amounts[0], rank=3
            )
            return
        outside = outside or ("集团外" in row.text and any("担保" in one.text for one in table.header))
