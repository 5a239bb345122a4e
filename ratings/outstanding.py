"""The frozen inputs of every outstanding rating, for a methodology's impact test."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ratings.models import Standing


class Outstanding(NamedTuple):
    rating_id: int
    issuer: str
    version_id: int
    case: dict[str, Any]
    model_grade: str
    final_grade: str


def outstanding_ratings(key: str) -> tuple[int, Iterator[Outstanding]]:
    standings = Standing.objects.filter(status=Standing.Status.OUTSTANDING, rating__version__key=key)
    rows = standings.order_by("id").values_list(
        "rating_id",
        "issuer__name",
        "rating__revision__version_id",
        "rating__revision__case",
        "rating__revision__model_grade",
        "grade",
    )
    return standings.count(), map(Outstanding._make, rows.iterator(chunk_size=500))
