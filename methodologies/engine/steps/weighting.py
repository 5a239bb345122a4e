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

    return adjusted


def weigh(formula: Compiled, weights: Weights, run: Run[Any]) -> tuple[Rational | None, Yearly]:
    """The mean of the years that have a ratio, and each year. Neither if the latest audited year has none."""
    total, kept = ZERO, ONE
    years: Yearly = []
    for year, weight in weights:
        try:
            value = formula(year, run)
            share = value if weight is ONE else weight * value
            total = share if total is ZERO else total + share
        except NoRatioError:
            if year is run.case.latest:
                return None, []
            value, kept = None, kept - weight
        years.append((year, weight, value))
    return (total if kept is ONE else total / kept), years
