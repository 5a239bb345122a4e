"""An issuer's indicators against the outstanding ratings under the same methodology."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from statistics import median
from typing import Any, NamedTuple

from methodologies.engine import GRADES, Result, StepResult
from ratings.models import Rating, Standing

MOST_PEERS = 100
NEAREST = 5


class Peer(NamedTuple):
    issuer_id: int
    name: str
    grade: str
    values: dict[str, Any]


@dataclass(frozen=True)
class Comparison:
    step: StepResult
    lowest: str
    median: str
    highest: str
    # Places along a strip from 0 to 100, by rank, so that one outlier cannot squash the rest.
    own_place: int | None
    peers_below: int
    peers_counted: int
    nearest: list[str]


@dataclass(frozen=True)
class Peers:
    count: int
    nearest: list[Peer]
    comparisons: list[Comparison]

    @property
    def capped(self) -> bool:
        return self.count == MOST_PEERS


def compare_with_peers(rating: Rating, result: Result) -> Peers:
    standings = Standing.objects.filter(
        status=Standing.Status.OUTSTANDING, rating__version__key=rating.version.key
    ).exclude(issuer=rating.issuer_id)
    newest = standings.order_by("-rated_on", "-id")[:MOST_PEERS]
    peers = [
        Peer(*row)
        for row in newest.values_list("issuer", "issuer__name", "grade", "rating__revision__values")
    ]
    rank = GRADES.index(result.model_grade[0]) if result.model_grade else 0
    nearest = sorted(peers, key=lambda peer: abs(GRADES.index(peer.grade) - rank))[:NEAREST]
    nearest.sort(key=lambda peer: GRADES.index(peer.grade))
    steps = [step for step in result.steps if step.id in result.definition.indicators]
    return Peers(len(peers), nearest, [_compare(step, result, peers, nearest) for step in steps])


def _compare(step: StepResult, result: Result, peers: list[Peer], nearest: list[Peer]) -> Comparison:
    values = sorted(value for peer in peers if (value := _value(peer.values, step)) is not None)
    # As stored, so that equal figures compare as equal.
    own = _value(result.values, step) if values else None
    below = sum(value < own for value in values) if own is not None else 0
    return Comparison(
        step=step,
        lowest=_shown(values[0] if values else None),
        median=_shown(median(values) if values else None),
        highest=_shown(values[-1] if values else None),
        own_place=None if own is None else 100 * below // len(values),
        peers_below=below,
        peers_counted=len(values),
        nearest=[_shown(_value(peer.values, step)) for peer in nearest],
    )


def _value(values: Mapping[str, Any], step: StepResult) -> Decimal | None:
    """None where the ratio had no meaning, or a peer's version lacks the indicator."""
    try:
        return Decimal(values[step.id])
    except (KeyError, TypeError, ArithmeticError):
        return None


def _shown(value: Decimal | None) -> str:
    return "—" if value is None else f"{value:,.2f}"
