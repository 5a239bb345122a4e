"""The totals and ratios of each period, by the methodology's formula where it has one."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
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


def derive(definition: Definition, case: Mapping[str, Any], lines: Mapping[str, Line]) -> Derived:
    read, plan = read_case(definition, case)
    run, figures = plan.run(read), Figures(case, definition)
    rated = {str(year.number) for year in read.years}
    periods = [name for name, given in figures.periods.items() if name in rated or len(given) >= FEWEST_LINES]
    derived = {name: _by_methodology(run, lines, name, figures.periods[name]) for name in periods}
    # The house's ratios then rest on the methodology's debt and EBITDA.
    amounts = {key for key, line in lines.items() if line.scored and line.unit == "amount"}
    for name, values in derived.items():
        figures.periods[name].update({key: values[key] for key in amounts & values.keys()})
    house = {key: line.reads & amounts for key, line in lines.items() if line.formula and not line.scored}
    for name, values in derived.items():
        for key, needed in house.items():
            if needed <= values.keys() and (value := figures.value(key, name)) is not None:
                values[key] = value
        if "long_term_debt" not in amounts and {"total_debt", "short_term_debt"} <= amounts & values.keys():
            values["long_term_debt"] = values["total_debt"] - values["short_term_debt"]
    return derived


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
