"""From a formula for each year to one value."""

from collections.abc import Mapping
from typing import Any

from ..basics.numbers import ONE, ZERO, Rational
from ..language.formulas import Compiled
from ..language.state import NoRatioError, Replacement, Run, Weights, Year

Replacements = Mapping[int | None, Replacement]  # By year; None stands for every year.
Yearly = list[tuple[Year, Rational, Rational | None]]  # Each year with its weight and its value.


def as_adjusted(formula: Compiled, replaced: Replacements) -> Compiled:
    def adjusted(year: Year, run: Run[Any]) -> Any:
        change = replaced.get(None) or replaced.get(year.number)
        return change.value if change else formula(year, run)

    return adjusted if replaced else formula


def weighted_mean(formula: Compiled, weights: Weights, run: Run[Any]) -> Rational | None:
    """Over the years that have a ratio; None if the latest audited year has none."""
    total, kept = ZERO, ONE
    for year, weight in weights:
        try:
            share = formula(year, run) if weight is ONE else weight * formula(year, run)
            total = share if total is ZERO else total + share
        except NoRatioError:
            if year is run.case.latest:
                return None
            kept -= weight
    return total if kept is ONE else total / kept


def yearly_values(formula: Compiled, weights: Weights, run: Run[Any]) -> Yearly:
    values: Yearly = []
    for year, weight in weights:
        try:
            values.append((year, weight, formula(year, run)))
        except NoRatioError:
            values.append((year, weight, None))
    return values
