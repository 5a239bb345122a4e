"""How far each indicator and judgment is from moving the model grade, all else held.

An indicator's axis is cut wherever any later step changes course. Between two cuts the grade is constant,
so rating one point of each piece gives the whole picture exactly.
"""

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Literal

from ..basics.numbers import ONE, Rational, as_fraction, show
from ..basics.scale import Grades, rank
from ..basics.text import EMPTY, Text, as_text
from ..language.bands import Interval, pieces
from ..language.state import PendingError
from ..language.trace import Unit, with_unit
from ..methodology.definition import Definition
from ..methodology.plan import PlanRun
from ..steps.indicator import Indicator
from ..steps.judgment import Judgment
from ..steps.scoring import points_at
from ..steps.surroundings import Breakpoints
from .rating import evaluate_whole

UP, DOWN = 1, -1
MOST_CUTS = 2000
_SIGNS = {("above", True): "≥", ("above", False): ">", ("below", True): "≤", ("below", False): "<"}
_NOTES = {
    "grade_choice": Text("所选级别届时不在单元格内。", "The chosen grade would have left its cell."),
    "adjustment_limit": Text(
        "届时超出限制的调整按限额计。", "An adjustment then past its limit counts at that limit."
    ),
}

Side = Literal["above", "below", ""]


@dataclass(frozen=True, slots=True)
class Move:
    value: Fraction | int | str
    side: Side
    inclusive: bool
    shown: Text
    model_grade: Grades
    distance: Fraction  # The share of the table that lies between, counting each band or tier alike.
    note: Text = EMPTY


@dataclass(frozen=True, slots=True)
class Headroom:
    id: str
    label: Text
    kind: Literal["indicator", "judgment"]
    unit: Unit
    current: Text
    up: Move | None
    down: Move | None


def headroom(definition: Definition, case: object) -> tuple[Headroom, ...]:
    """Closest first. Raises CaseError for a case that cannot be rated."""
    run, found = evaluate_whole(definition, case), []
    for step in run.plan.steps:
        if isinstance(step, Indicator) and step.scored:
            found.append(_Axis(step, run).headroom())
        elif isinstance(step, Judgment) and step.options and step.id not in definition.switches:
            found.append(_judgment_headroom(step, run))
    return tuple(
        sorted(found, key=lambda room: min((m.distance for m in (room.up, room.down) if m), default=2))
    )


def _grades(run: PlanRun) -> Grades:
    return tuple(grade.upper() for grade in run.values.get(run.plan.definition.grades.model, ()))


def _rise(base: PlanRun, other: PlanRun) -> int:
    """Positive when the other's grade is better. A range stands at its middle."""
    before, after = _grades(base), _grades(other)
    return rank(before[0]) + rank(before[-1]) - rank(after[0]) - rank(after[-1]) if after else 0


def _note(run: PlanRun) -> Text:
    return next((_NOTES[fault.code] for fault in run.faults if fault.code in _NOTES), EMPTY)


def _judgment_headroom(step: Judgment, base: PlanRun) -> Headroom:
    later, here = base.plan.after(step.id), step.outcomes.index(base.values[step.id])
    moves: dict[int, Move] = {}
    for index in sorted(range(len(step.options)), key=lambda index: abs(index - here)):
        option, outcome = step.options[index], step.outcomes[index]
        scores = {step.id: step.points_of[outcome]} if step.scored else {}
        run = base.plan.suppose(base, {step.id: outcome}, scores, later)
        if rise := _rise(base, run):
            distance = Fraction(abs(index - here), len(step.options))
            move = Move(option.value, "", True, option.label, _grades(run), distance, _note(run))
            moves.setdefault(UP if rise > 0 else DOWN, move)
    return Headroom(
        step.id, step.label, "judgment", step.unit, step.shown(base), moves.get(UP), moves.get(DOWN)
    )


class _Axis:
    """The case as a function of one indicator's value."""

    def __init__(self, step: Indicator, base: PlanRun) -> None:
        assert step.bands is not None
        self.step, self.base, self.bands, self.limits = step, base, step.bands, step.bands.limits
        self.current: Rational | None = base.values.get(step.id)
        self.later = base.plan.after(step.id)
        self.at = cache(self._run_at)

    def _run_at(self, value: Rational) -> PlanRun:
        name, base = self.step.id, self.base
        return base.plan.suppose(
            base, {name: value}, {name: points_at(self.bands.find(value), value)}, self.later
        )

    def _cuts(self) -> list[Rational]:
        plan, cuts = self.base.plan, set(self.limits)
        for step in plan.steps:
            for breakpoints in step.breakpoints(plan) if step.id in self.later else ():
                for piece in list(pieces(sorted(cuts)))[::2] if len(cuts) < MOST_CUTS else ():
                    with suppress(PendingError):
                        cuts.update(self._crossings(breakpoints, piece))
        return sorted(cuts)

    def _crossings(self, breakpoints: Breakpoints, piece: Interval) -> Iterator[Rational]:
        """Where in `piece` a breakpoint is reached. The quantity is linear there: two samples fix it."""
        first = piece.inside
        second = first + 1 if piece.high is None else (first + piece.high) / 2
        start, end = breakpoints.quantity(self.at(first)), breakpoints.quantity(self.at(second))
        if start is None or end is None or start == end:
            return
        slope = (end - start) / (second - first)
        low = first - MOST_CUTS if piece.low is None else piece.low
        high = first + MOST_CUTS if piece.high is None else piece.high
        for limit in breakpoints.limits(*sorted(start + slope * (edge - first) for edge in (low, high))):
            if (value := first + (limit - start) / slope) in piece:
                yield value

    def _position(self, value: Rational) -> Rational:
        """In bands from the first limit; beyond the ends, the outermost band sets the scale."""
        limits = self.limits
        if len(limits) == 1:
            return value / (abs(limits[0]) or ONE)
        index = min(max(bisect_left(limits, value), 1), len(limits) - 1)
        return index + (value - limits[index]) / (limits[index] - limits[index - 1])

    def _move(self, threshold: Rational, side: Side, inclusive: bool, run: PlanRun) -> Move:
        distance, near = ONE, self.limits
        if self.current is not None:
            bands = abs(self._position(threshold) - self._position(self.current))
            distance, near = min(bands / (len(self.limits) + 1), ONE), [*near, self.current]
        figure = with_unit(show(threshold, 4, near, keep=2), self.step.unit)
        shown = as_text(_SIGNS[side, inclusive] + " ") + figure
        return Move(
            as_fraction(threshold), side, inclusive, shown, _grades(run), as_fraction(distance), _note(run)
        )

    def _nearest(self, direction: int, rated: list[tuple[Interval, PlanRun]]) -> Move | None:
        edges: list[tuple[Rational, Side, bool, PlanRun]] = []
        for (lower, below), (upper, above) in pairwise(rated):
            moved_below, moved_above = (_rise(self.base, run) * direction > 0 for run in (below, above))
            if moved_below != moved_above and upper.low is not None:
                piece, run = (upper, above) if moved_above else (lower, below)
                edges.append((upper.low, "above" if moved_above else "below", piece.low == piece.high, run))
        if not edges:
            return None
        if (current := self.current) is None:  # No ratio to start from: take the smallest change of grade.
            return self._move(*min(edges, key=lambda edge: abs(_rise(self.base, edge[3]))))
        return self._move(*min(edges, key=lambda edge: abs(edge[0] - current)))

    def headroom(self) -> Headroom:
        step, rated = self.step, [(piece, self.at(piece.inside)) for piece in pieces(self._cuts())]
        up, down = self._nearest(UP, rated), self._nearest(DOWN, rated)
        return Headroom(step.id, step.label, "indicator", step.unit, step.shown(self.base), up, down)
