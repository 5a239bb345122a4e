"""Blank is not none: the notes items that flatter a grade when they are forgotten."""

from copy import deepcopy

from methodologies.engine import Definition, Item, required_inputs
from ratings.worksheet.case_paths import put
from ratings.worksheet.figures import Case, grouped
from ratings.worksheet.periods import figures_of


def forgotten_items(definition: Definition, case: Case) -> list[tuple[Item, int]]:
    """Each such item that has no figure, not even 0, in a rated year in which the methodology reads it."""
    return [
        (asked.item, year)
        for asked in required_inputs(definition, case["judgments"], case["years"]).items
        if asked.item.never_blank
        for year in case["years"]
        if year in asked.years - asked.required and _is_blank(figures_of(case, year).get(asked.item.id))
    ]


def with_nil_items(definition: Definition, case: Case) -> Case:
    """A copy with 0 for each of them, for invented companies."""
    case = deepcopy(case)
    for item, year in forgotten_items(definition, case):
        put(case, ("statements", str(year), item.id), "0")
    return case


def _is_blank(figure: object) -> bool:
    """A case file may write a blank as a dash."""
    return figure is None or not grouped(figure)
