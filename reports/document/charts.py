"""Geometry for the charts, which the templates draw as SVG. Floats only place the marks."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from methodologies.engine import GRADES, Line, Result, YearValue
from methodologies.engine.basics.scale import rank
from reports.document.financials import key_lines, yearly
from reports.document.scorecard import Link

PANELS_A_ROW = 3
PANEL_WIDTH, BARS_TOP, BARS_HEIGHT = 150, 13, 48
SPANS_LEFT, SPANS_WIDTH = 170, 260
STAIRS_LEFT, STAIRS_WIDTH, STAIRS_TOP = 36, 444, 12


@dataclass(frozen=True)
class Bar:
    value: YearValue
    middle: int
    left: int
    width: int
    top: int
    height: int


@dataclass(frozen=True)
class Panel:
    line: Line
    zero: int
    bars: list[Bar]


@dataclass(frozen=True)
class Span:
    line: Line
    top: int
    left: int
    width: int


@dataclass(frozen=True)
class Stair:
    link: Link
    middle: int
    top: int
    height: int
    level: int


@dataclass(frozen=True)
class Riser:
    """The line from one grade to the next. `notches` is None where either is a range."""

    start: Stair
    end: Stair
    middle: int
    level: int
    notches: int | None


@dataclass(frozen=True)
class Staircase:
    height: int
    grid: list[tuple[str, int]]
    stairs: list[Stair]
    risers: list[Riser]


def trend(result: Result) -> list[Panel]:
    """A row of amounts, the first of each statement where there is one, and a row of ratios."""
    lines = [line for line in key_lines(result) if any(_number(v) is not None for v in line.years)]
    amounts = [line for line in lines if line.unit == "amount"]
    ratios = [line for line in lines if line.unit != "amount"]
    items = result.definition.known_items
    firsts = {items[line.id].statement: line for line in reversed(amounts) if line.id in items}
    chosen = sorted(amounts, key=lambda line: line not in firsts.values())[:PANELS_A_ROW]
    return [_panel(line, yearly(result, line)) for line in (*chosen, *_spread(ratios))]


def spans(result: Result) -> list[Span]:
    """One rated year has no trend, so its amounts are drawn against each other instead."""
    if len(result.years) != 1:
        return []
    amounts = [(line, _number(line.years[0])) for line in key_lines(result) if line.unit == "amount"]
    known = [(line, number) for line, number in amounts if number is not None]
    numbers = [0, *(number for _line, number in known)]
    scale = SPANS_WIDTH / ((max(numbers) - min(numbers)) or 1)
    zero = SPANS_LEFT - round(min(numbers) * scale)
    return [
        Span(line, 4 + row * 18, zero + min(round(number * scale), 0), max(round(abs(number) * scale), 1))
        for row, (line, number) in enumerate(known)
    ]


def staircase(chain: list[Link]) -> Staircase | None:
    links = [link for link in chain if link.grades]
    if len(links) < 2:
        return None
    ranks = [rank(grade) for link in links for grade in link.grades]
    best, worst = max(min(ranks) - 1, 0), min(max(ranks) + 1, len(GRADES) - 1)
    pitch = 22 if worst - best < 6 else 13
    level = {n: STAIRS_TOP + (n - best) * pitch for n in range(best, worst + 1)}
    stairs = []
    for column, link in enumerate(links):
        top, bottom = level[rank(link.grades[0])], level[rank(link.grades[-1])]
        middle = STAIRS_LEFT + round(STAIRS_WIDTH * (column + 0.5) / len(links))
        stairs.append(Stair(link, middle, top - 9, bottom - top + 18, (top + bottom) // 2))
    risers = [
        Riser(a, b, (a.middle + b.middle) // 2, min(a.level, b.level), _notches(a.link, b.link))
        for a, b in pairwise(stairs)
    ]
    return Staircase(level[worst] + 30, [(GRADES[n], y) for n, y in level.items()], stairs, risers)


def _notches(start: Link, end: Link) -> int | None:
    single = len(start.grades) == len(end.grades) == 1
    return rank(start.grades[0]) - rank(end.grades[0]) if single else None


def _spread(lines: Sequence[Line]) -> Sequence[Line]:
    if len(lines) <= PANELS_A_ROW:
        return lines
    return [lines[n * len(lines) // PANELS_A_ROW] for n in range(PANELS_A_ROW)]


def _panel(line: Line, values: list[YearValue]) -> Panel:
    values = values[-5:]  # More would not leave room for their labels.
    numbers = [_number(value) or 0 for value in values]
    high, low = max(0, *numbers), min(0, *numbers)
    scale = BARS_HEIGHT / ((high - low) or 1)
    zero = BARS_TOP + round(high * scale) if high or low else BARS_TOP + BARS_HEIGHT
    slot = PANEL_WIDTH / len(values)
    width = round(min(slot * 0.56, 28))
    bars = []
    for column, (value, number) in enumerate(zip(values, numbers, strict=True)):
        middle, height = round(slot * (column + 0.5)), max(round(abs(number) * scale), 1) if number else 0
        bars.append(Bar(value, middle, middle - width // 2, width, zero - height * (number > 0), height))
    return Panel(line, zero, bars)


def _number(value: YearValue) -> float | None:
    try:
        return float(value.display)
    except ValueError:
        return None
