"""Blank is not none: the notes items that flatter a grade when they are forgotten."""

from copy import deepcopy

from methodologies.engine import Definition, Item
from ratings.worksheet.case_paths import put
from ratings.worksheet.figures import Case, grouped, same_number
from ratings.worksheet.inputs import inputs_of
from ratings.worksheet.periods import PARENT, all_periods, figures_of, in_order


def forgotten_items(definition: Definition, case: Case) -> list[tuple[Item, int]]:
    """Each such item that has no figure, not even 0, in a rated year in which the methodology reads it."""
    return [
        (asked.item, year)
        for asked in inputs_of(definition, case).items
        if asked.item.never_blank
        for year in case["years"]
        if year in asked.years - asked.required and _is_blank(figures_of(case, year).get(asked.item.id))
    ]


def periods_with(case: Case, key: str) -> list[str]:
    """Those in which the item is neither blank nor nil, which makes a nil elsewhere unlikely."""
    given = ((period, figures.get(key)) for period, figures in all_periods(case))
    found = in_order(period for period, figure in given if not (_is_blank(figure) or same_number(figure, 0)))
    return [period for period in found if not period.startswith(PARENT)] or found


def with_nil_items(definition: Definition, case: Case) -> Case:
    """A copy with 0 for each of them, for invented companies."""
    case = deepcopy(case)
    for item, year in forgotten_items(definition, case):
        put(case, ("statements", str(year), item.id), "0")
    return case


def _is_blank(figure: object) -> bool:
    """A case file may write a blank as a dash."""
    return figure is None or not grouped(figure)
