"""Fit the cut-offs of a score-to-grade table, in whole steps of a decimal grid.

Rows count from the worst grade, and a higher score is better. Cut-off n is the least score of row n + 1.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor
from statistics import median_low
from typing import NamedTuple

from compliance.model_tests.methods.distributions import ALPHA
from compliance.model_tests.methods.estimates import sign_test

# A cut-off is fitted only if the two grades that it parts hold this many ratings between them.
FEWEST_BESIDE = 5
# A grade that the ratings would squeeze out keeps this share of its width.
NARROWEST = Fraction(1, 4)


class Evidence(NamedTuple):
    """A score, and the first and last of the rows that would lead to the agency's grade."""

    score: Fraction
    first: int
    last: int


class Cutoff(NamedTuple):
    value: Fraction
    # The ratings in the two grades that it parts.
    beside: int

    @property
    def fitted(self) -> bool:
        return self.beside >= FEWEST_BESIDE


def fit_cutoffs(today: Sequence[Fraction], evidence: Sequence[Evidence]) -> list[Cutoff]:
    """Each leaves the fewest ratings on its wrong side, so together they miss by the fewest rows."""
    step = _grid_step(today)
    old = [int(cutoff / step) for cutoff in today]
    points = [(floor(score / step), first, last) for score, first, last in evidence]
    beside = Counter(cut for _score, first, last in points for cut in (first - 1, last))
    fitted = {cut: _best(cut, old[cut], points) for cut in range(len(old)) if beside[cut] >= FEWEST_BESIDE}
    for lower, upper in reversed(list(pairwise(fitted))):
        room = max(floor((old[upper] - old[lower]) * NARROWEST), upper - lower)
        fitted[lower] = min(fitted[lower], fitted[upper] - room)
    return [Cutoff(ticks * step, beside[cut]) for cut, ticks in enumerate(_filled(old, fitted))]


def cutoff_intervals(
    today: Sequence[Fraction], cutoffs: Sequence[Cutoff], evidence: Sequence[tuple[str, Evidence]]
) -> list[tuple[Fraction | None, Fraction | None]]:
    """How far each can move before a sign test, by issuer, finds it worse. None where it never does."""
    step = _grid_step(today)
    at: dict[int, list[tuple[str, Evidence]]] = defaultdict(list)
    for issuer, each in evidence:
        at[floor(each.score / step)].append((issuer, each))
    scores = sorted(at)

    def reach(cut: int, start: Fraction, way: int) -> Fraction | None:
        lost: Counter[str] = Counter()
        for score in (each for each in scores[::way] if (each >= start) == (way > 0)):
            for issuer, (_score, first, last) in at[score]:
                lost[issuer] += way * ((first > cut) - (last <= cut))
            worse, better = len(+lost), len(-lost)
            if worse > better and sign_test(worse, better) < ALPHA:
                return (score + (way < 0)) * step
        return None

    starts = [cutoff.value / step for cutoff in cutoffs]
    return [(reach(cut, start, -1), reach(cut, start, 1)) for cut, start in enumerate(starts)]


def _grid_step(today: Sequence[Fraction]) -> Fraction:
    """A power of ten: a tenth of the usual band or less, and fine enough for today's cut-offs."""
    widths = [high - low for low, high in pairwise(today)] or [Fraction(1)]
    step = Fraction(10**18)
    while step * 10 > median_low(widths) or any(cutoff % step for cutoff in today):
        step /= 10
    return step


def _best(cut: int, old: int, points: Sequence[tuple[int, int, int]]) -> int:
    """Today's cut-off if none does better. Otherwise one in the best stretch that lies nearest to it."""
    # What it adds to the misses when the cut-off rises past a score.
    costs: Counter[int] = Counter()
    for score, first, last in points:
        if first > cut or last <= cut:
            costs[score] += 1 if first > cut else -1
    scores = sorted(score for score, cost in costs.items() if cost)
    if not scores:
        return old
    # Each stretch as its misses, its least cut-off and its greatest. The outer two need not pass today's.
    stretches, misses = [(0, min(old, scores[0]), scores[0])], 0
    for score, following in pairwise([*scores, max(old, scores[-1] + 1)]):
        misses += costs[score]
        stretches.append((misses, score + 1, following))
    _misses, low, high = min(stretches, key=lambda each: (each[0], max(each[1] - old, old - each[2], 0)))
    if low <= old <= high:
        return old
    middle = (low + high + 1) // 2
    round_figure = (middle + 5) // 10 * 10
    return round_figure if low <= round_figure <= high else middle


def _filled(old: list[int], fitted: dict[int, int]) -> list[int]:
    """Between fitted cut-offs the others keep their proportions. Beyond them, they only make way."""
    new = [fitted.get(cut, ticks) for cut, ticks in enumerate(old)]
    if not fitted:
        return new
    for lower, upper in pairwise(fitted):
        scale = Fraction(new[upper] - new[lower], old[upper] - old[lower])
        for cut in range(lower + 1, upper):
            spaced = new[lower] + floor((old[cut] - old[lower]) * scale)
            new[cut] = min(max(spaced, new[cut - 1] + 1), new[upper] - (upper - cut))
    for cut in reversed(range(min(fitted))):
        new[cut] = min(old[cut], new[cut + 1] - (old[cut + 1] - old[cut]))
    for cut in range(max(fitted) + 1, len(old)):
        new[cut] = max(old[cut], new[cut - 1] + (old[cut] - old[cut - 1]))
    return new
