"""Where a projection starts: the reported years as the scorecard reads them, and each driver's past."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from methodologies.engine import Definition, Text, check_sums
from methodologies.engine.basics.numbers import HUNDRED, ZERO, Rational, plain, round_half_up
from methodologies.engine.basics.text import join
from methodologies.engine.language.formulas import Node
from methodologies.engine.language.state import Year
from ratings.scenarios.projection.model import Driver, projection_models
from ratings.scenarios.shocks import ScenarioError, adjusted_numbers, numbers_in
from ratings.statements.analysis.figures import Figures, worked_out
from ratings.worksheet.figures import is_number

YEARS_SHOWN = 3
BALANCE = ("total_assets", "total_liabilities", "total_equity")
LACKING = Text(
    "预测以 {year} 年报表为起点，请先在工作底稿中填写：{lines}",
    "The projection starts from {year}. Enter these in the worksheet first: {lines}",
)
UNBALANCED = Text(
    "{year} 年资产总计不等于负债与所有者权益之和，无法据以预测",
    "In {year}, total assets are not liabilities plus equity, so nothing can be projected from it",
)


@dataclass(frozen=True)
class Worked:
    value: Rational
    formula: Node


def first_allowed(formulas: Iterable[Node], year: Year) -> Worked | None:
    values = ((worked_out(formula, year), formula) for formula in formulas)
    return next((Worked(value, formula) for value, formula in values if value is not None), None)


def latest_audited(definition: Definition, case: Mapping[str, Any]) -> int:
    return int(case["years"][-1]) - definition.years.forecast


def suitable_kind(definition: Definition, case: Mapping[str, Any]) -> str:
    """By the lines that the methodology reads and that the company reports."""
    year = latest_audited(definition, case)
    figures = Figures(case, definition, since=year - 1)
    if not figures.financial:
        return "general"
    revenue = figures.value("revenue", year) or ZERO
    premiums = max(
        figures.value(key, year) or ZERO for key in ("premiums_earned", "insurance_service_revenue")
    )
    guarantees = "guarantee_balance" in definition.required_items or figures.value("guarantee_balance", year)
    return "guarantor" if guarantees or premiums * 2 > revenue > 0 else "lender"


class History:
    """Amounts are in 亿元. The analysts' adjusted figures stand in place of the reported ones."""

    def __init__(self, definition: Definition, case: Mapping[str, Any], kind: str) -> None:
        self.definition, self.case, self.model = definition, case, projection_models()[kind]
        self.last = latest_audited(definition, case)
        statements = {
            str(year): {**given, **{key: plain(n) for key, n in adjusted_numbers(case, year).items()}}
            for year, given in case["statements"].items()
            if self.last - YEARS_SHOWN <= int(year) <= self.last
        }
        periods = Figures({"unit": case["unit"], "statements": statements}, definition).periods
        self.years = {int(name): figures for name, figures in periods.items() if figures}
        self.reported = frozenset(self.years.get(self.last, ()))
        # What was worked out for a reported year, by year and name.
        self.derived: dict[tuple[int, str], Node] = {}
        for figures in self.years.values():
            self._complete(figures)

    @cached_property
    def drivers(self) -> dict[str, Driver]:
        """Those that apply to this company."""
        return {
            key: driver
            for key, driver in self.model.drivers.items()
            if driver.if_given in {None, *self.reported} and driver.unless_given not in self.reported
        }

    def past(self, driver: Driver, year: int) -> Worked | None:
        if year not in self.years:
            return None
        if driver.needs_last_year and driver.needs_last_year not in self.years.get(year - 1, ()):
            return None
        return first_allowed(driver.history, self.years[year])

    def start(self, driver: Driver) -> Rational | None:
        """Its value where none is typed: the latest year's as it is shown, or else the house's."""
        if driver.one_off:
            return ZERO
        if (past := self.past(driver, self.last)) is None:
            return driver.otherwise
        scale = HUNDRED if driver.unit == "percent" else HUNDRED * HUNDRED
        return round_half_up(past.value * scale) / scale

    @cached_property
    def opening(self) -> Year:
        """The latest audited year. Raises `ScenarioError` if it cannot bear a projection."""
        written = self.case["statements"].get(str(self.last), {})
        figures = self.years.get(self.last, Year(self.last, frozenset()))
        lacking = [key for key in self.model.needs if key not in figures]
        lacking += [key for key, figure in written.items() if not is_number(figure) and key not in lacking]
        if lacking:
            labels = self.model.labels | {key: item.label for key, item in self.definition.items.items()}
            raise ScenarioError(LACKING.format(year=self.last, lines=join(labels.get(k, k) for k in lacking)))
        balance = {key: n for key, n in numbers_in(written).items() if key in BALANCE}
        if len(balance) == len(BALANCE) and not all(check.holds for check in check_sums(balance)):
            raise ScenarioError(UNBALANCED.format(year=self.last))
        # Rounding in the statements, or an adjustment to one side, is taken up by the liabilities.
        figures["total_liabilities"] = figures["total_assets"] - figures["total_equity"]
        if "total_liabilities_and_equity" in figures:
            figures["total_liabilities_and_equity"] = figures["total_assets"]
        return figures

    def _complete(self, figures: Year) -> None:
        waiting = {**self.model.estimates, **{key: f.past for key, f in self.model.figures.items() if f.past}}
        for key, formulas in waiting.items():
            needed = key in self.model.estimates and key in self.model.needs
            if key not in figures and not needed and (worked := first_allowed(formulas, figures)):
                figures[key] = worked.value
                self.derived[figures.number, key] = worked.formula
