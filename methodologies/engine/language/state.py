"""A case once it has been read, and the state of one evaluation of it."""

from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ..basics.faults import Fault, Notice
from ..basics.numbers import ZERO, Rational
from ..basics.scale import Grades
from .supporters import Supporter

P_co = TypeVar("P_co", covariant=True)
Outcome = Rational | str | Grades | None
_NONE: frozenset[str] = frozenset()


class PendingError(Exception):
    """An input is missing or faulty, so this step has to wait."""


class RangeError(PendingError):
    """A table gives different outcomes for the grades of a range, and can hold only one."""


class NoRatioError(Exception):
    """A denominator is zero or negative."""


class Year(dict[str, Rational]):
    """One year's items, amounts in 亿元. A blank counts as zero, unless it is one that must be known."""

    __slots__ = ("derived", "needed", "number", "opening", "refused")

    def __init__(self, number: int, needed: frozenset[str]) -> None:
        self.number = number
        self.needed = needed
        self.opening: Year | None = None
        self.refused = _NONE
        self.derived: dict[str, Rational] = {}  # Figures such as EBITDA, once they have been worked out.

    def refuse(self, key: str) -> None:
        """An item that was given but cannot be read is neither zero nor missing."""
        self.refused |= {key}
        self.needed |= {key}

    def __missing__(self, key: str) -> Rational:
        if key in self.needed or not self:
            raise PendingError
        return ZERO


Weights = list[tuple[Year, Rational]]


class Known(dict[str, Any]):
    """What is known so far. Asking for anything else makes the step wait."""

    def __missing__(self, key: str) -> Any:
        raise PendingError


@dataclass(frozen=True, slots=True)
class Replacement:
    value: Rational
    reason: str
    reported: Rational | None = None


@dataclass(frozen=True, slots=True)
class Entry:
    amount: Rational
    reason: str
    event: str


@dataclass(slots=True)
class Case:
    issuer: object = ""
    statements: dict[int, Year] = field(default_factory=dict)
    years: list[Year] = field(default_factory=list)
    latest: Year = field(default_factory=lambda: Year(0, _NONE))  # The latest audited year.
    weights: Known = field(default_factory=Known)  # Weights, for each way that an indicator uses years.
    weights_reason: str = ""
    judgments: Known = field(default_factory=Known)
    notes: dict[str, str] = field(default_factory=dict)
    evidence: dict[str, str] = field(default_factory=dict)
    adjustments: dict[str, list[Entry]] = field(default_factory=dict)
    supporters: dict[str, Supporter] = field(default_factory=dict)
    adjusted_items: dict[tuple[str, int], Replacement] = field(default_factory=dict)
    adjusted_indicators: dict[str, dict[int | None, Replacement]] = field(default_factory=dict)
    grade_choice: str = ""
    grade_reason: str = ""
    missing: list[Fault] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


@dataclass(slots=True)
class Run(Generic[P_co]):
    """One evaluation of a case. Generic, so that formulas, steps and results can each type `plan`."""

    plan: P_co
    case: Case
    values: Known = field(default_factory=Known)
    scores: Known = field(default_factory=Known)
    cells: dict[str, Grades] = field(default_factory=dict)  # Grades as tables gave them, before any choice.
    yearly: Known = field(default_factory=Known)  # The years' values behind each indicator's mean.
    faults: list[Fault] = field(default_factory=list)
    # For each step whose outcome awaits the choice of a grade: this case, run once for each grade.
    branches: dict[str, list["Run[P_co]"]] = field(default_factory=dict)

    def narrowed(self, step: str, cell: Any) -> Grades:
        """A table's grades, or the one of them that the analyst chose."""
        self.cells[step] = cell
        return (self.case.grade_choice,) if self.case.grade_choice in cell else self.cells[step]
