"""A company's reported figures, and what follows from them. Amounts are exact, and in 亿元."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property, lru_cache
from typing import Any, cast

from methodologies.engine import UNITS, Definition, NumberError, SumCheck, catalogue, check_sums
from methodologies.engine.basics.numbers import HUNDRED, ZERO, Rational, read_number
from methodologies.engine.language.formulas import Compiled, Node, compile_formula
from methodologies.engine.language.state import NoRatioError, PendingError, Run, Year
from ratings.statements.analysis.rules import measures
from ratings.worksheet.periods import all_periods, is_part_year, period_year, year_before

_NO_RUN = cast(Run[Any], None)  # These formulas read no judgment or step.


class Figures:
    """Periods are named as in `ratings.worksheet.periods`. Text that is no number counts as blank."""

    def __init__(self, case: Mapping[str, Any], definition: Definition | None = None, since: int = 0) -> None:
        """Periods before the year `since` are left unread, to save time."""
        self.definition = definition
        self._readings = {
            name: _read(definition, case["unit"], given)
            for name, given in all_periods(case)
            if period_year(name) >= since
        }
        self.periods = {name: Year(period_year(name), frozenset()) for name in self._readings}
        for name, figures in self.periods.items():
            figures.update(self._readings[name].numbers)
            figures.opening = self.periods.get(year_before(name))

    @classmethod
    def in_yuan(cls, statements: Mapping[Any, Mapping[str, Any]]) -> "Figures":
        """From full years in 元, as the statement reader gives them."""
        return cls({"unit": "元", "statements": {str(year): given for year, given in statements.items()}})

    @property
    def years(self) -> list[int]:
        """The consolidated full years."""
        return sorted(int(name) for name, figures in self.periods.items() if name.isdigit() and figures)

    @property
    def financial(self) -> bool:
        """Whether the company is a financial one: by what its methodology reads, or else by its figures."""
        if self.definition and self.definition.items.keys().isdisjoint({"cost_of_sales", "inventory"}):
            asked = self.definition.items
            if "revenue" not in asked or any(item.format == "financial" for item in asked.values()):
                return True
        return any((self.value("financial_business", year) or 0) > 0 for year in self.years[-2:])

    def value(self, name: str, period: object) -> Rational | None:
        """A line or a measure. None if it is blank, lacks a figure, or divides by zero or less."""
        if (figures := self.periods.get(str(period))) is None:
            return None
        if name not in measures():
            return figures.get(name)
        if measures()[name].needs_full_year and is_part_year(period):
            return None
        with suppress(PendingError, NoRatioError):
            return None if measures()[name].lines.isdisjoint(figures) else _measured(name, figures)
        return None

    def holds(self, condition: Node, period: object) -> bool | None:
        """None if the figures do not allow it to be tested."""
        with suppress(PendingError, NoRatioError):
            return bool(_compiled(condition)(self.periods[str(period)], _NO_RUN))
        return None

    def growth(self, key: str, period: object) -> Rational | None:
        return self.growths(period, [key]).get(key)

    def share(self, key: str, period: object) -> Rational | None:
        return self.shares(period, [key]).get(key)

    def growths(self, period: object, keys: Iterable[str] | None = None) -> dict[str, Rational]:
        """Of each line, in percent on a year before; for a part year's balance, on the last year-end."""
        items, earlier = catalogue(), year_before(period)
        year_end = str(period_year(period) - 1) if is_part_year(period) else earlier
        flows: Mapping[str, Rational] = self.periods.get(earlier, {})
        balances: Mapping[str, Rational] = self.periods.get(year_end, {})
        found = {}
        for key, now in self._lines(period, keys):
            is_balance = key in items and items[key].statement == "balance_sheet"
            if (before := (balances if is_balance else flows).get(key, ZERO)) > ZERO:
                found[key] = (now - before) / before * HUNDRED
        return found

    def shares(self, period: object, keys: Iterable[str] | None = None) -> dict[str, Rational]:
        """Of each line, in percent of total assets for a balance, and of revenue for a flow."""
        assets, turnover = self.value("total_assets", period), self.value("turnover", period)
        items, found = catalogue(), {}
        for key, part in self._lines(period, keys):
            if (item := items.get(key)) and item.statement != "other" and item.unit == "amount":
                whole = assets if item.statement == "balance_sheet" else turnover
                if whole is not None and whole > ZERO:
                    found[key] = part / whole * HUNDRED
        return found

    def checks(self, period: object) -> Sequence[SumCheck]:
        """Of the figures as they were given."""
        reading = self._readings.get(str(period))
        return reading.checks if reading else ()

    def _lines(self, period: object, keys: Iterable[str] | None) -> Iterable[tuple[str, Rational]]:
        given: Mapping[str, Rational] = self.periods.get(str(period), {})
        return given.items() if keys is None else [(key, given[key]) for key in keys if key in given]


def wholes() -> frozenset[str]:
    """The lines on which every share rests."""
    return frozenset({"total_assets", *measures()["turnover"].lines})


class _Reading:
    """One period's figures as numbers."""

    def __init__(self, definition: Definition | None, unit: str, given: Iterable[tuple[str, Any]]) -> None:
        items = definition.known_items if definition else catalogue()
        self.numbers: dict[str, Rational] = {}
        for key, figure in given:
            with suppress(NumberError):
                item = items.get(key)
                if item and (number := read_number(figure, item.unit == "percent")) is not None:
                    self.numbers[key] = number * UNITS[unit] if item.unit == "amount" else number

    @cached_property
    def checks(self) -> Sequence[SumCheck]:
        return check_sums(self.numbers)


# One request reads a period for its tables, flags and text, and a save leaves most periods as they were.
_kept_reading = lru_cache(maxsize=256)(_Reading)


def _read(definition: Definition | None, unit: str, given: Mapping[str, Any]) -> _Reading:
    if set(map(type, given.values())) == {str}:
        return _kept_reading(definition, unit, tuple(given.items()))
    return _Reading(definition, unit, given.items())


def worked_out(formula: Node, figures: Year) -> Rational | None:
    """Any formula over lines and measures. None if it lacks a figure, or divides by zero or less."""
    with suppress(PendingError, NoRatioError):
        return cast(Rational, _compiled(formula)(figures, _NO_RUN))
    return None


def _measured(name: str, figures: Year) -> Rational:
    if name in figures:  # A report puts the methodology's own debt and EBITDA there.
        return figures[name]
    for formula in measures()[name].formula:
        with suppress(PendingError):
            return cast(Rational, _compiled(formula)(figures, _NO_RUN))
    raise PendingError


@cache
def _compiled(formula: Node) -> Compiled:
    return compile_formula(formula, _reference)


def _reference(node: Node) -> Compiled:
    def average(year: Year, run: Run[Any]) -> Any:
        """With no balance sheet for the year before, the closing balance."""
        inner = _compiled(node.args[0])
        closing = inner(year, run)
        with suppress(PendingError):
            if year.opening and "total_assets" in year.opening and (opening := inner(year.opening, run)):
                return (opening + closing) / 2
        return closing

    def line(year: Year, run: Run[Any]) -> Rational:
        if node.op == "given" and node.name not in year:
            raise PendingError
        return year[node.name]

    if node.op == "average":
        return average
    return (lambda year, run: _measured(node.name, year)) if node.name in measures() else line
