"""The normal and Student's t distributions, for 95% intervals."""

from functools import lru_cache
from math import atan, cos, pi, sin, sqrt
from statistics import NormalDist

ALPHA = 0.05
Z = NormalDist().inv_cdf(1 - ALPHA / 2)


def t_tails(t: float, freedom: int) -> float:
    """The chance of lying further than `t` from zero, either way (Abramowitz and Stegun, 26.7.3-4)."""
    angle = atan(abs(t) / sqrt(freedom))
    odd, total = freedom % 2, 0.0
    term, shrinking = cos(angle) ** odd, cos(angle) ** 2
    for power in range(odd, freedom - 1, 2):
        total += term
        term *= shrinking * (power + 1) / (power + 2)
    within = 2 / pi * (angle + sin(angle) * total) if odd else sin(angle) * total
    return max(1 - within, 0.0)


@lru_cache(maxsize=1024)
def t_limit(freedom: int) -> float:
    """The value whose tails hold `ALPHA`. It is largest, 12.7, at one degree of freedom."""
    low, high = Z, 13.0
    while high - low > 1e-10:
        middle = (low + high) / 2
        low, high = (middle, high) if t_tails(middle, freedom) > ALPHA else (low, middle)
    return high
