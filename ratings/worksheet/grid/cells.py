"""What the page shows of each cell, less what it already holds."""

from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from django.utils.translation import get_language

from core.remembered import digest_of, remembered
from methodologies.engine.language.sums import defining_sums, lines_read_by
from ratings.statements.analysis.figures import wholes
from ratings.worksheet.figures import typed_form
from ratings.worksheet.grid.layout import Grid
from ratings.worksheet.periods import figures_of, period_year, year_before


def cell_news(grid: Grid, held: Collection[str], earlier: Grid | None = None) -> dict[str, Any]:
    """Each column has a mark, a digest of all that its cells follow from. The page holds the `held` ones.

    Of a column that it holds as it stood `earlier`, before this save, only the cells that may differ are
    sent, and the column is named in `patched`.
    """
    marks = {period: _mark(grid, period) for period in grid.periods}
    cells: dict[str, object] = {}
    patched = []
    for period in (period for period, mark in marks.items() if mark not in held):
        if earlier and (keys := _changed_cells(earlier, grid, period, held)) is not None:
            patched.append(period)
            cells |= _states(grid, period, keys)
        else:
            whole = partial(_states, grid, period, {*figures_of(grid.case, period), *_found_in(grid)})
            cells |= remembered((_states, grid.definition, grid.rating_id, marks[period]), whole)
    return {"marks": marks, "grid": cells, "patched": patched}


def _periods_read(period: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys([period, year_before(period), str(period_year(period) - 1)]))


def _mark(grid: Grid, period: str) -> str:
    common = [grid.definition.id, grid.definition.version, grid.case["unit"], get_language(), period]
    figures = [figures_of(grid.case, name) for name in _periods_read(period)]
    return digest_of(common, grid.origins.get(period), figures)[:8].hex()


def _found_in(grid: Grid) -> dict[str, Collection[str]]:
    """The items whose cells, even blank ones, quote other lines."""
    return {key: item.found_in for key, item in grid.definition.items.items() if item.found_in}


def _changed_cells(earlier: Grid, grid: Grid, period: str, held: Collection[str]) -> set[str] | None:
    """None if the page needs the whole column."""
    if earlier.case["unit"] != grid.case["unit"] or _mark(earlier, period) not in held:
        return None
    own = _differing(figures_of(earlier.case, period), figures_of(grid.case, period))
    if not own.isdisjoint(wholes()):
        return None
    return {
        *_touched(earlier, grid, period),
        *(total for total in defining_sums() if not own.isdisjoint(lines_read_by(total))),
        *(key for key, lines in _found_in(grid).items() if not own.isdisjoint(lines)),
    }


def _touched(earlier: Grid, grid: Grid, period: str) -> set[str]:
    """The lines with another origin, or another figure in the period or in one that growth starts from."""
    return _differing(earlier.origins.get(period, {}), grid.origins.get(period, {})).union(
        *(_differing(figures_of(earlier.case, p), figures_of(grid.case, p)) for p in _periods_read(period))
    )


def _differing(old: Mapping[str, Any], new: Mapping[str, Any]) -> set[str]:
    return set() if old == new else {key for key in {*old, *new} if old.get(key) != new.get(key)}


def _states(grid: Grid, period: str, keys: Collection[str]) -> dict[str, dict[str, object]]:
    """A state lasts for as long as the cell's input holds its `value`."""
    given, origins = figures_of(grid.case, period), grid.origins.get(period, {})
    return {
        f"statements.{period}.{key}": {name: text for name, text in vars(cell).items() if text}
        | {"value": typed_form(grid.case, given.get(key, ""), origins.get(key))}
        for key, cell in grid.tables.column(period, keys).items()
    }
