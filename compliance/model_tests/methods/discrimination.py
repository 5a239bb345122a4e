"""How well grades tell defaulters from survivors: the accuracy ratio, and its curve."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import atanh, sqrt, tanh
from typing import NamedTuple

from compliance.model_tests.methods.distributions import Z
from compliance.model_tests.methods.estimates import Estimate


class Outcome(NamedTuple):
    issuer: str
    # Higher is riskier.
    risk: int
    defaulted: bool


def accuracy_curve(outcomes: Sequence[Outcome]) -> list[tuple[int, int]]:
    """Ratings and defaults so far, from the worst grade up. Ratings that tie enter together."""
    ratings = Counter(outcome.risk for outcome in outcomes)
    defaults = Counter(outcome.risk for outcome in outcomes if outcome.defaulted)
    points = [(0, 0)]
    for risk in sorted(ratings, reverse=True):
        points.append((points[-1][0] + ratings[risk], points[-1][1] + defaults[risk]))
    return points


def accuracy_ratio(outcomes: Sequence[Outcome]) -> Estimate | None:
    """Twice the area under the ROC curve, less one. None without both a default and a survivor."""
    defaulters = Counter(outcome.risk for outcome in outcomes if outcome.defaulted)
    survivors = Counter(outcome.risk for outcome in outcomes if not outcome.defaulted)
    if not defaulters or not survivors:
        return None
    # For each rating, the share of the other group that it is rightly ordered against.
    placements = {(risk, True): _share_below(risk, survivors) for risk in defaulters}
    placements |= {(risk, False): 1 - _share_below(risk, defaulters) for risk in survivors}
    area = sum(placements[risk, True] * count for risk, count in defaulters.items()) / defaulters.total()
    sizes = {True: defaulters.total(), False: survivors.total()}
    shifts: dict[bool, dict[str, float]] = {True: defaultdict(float), False: defaultdict(float)}
    for issuer, risk, defaulted in outcomes:
        shifts[defaulted][issuer] += (placements[risk, defaulted] - area) / sizes[defaulted]
    ratio, variance = 2 * area - 1, _variance(shifts[True], shifts[False])
    if variance < 1e-18:
        return Estimate(len(outcomes), ratio)
    # On Fisher's scale, so that the interval stays within -1 and 1.
    reach = Z * 2 * sqrt(variance) / (1 - ratio**2)
    return Estimate(len(outcomes), ratio, (tanh(atanh(ratio) - reach), tanh(atanh(ratio) + reach)))


def _share_below(risk: int, others: Counter[int]) -> float:
    """A tie counts as half."""
    return (sum(count for other, count in others.items() if other < risk) + others[risk] / 2) / others.total()


def _variance(defaulters: dict[str, float], survivors: dict[str, float]) -> float:
    """Of the area: DeLong's, as Obuchowski extends it to several ratings of one issuer."""
    if len(defaulters) < 2 or len(survivors) < 2:
        return 0.0
    issuers = len(defaulters.keys() | survivors.keys())
    own = sum(
        len(group) / (len(group) - 1) * sum(shift**2 for shift in group.values())
        for group in (defaulters, survivors)
    )
    shared = sum(shift * survivors.get(issuer, 0.0) for issuer, shift in defaulters.items())
    return own + 2 * issuers / (issuers - 1) * shared
