"""The frozen inputs of every outstanding rating, and the ratings that have none."""

from collections.abc import Iterator
from itertools import starmap

from django.db.models import Q, QuerySet, TextField
from django.db.models.functions import Cast

from methodologies.impact.rerating import Outstanding, Uncovered
from ratings.models import Rating, Standing

BATCH = 100


def outstanding_ratings(key: str | None = None) -> tuple[int, Iterator[Outstanding]]:
    """Those that were rated here: under one methodology, or under any."""
    standings = _outstanding().filter(Q(rating__version__key=key) if key else Q(rating__isnull=False))
    rating_ids = list(standings.order_by("rating_id").values_list("rating_id", flat=True))
    return len(rating_ids), _read(rating_ids)


def uncovered_ratings(key: str | None = None) -> list[Uncovered]:
    """Those from before this system. One whose methodology is not recorded may fall under any."""
    standings = _outstanding().filter(rating=None)
    methodology = "issuer__usual_team__methodology"
    if key:
        standings = standings.filter(Q(**{f"{methodology}__in": [key, ""]}) | Q(issuer__usual_team=None))
    columns = (
        "issuer_id",
        "issuer__name",
        "grade",
        "rated_on",
        methodology,
        "issuer__industry",
        "issuer__region",
    )
    return [Uncovered._make(row) for row in standings.order_by("issuer__name").values_list(*columns)]


def _outstanding() -> QuerySet[Standing]:
    return Standing.objects.filter(status=Standing.Status.OUTSTANDING)


def _read(rating_ids: list[int]) -> Iterator[Outstanding]:
    """In batches: on SQLite, an open cursor would keep the job from writing its progress."""
    columns = (
        "id",
        "issuer__name",
        "version_id",
        Cast("revision__case", TextField()),
        "revision__model_grade",
        "publication__grade",
        Cast("revision__snapshot", TextField()),
        "revision__assumptions",
        "issuer__industry",
        "issuer__region",
    )
    for start in range(0, len(rating_ids), BATCH):
        batch = Rating.objects.filter(id__in=rating_ids[start : start + BATCH]).order_by("id")
        yield from starmap(Outstanding, batch.values_list(*columns))
