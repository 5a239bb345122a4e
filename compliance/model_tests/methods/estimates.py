"""Shares, means and rank correlations, each with its 95% interval."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import atanh, sqrt, tanh
from statistics import correlation, fmean, stdev

from compliance.model_tests.methods.distributions import Z, t_limit, t_tails


@dataclass(frozen=True)
class Estimate:
    size: int
    value: float
    # None where the sample shows no spread to measure.
    interval: tuple[float, float] | None = None


def share(count: int, size: int) -> Estimate:
    """Wilson's interval, which stays within 0 and 1 and holds for small samples."""
    middle = (count + Z**2 / 2) / (size + Z**2)
    reach = Z * sqrt(count * (size - count) / size + Z**2 / 4) / (size + Z**2)
    return Estimate(size, count / size, (max(middle - reach, 0), min(middle + reach, 1)))


def mean(values: Sequence[int]) -> Estimate:
    size, middle = len(values), fmean(values)
    if len(set(values)) == 1:
        return Estimate(size, middle)
    reach = t_limit(size - 1) * stdev(values) / sqrt(size)
    return Estimate(size, middle, (middle - reach, middle + reach))


def rank_correlation(first: Sequence[float], second: Sequence[float]) -> tuple[Estimate, float] | None:
    """Spearman's, with Bonett and Wright's interval, and its p-value. None if either side is constant."""
    size = len(first)
    if size < 4 or len(set(first)) == 1 or len(set(second)) == 1:
        return None
    rho = correlation(_ranks(first), _ranks(second))
    if abs(rho) > 1 - 1e-12:
        return Estimate(size, round(rho)), 0.0
    reach = Z * sqrt((1 + rho**2 / 2) / (size - 3))
    interval = tanh(atanh(rho) - reach), tanh(atanh(rho) + reach)
    return Estimate(size, rho, interval), t_tails(rho * sqrt((size - 2) / (1 - rho**2)), size - 2)


def sign_test(wins: int, losses: int) -> float:
    """The exact two-sided chance of so uneven a split, were each side as likely."""
    size, ways, tail = wins + losses, 1, 0
    for count in range(min(wins, losses) + 1):
        tail += ways
        ways = ways * (size - count) // (count + 1)
    return min(float(Fraction(2 * tail, 2**size)), 1.0)


def _ranks(values: Sequence[float]) -> list[float]:
    """Equal values share the mean of their ranks."""
    ranks, below = {}, 0
    for value, count in sorted(Counter(values).items()):
        ranks[value] = below + (count + 1) / 2
        below += count
    return [ranks[value] for value in values]
