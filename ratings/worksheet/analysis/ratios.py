"""The standard ratios as a table, and their trends as small charts."""

from dataclasses import dataclass
from itertools import groupby

from core.language import local
from methodologies.engine import UNITS
from methodologies.engine.basics.numbers import ZERO, Rational
from methodologies.engine.language.trace import BLANK
from ratings.statements.analysis import Measure, measures
from ratings.worksheet.analysis.formats import labelled, two_places
from ratings.worksheet.analysis.tables import Tables
from ratings.worksheet.periods import is_part_year, period_year

WIDTH, TOP, HEIGHT, BAR = 240, 16, 52, 26
MOST_POINTS = 5


@dataclass(frozen=True)
class Point:
    year: int
    forecast: bool
    text: str
    x: int
    y: int
    zero: int

    @property
    def bar(self) -> dict[str, int]:
        height = max(abs(self.y - self.zero), 1)
        return {"x": self.x - BAR // 2, "y": min(self.y, self.zero), "width": BAR, "height": height}


@dataclass(frozen=True)
class Trend:
    label: str
    bars: bool
    points: list[Point]


def ratio_groups(tables: Tables, statement: str = "") -> list[tuple[str, list[tuple[str, str, list[str]]]]]:
    """By group: each measure's label, its formula, and its value in each period."""
    rows = []
    for measure in _suitable(tables, statement):
        values = [_value(tables, measure, period) for period in tables.periods]
        scale = UNITS[tables.unit] if measure.unit == "amount" else 1
        texts = [BLANK if value is None else two_places(value / scale) for value in values]
        if set(texts) - {BLANK}:
            rows.append((local(measure.group), (labelled(measure), local(measure.formula_text), texts)))
    return [(group, [row for _group, row in run]) for group, run in groupby(rows, lambda row: row[0])]


def trends(tables: Tables, statement: str = "") -> list[Trend]:
    """Over full years. Amounts are in 亿元, so that they fit above a bar."""
    heads = zip(tables.periods, tables.heads, strict=True)
    years = [(period, forecast) for period, (_label, forecast) in heads if not is_part_year(period)]
    found = []
    for measure in _suitable(tables, statement):
        values = [(*year, tables.figures.value(measure.id, year[0])) for year in years if measure.chart]
        known = [(period_year(p), forecast, v) for p, forecast, v in values if v is not None][-MOST_POINTS:]
        if len(known) > 1:
            found.append(Trend(labelled(measure, "亿元"), measure.unit == "amount", _points(known)))
    return found


def _value(tables: Tables, measure: Measure, period: str) -> Rational | None:
    """An earlier year may have only a few opening balances: its blank debt is unknown, not nil."""
    value = tables.figures.value(measure.id, period)
    if value == ZERO and period_year(period) < tables.case["years"][0]:
        parts = (name for name in measure.formula[0].names if name in measures())
        if any(tables.figures.value(name, period) is None for name in parts):
            return None
    return value


def _suitable(tables: Tables, statement: str) -> list[Measure]:
    """All, or those that belong beside one statement."""
    financial = tables.figures.financial
    shown = (each for each in measures().values() if each.group and each.fits(financial=financial))
    return [each for each in shown if statement in ("", each.statement)]


def _points(known: list[tuple[int, bool, Rational]]) -> list[Point]:
    """The axis starts at zero, so that a small move looks small."""
    values = [ZERO, *(value for _year, _forecast, value in known)]
    high, span = max(values), (max(values) - min(values)) or 1

    def y_of(value: Rational) -> int:
        return TOP + int((high - value) * HEIGHT / span)

    return [
        Point(
            year,
            forecast,
            two_places(value),
            WIDTH * (2 * n + 1) // (2 * len(known)),
            y_of(value),
            y_of(ZERO),
        )
        for n, (year, forecast, value) in enumerate(known)
    ]
