"""A scanned figure is confirmed only by a sum of the statement that holds."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from methodologies.engine import SumCheck, check_sums
from ratings.statements.reader.filings.sheets import FilingSheet
from ratings.statements.reader.notation.amounts import parse_amount
from ratings.statements.reader.results import Figure, Place, Reading
from ratings.statements.reader.sheets import Position

_Cells = dict[Place, tuple[FilingSheet, Position]]
_MOST_UNREAD = 3  # Lines of one sum whose captions could not be read.


def confirm_by_sums(sheets: list[FilingSheet], reading: Reading) -> None:
    cells = {sheet.place(at): (sheet, at) for sheet in sheets for at in sheet.unproved}
    periods: dict[tuple[str, bool], dict[str, Figure]] = {}
    for figure in reading.all_figures:
        periods.setdefault((figure.period, figure.parent), {})[figure.item] = figure
    read = {figure.place for figure in reading.all_figures}
    proved: set[Place] = set()
    for figures in periods.values():
        for check in check_sums({key: figure.value for key, figure in figures.items()}):
            members = [figures[key] for key in (check.total, *(key for key, _sign in check.terms))]
            if (
                not check.gap
                or _only_rounding(check, members, cells)
                or _unread_lines_fill(check, members, cells, read)
            ):
                proved.update(figure.place for figure in members)
    proved = {
        place for place in proved if place in cells and cells[place][1] not in cells[place][0].beyond_proof
    }
    waiting, reading.unconfirmed = reading.unconfirmed, []
    for figure in waiting:
        reading.add(replace(figure, unconfirmed=figure.place not in proved))


def _only_rounding(check: SumCheck, members: list[Figure], cells: _Cells) -> bool:
    """Printed totals are often out by one in the last place. That is excused where no digit was in doubt."""
    places = (cells[one.place] for one in members if one.place in cells)
    return abs(_gap(check)) <= min(one.step for one in members) and all(
        sheet.cells[at].clear for sheet, at in places
    )


def _gap(check: SumCheck) -> Decimal:
    return Decimal(int(check.gap.numerator)) / int(check.gap.denominator)


def _unread_lines_fill(check: SumCheck, members: list[Figure], cells: _Cells, read: set[Place]) -> bool:
    """A line whose caption is illegible still counts in its section."""
    if members[0].place not in cells:
        return False
    sheet, (_row, column) = cells[members[0].place]
    rows = [cells[one.place][1][0] for one in members if one.place in cells and cells[one.place][0] is sheet]
    unread = list(
        _unread_amounts(sheet, range(max(min(rows) - 4, 0), max(rows)), column, members[0].unit, read)
    )
    return any(
        sum(some) == _gap(check)
        for count in range(1, _MOST_UNREAD + 1)
        for some in combinations(unread[:12], count)
    )


def _unread_amounts(
    sheet: FilingSheet, rows: range, column: int, unit: str, read: set[Place]
) -> Iterator[Decimal]:
    for at in ((row, column) for row in rows):
        if at in sheet.cells and sheet.place(at) not in read and (amount := parse_amount(sheet.cell(*at))):
            yield amount.in_yuan(unit)
