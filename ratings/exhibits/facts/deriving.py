"""The totals and ratios of each period, by the methodology's formula where it has one."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from methodologies.engine import Definition
from methodologies.engine.basics.numbers import Rational
from methodologies.engine.cases.reading import read_case
from methodologies.engine.language.state import PendingError, Year
from methodologies.engine.methodology.plan import PlanRun
from ratings.exhibits.facts.lines import Line, yearly_steps
from ratings.statements.analysis import Figures
from ratings.worksheet.periods import is_part_year, period_year

Derived = dict[str, dict[str, Rational]]

# With fewer lines a period only gives opening balances, and its blanks do not mean nil.
FEWEST_LINES = 6
_DEBTS = {"total_debt", "short_term_debt"}


class Derivation:
    """Works out a figure when it is asked for: a save needs a few, and only submission needs all."""

    def __init__(
        self,
        definition: Definition,
        case: Mapping[str, Any],
        lines: Mapping[str, Line],
        run: PlanRun | None = None,
    ) -> None:
        if run is None:
            read, plan = read_case(definition, case)
            run = plan.run(read)
        self._run, self._figures, self._lines = run, Figures(case, definition), lines
        rated, given = {str(year.number) for year in run.case.years}, self._figures.periods
        self._periods = [name for name in given if name in rated or len(given[name]) >= FEWEST_LINES]
        self._amounts = {key for key, line in lines.items() if line.scored and line.unit == "amount"}
        self._scored: Derived = {}
        self._known: dict[tuple[str, str], Rational | None] = {}

    def value(self, key: str, period: str) -> Rational | None:
        if (key, period) not in self._known:
            self._known[key, period] = self._work_out(key, period) if period in self._periods else None
        return self._known[key, period]

    def everything(self) -> Derived:
        def of(period: str) -> dict[str, Rational]:
            keys = [*self._scored_in(period), *(key for key, line in self._lines.items() if line.formula)]
            return {key: value for key in keys if (value := self.value(key, period)) is not None}

        return {period: of(period) for period in self._periods}

    def _work_out(self, key: str, period: str) -> Rational | None:
        scored, line, amounts = self._scored_in(period), self._lines[key], self._amounts
        if key == "long_term_debt" and key not in amounts and amounts & scored.keys() >= _DEBTS:
            return scored["total_debt"] - scored["short_term_debt"]
        workable = line.formula and not line.scored and (line.reads & amounts) <= scored.keys()
        by_house = self._with_scored_amounts.value(key, period) if workable else None
        return scored.get(key) if by_house is None else by_house

    def _scored_in(self, period: str) -> dict[str, Rational]:
        if period not in self._scored:
            self._scored[period] = _by_methodology(
                self._run, self._lines, period, self._figures.periods[period]
            )
        return self._scored[period]

    @cached_property
    def _with_scored_amounts(self) -> Figures:
        """The house's ratios rest on the methodology's debt and EBITDA."""
        for period in self._periods:
            scored = self._scored_in(period)
            self._figures.periods[period].update({key: scored[key] for key in self._amounts & scored.keys()})
        return self._figures


def _by_methodology(run: PlanRun, lines: Mapping[str, Line], period: str, given: Year) -> dict[str, Rational]:
    definition = run.plan.definition
    year = run.case.statements.get(int(period)) if period.isdigit() else None
    if year is None:
        year = Year(period_year(period), definition.required_items)
        year.update(given)
    values, counts = {}, Counter(definition.known_items[item].statement for item in year)
    for key, step in yearly_steps(definition).items():
        statements = {definition.known_items[item].statement for item in lines[key].items}
        # A quarter's flow against a balance would mislead.
        mixed = "balance_sheet" in statements and not lines[key].at_date
        entered = sum(counts[statement] for statement in statements) >= FEWEST_LINES
        if key not in run.plan.ids or (mixed and is_part_year(period)):
            continue
        with suppress(PendingError):
            if (entered or lines[key].items & year.keys()) and (value := step.in_year(year, run)) is not None:
                values[key] = value
    # What the analysts replaced is printed as it was scored.
    for key, changes in run.case.adjusted_indicators.items():
        if key in lines and period.isdigit() and (change := changes.get(int(period))):
            values[key] = change.value
    return values
