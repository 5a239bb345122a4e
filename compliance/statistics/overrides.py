"""How far the committee's final grades lie from the model's."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from django.db.models import Count, Exists, OuterRef, Q

from committee.models import Decision
from compliance.statistics.cohorts import Share
from methodologies.engine import distance


@dataclass(frozen=True)
class Departures:
    """Issued ratings, by the notches from model grade to final grade. Positive is up."""

    notches: Counter[int]

    @property
    def total(self) -> int:
        return self.notches.total()

    @property
    def directions(self) -> list[Share]:
        """Above the model, the same, and below it."""
        signs = Counter[int]()
        for move, count in self.notches.items():
            signs[(move > 0) - (move < 0)] += count
        return [Share(signs[sign], self.total) for sign in (1, 0, -1)]

    @property
    def mean(self) -> Decimal:
        net = sum(move * count for move, count in self.notches.items())
        return (Decimal(net) / self.total).quantize(Decimal("0.01"), ROUND_HALF_UP)


def departures_until(day: date, *conditions: Q) -> dict[str, Departures]:
    """By methodology. A rating counts once, with the appeal's decision if there was one."""
    later = Decision.objects.filter(rating=OuterRef("rating"), id__gt=OuterRef("id"))
    issued = Decision.objects.filter(~Exists(later), *conditions, rating__publication__on__lte=day)
    groups = issued.values_list("rating__version__key", "model_grade", "grade").annotate(Count("id"))
    notches: dict[str, Counter[int]] = defaultdict(Counter)
    for key, model_grade, grade, count in groups.order_by():
        notches[key][distance(model_grade, grade)] += count
    return {key: Departures(notches[key]) for key in sorted(notches)}
