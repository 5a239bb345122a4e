"""What the scorecard read and derived, with a column for each year. Amounts are in 亿元."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from methodologies.engine import (
    STATEMENTS,
    UNITS,
    Item,
    Line,
    NumberError,
    Result,
    StepResult,
    Text,
    YearValue,
)
from methodologies.engine.basics.numbers import read_number, show
from methodologies.engine.language.trace import BLANK, UNIT_LABELS


@dataclass(frozen=True)
class Row:
    label: Text
    unit_label: Text | None
    cells: list[YearValue]


@dataclass(frozen=True)
class Statements:
    year_heads: list[tuple[int, bool]]
    parts: list[tuple[Text, list[Row]]]


def year_heads(result: Result, years: Iterable[int]) -> list[tuple[int, bool]]:
    """Each year, and whether it is a forecast."""
    return [(year, year == result.forecast_year) for year in years]


def rows(result: Result, lines: Iterable[Line | StepResult]) -> list[Row]:
    return [Row(line.label, line.unit_label, yearly(result, line)) for line in lines]


def yearly(result: Result, line: Line | StepResult) -> list[YearValue]:
    by_year = {value.year: value for value in line.years}
    return [by_year.get(year, YearValue(year, BLANK)) for year in result.years]


def derived_figures(result: Result) -> list[Row]:
    # The scorecard may read one year of a ratio that the liquidity table gives for all of them.
    fuller = {line.id: line for line in result.liquidity}
    return rows(result, (fuller.get(step.id, step) for step in result.steps if step.years))


def statements(result: Result, case: Mapping[str, Any]) -> Statements:
    """The figures as reported, for the rated years and the opening one. Blank lines are left out."""
    given = case.get("statements") or {}
    opening = [result.years[0] - 1] if result.years and given.get(str(result.years[0] - 1)) else []
    years = [*opening, *result.years]
    parts: dict[str, list[Row]] = {name: [] for name in STATEMENTS}
    for item in result.definition.items.values():
        typed = [given.get(str(year), {}).get(item.id) for year in years]
        cells = [YearValue(y, _figure(item, t, case.get("unit"))) for y, t in zip(years, typed, strict=True)]
        if any(cell.display != BLANK for cell in cells):
            unit = None if item.unit == "amount" else UNIT_LABELS.get(item.unit)
            parts[item.statement].append(Row(item.label, unit, cells))
    filled = [(STATEMENTS[name], lines) for name, lines in parts.items() if lines]
    return Statements(year_heads(result, years), filled)


def _figure(item: Item, typed: object, unit: str | None) -> str:
    try:
        number = read_number(typed, percent=True)
    except NumberError:  # A worksheet keeps what was typed, even if it is no number.
        return BLANK
    if number is None or unit not in UNITS:
        return BLANK
    return show(number * UNITS[unit] if item.unit == "amount" else number)
