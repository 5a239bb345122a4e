"""The frozen inputs of every outstanding rating, for a methodology's impact test."""

from collections.abc import Iterator

from methodologies.impact.rerating import Outstanding
from ratings.models import Rating, Standing

BATCH = 500


def outstanding_ratings(key: str) -> tuple[int, Iterator[Outstanding]]:
    standings = Standing.objects.filter(status=Standing.Status.OUTSTANDING, rating__version__key=key)
    rating_ids = list(standings.order_by("rating_id").values_list("rating_id", flat=True))
    return len(rating_ids), _read(rating_ids)


def _read(rating_ids: list[int]) -> Iterator[Outstanding]:
    """In batches: on SQLite, an open cursor would keep the job from writing its progress."""
    columns = (
        "id",
        "issuer__name",
        "version_id",
        "revision__case",
        "revision__model_grade",
        "publication__grade",
        "revision__snapshot",
        "revision__assumptions",
    )
    for start in range(0, len(rating_ids), BATCH):
        batch = Rating.objects.filter(id__in=rating_ids[start : start + BATCH]).order_by("id")
        yield from map(Outstanding._make, batch.values_list(*columns))
