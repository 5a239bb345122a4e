"""Which end of each step's levels is the better: as declared, or else as the tables that read it show."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise

from ..basics.numbers import ZERO, Rational
from ..basics.scale import rank
from ..language.ladders import Ladder
from ..language.state import Outcome
from ..steps.adjustment import AdjustmentStep
from ..steps.base import Step, outcome_key
from ..steps.judgment import Judgment
from ..steps.keyed_tables import Lookup, Matrix
from ..steps.lookup import BandsStep
from ..steps.shift import MovingStep

Merit = Callable[[Outcome], Rational]  # The higher, the better.
Merits = Mapping[Outcome, Rational]


def ladders_of(order: Sequence[Step]) -> dict[str, Ladder]:
    """`order` has each step after those that it reads. A step whose direction is unclear gets none."""
    merits = {step.id: merit for step in order if (merit := _declared(step))}
    for step in reversed(order):
        if merit := merits.get(step.id):
            for name, inferred in _passed_back(step, merit):
                if inferred:
                    merits.setdefault(name, inferred)
    return {
        step.id: _ladder(step, merits[step.id])
        for step in order
        if step.id in merits and step.unit in ("level", "label") and step.outcomes and step.kind != "choice"
    }


def _declared(step: Step) -> Merit | None:
    if step.unit == "grade":
        return _of_grades
    if isinstance(step, Judgment) and step.good in ("high", "low"):
        return partial(_of_number, 1 if step.good == "high" else -1)
    if isinstance(step, MovingStep) and step.best is not None and step.worst is not None:
        return partial(_of_number, 1 if step.best > step.worst else -1)
    return None


def _of_grades(value: Outcome) -> Rational:
    return Rational(-rank(value[0]) - rank(value[-1])) if isinstance(value, tuple) else ZERO


def _of_number(sign: int, value: Outcome) -> Rational:
    return value * sign if isinstance(value, Rational) else ZERO


def _passed_back(step: Step, merit: Merit) -> Iterator[tuple[str, Merit | None]]:
    if isinstance(step, MovingStep):
        yield step.of, merit
        for factor in step.factors if isinstance(step, AdjustmentStep) else ():
            if factor.depends_on and factor.rules:
                rules = factor.rules.rows
                moves: Merits = {band.interval.inside: band.outcome.default or ZERO for band in rules}
                yield factor.depends_on, _trend(moves)
    elif isinstance(step, BandsStep):
        yield step.of, _trend({band.interval.inside: merit(band.outcome) for band in step.bands.rows})
    elif isinstance(step, Lookup | Matrix):
        axes = step.axes if isinstance(step, Matrix) else (step.axis,)
        for axis, lines in zip(axes, (step.grid, list(zip(*step.grid, strict=True))), strict=False):
            totals = {key: sum(map(merit, line), ZERO) for key, line in zip(axis.keys, lines, strict=True)}
            yield axis.step.id, _trend(totals) if axis.step.numeric else _ranking(totals)


def _trend(totals: Merits) -> Merit | None:
    numbers = sorted(key for key in totals if isinstance(key, Rational))
    rises = {totals[high] > totals[low] for low, high in pairwise(numbers) if totals[high] != totals[low]}
    return partial(_of_number, 1 if rises.pop() else -1) if len(rises) == 1 else None


def _ranking(totals: Merits) -> Merit | None:
    merits = list(totals.values())
    return (lambda value: totals.get(value, ZERO)) if merits.count(max(merits)) == 1 else None


def _ladder(step: Step, merit: Merit) -> Ladder:
    best, worst = (pick(step.outcomes or (), key=merit) for pick in (max, min))
    if isinstance(best, Rational) and isinstance(worst, Rational):
        if best > worst and not step.scored:  # A tier that earns points is not itself a score.
            return Ladder.of_scores(outcome_key(best), outcome_key(worst))
        if best == 1:
            return Ladder.of_tiers(outcome_key(worst))
    return Ladder.of_bands(outcome_key(best), outcome_key(worst))
