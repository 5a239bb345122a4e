"""Red flags: what a team must explain. None of them moves a grade."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from datetime import date
from typing import Any

from methodologies.engine import Definition, Text
from methodologies.engine.basics.numbers import show
from ratings.statements.analysis.figures import Figures
from ratings.statements.analysis.rules import Flag, flags, named

YEARS_BACK = 2  # The furthest that any flag looks.
STALE = "stale_statements"


@dataclass(frozen=True)
class FlagRow:
    label: Text
    unit: str  # As a line's or a measure's. Amounts are in 亿元.
    values: tuple[str | None, ...]  # Rounded, for each shown year.


@dataclass(frozen=True)
class RaisedFlag:
    flag: Flag
    years: tuple[int, ...]  # Those that raise it.
    shown_years: tuple[int, ...]
    rows: tuple[FlagRow, ...]
    answer: str = ""

    @property
    def code(self) -> str:
        return self.flag.id

    @property
    def is_answered(self) -> bool:
        return any(char.isalnum() for char in self.answer)

    def as_json(self) -> dict[str, Any]:
        """All that is shown of it, but for the answer, which the case holds."""
        return {
            "code": self.code,
            "label": asdict(self.flag.label),
            "reason": asdict(self.flag.reason),
            "years": list(self.years),
            "shown_years": list(self.shown_years),
            "rows": [asdict(row) | {"values": list(row.values)} for row in self.rows],
        }

    @classmethod
    def from_json(cls, kept: Mapping[str, Any], answers: Mapping[str, Any]) -> "RaisedFlag":
        flag = Flag.model_validate({"id": kept["code"], "label": kept["label"], "reason": kept["reason"]})
        rows = tuple(FlagRow(Text(**row["label"]), row["unit"], tuple(row["values"])) for row in kept["rows"])
        return cls(
            flag, tuple(kept["years"]), tuple(kept["shown_years"]), rows, str(answers.get(flag.id, ""))
        )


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
    rows = (_row(figures, name, shown) for name in flag.show)
    known = tuple(row for row in rows if any(row.values))
    return RaisedFlag(flag, tuple(years), shown, known, str(answers.get(code, "")))


def _row(figures: Figures, name: str, years: Iterable[int]) -> FlagRow:
    subject, values = named()[name], (figures.value(name, year) for year in years)
    return FlagRow(subject.label, subject.unit, tuple(None if v is None else show(v) for v in values))
