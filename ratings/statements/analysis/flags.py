"""Red flags: what a team must explain. None of them moves a grade."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from methodologies.engine import Definition, Item
from methodologies.engine.basics.numbers import Rational
from ratings.statements.analysis.figures import Figures
from ratings.statements.analysis.rules import Flag, Measure, flags, named

YEARS_BACK = 2  # The furthest that any flag looks.
STALE = "stale_statements"


@dataclass(frozen=True)
class RaisedFlag:
    flag: Flag
    years: tuple[int, ...]  # Those that raise it.
    shown_years: tuple[int, ...]
    rows: tuple[tuple[Item | Measure, tuple[Rational | None, ...]], ...]  # A value for each shown year.
    answer: str = ""

    @property
    def code(self) -> str:
        return self.flag.id

    @property
    def is_answered(self) -> bool:
        return any(char.isalnum() for char in self.answer)


def flag_codes(figures: Figures) -> dict[int, list[str]]:
    """For each full year, the flags that it raises."""
    raised = raised_flags(figures, figures.years)
    return {year: [each.code for each in raised if year in each.years] for year in figures.years}


def raised_flags(
    figures: Figures, years: Iterable[int], answers: Mapping[str, Any] | None = None
) -> list[RaisedFlag]:
    given, financial = sorted(set(years) & set(figures.years)), figures.financial
    found = {
        code: [year for year in given if _raises(figures, flag, year)]
        for code, flag in flags().items()
        if flag.fits(financial=financial)
    }
    return [_raised(figures, code, raising, answers or {}) for code, raising in found.items() if raising]


def case_flags(definition: Definition, case: Mapping[str, Any], on: date) -> list[RaisedFlag]:
    """What the audited rated years raise on that day, as reported, with the team's answers."""
    figures, answers = Figures(case, definition, since=case["years"][0] - YEARS_BACK), case.get("answers", {})
    years = case["years"][: len(case["years"]) - definition.years.forecast]
    raised = raised_flags(figures, years, answers)
    # Annual reports are due by the end of April.
    if years and years[-1] in figures.years and on > date(years[-1] + 2, 4, 30):
        raised.append(_raised(figures, STALE, years[-1:], answers))
    return raised


def _raises(figures: Figures, flag: Flag, year: int) -> bool:
    outcomes = [figures.holds(condition, year) for condition in flag.when]
    if all(outcome is None for outcome in outcomes):
        outcomes = [figures.holds(condition, year) for condition in flag.otherwise]
    return any(outcomes)


def _raised(figures: Figures, code: str, years: list[int], answers: Mapping[str, Any]) -> RaisedFlag:
    flag = flags()[code]
    shown = tuple(year for year in figures.years if years[0] - flag.years_back <= year <= years[-1])
    rows = [(named()[name], tuple(figures.value(name, year) for year in shown)) for name in flag.show]
    known = tuple(row for row in rows if any(value is not None for value in row[1]))
    return RaisedFlag(flag, tuple(years), shown, known, str(answers.get(code, "")))
