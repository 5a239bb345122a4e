"""What a result says about each step. Figures are text, ready to show; amounts are in 亿元."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ..basics.numbers import Rational, as_fraction
from ..basics.schema import Source
from ..basics.text import EMPTY, Text
from .tables import Hit, Table

Unit = Literal["amount", "percent", "times", "number", "score", "level", "label", "grade"]
Status = Literal["ok", "fallback", "not_applicable", "pending"]

BLANK = "—"
UNIT_LABELS = {"amount": Text("亿元", "CNY 100m"), "percent": Text("%", "%"), "times": Text("倍", "x")}
_SUFFIXES = {**UNIT_LABELS, "amount": Text(" 亿元", " (CNY\u00a0100m)"), "times": Text(" 倍", "x")}


def with_unit(display: str, unit: str) -> Text:
    return Text(display, display) + _SUFFIXES.get(unit, EMPTY)


@dataclass(frozen=True, slots=True)
class YearValue:
    year: int
    display: str
    forecast: bool = False
    weight: str = ""
    left_out: bool = False
    reported: str = ""  # Set, with the reason, when the analyst replaced the figure.
    reason: str = ""


@dataclass(frozen=True, slots=True)
class Line:
    """An item or a step that another step reads, or a row of the key financials."""

    id: str
    label: Text
    unit: Unit
    is_step: bool
    shown: Text = EMPTY
    years: tuple[YearValue, ...] = ()
    score: str = ""
    weight: str = ""
    contribution: str = ""

    @property
    def unit_label(self) -> Text:
        return UNIT_LABELS.get(self.unit, EMPTY)


@dataclass(frozen=True, slots=True)
class AppliedAdjustment:
    factor: str
    label: Text
    amount: str
    unit: str
    stage: str
    reason: Text
    event: Text | None = None
    automatic: bool = False


@dataclass(frozen=True, slots=True)
class Replaced:
    """An item or an indicator that the analyst adjusted. With no year, it is the weighted value."""

    id: str
    label: Text
    year: int | None
    reported: str
    value: str
    reason: str


@dataclass(frozen=True, slots=True)
class Recorded:
    """A piece of evidence."""

    id: str
    label: Text
    text: Text


@dataclass(frozen=True, slots=True)
class StepResult:
    id: str
    kind: str
    label: Text
    unit: Unit
    status: Status
    exact: str | None
    display: str
    shown: Text
    group: Text | None = None
    score: str = ""
    formula: Text = EMPTY
    years: tuple[YearValue, ...] = ()
    inputs: tuple[Line, ...] = ()
    adjustments: tuple[AppliedAdjustment, ...] = ()
    band: str = ""
    hit: Hit | None = None
    table: Table | None = None
    reported: str = ""
    reason: str = ""
    notes: tuple[Text, ...] = ()
    sources: tuple[Source, ...] = ()
    reads: tuple[str, ...] = ()

    @property
    def number(self) -> Fraction | None:
        return (
            None
            if self.exact is None or self.unit in ("label", "grade")
            else as_fraction(Rational(self.exact))
        )

    @property
    def unit_label(self) -> Text:
        return UNIT_LABELS.get(self.unit, EMPTY)

    @property
    def rests_on_assumption(self) -> bool:
        return any(source.house for source in self.sources)
