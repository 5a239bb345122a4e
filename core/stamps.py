"""How far some sealed tables have grown, so that a result read from them can be brought up to date.

Their rows are only added, under the write lock, so ids follow commits: the rows up to a stamp are fixed.
"""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from django.db.models import QuerySet

from core.models import Sealed
from core.prepared import Prepared

# Each table's last id, and when that row was made. After a restore an id may be given out again.
Stamp = tuple[tuple[int, str], ...]


def stamp_of(models: Sequence[type[Sealed]]) -> Stamp:
    return tuple(_mark(_last.first(model=model)) for model in models)


def came_before(stamp: Stamp, models: Sequence[type[Sealed]]) -> bool:
    """Whether these tables grew from the ones that the stamp was taken of."""
    pairs = zip(models, stamp, strict=True)
    return all(_mark(_row.first(mark[0], model=model)) == mark for model, mark in pairs)


def _mark(row: tuple[int, datetime] | None) -> tuple[int, str]:
    return (row[0], row[1].astimezone(UTC).isoformat()) if row else (0, "")


@Prepared
def _last(*, model: type[Sealed]) -> QuerySet[Any, tuple[int, datetime]]:
    return model._base_manager.order_by("-pk").values_list("pk", "created_at")[:1]


@Prepared
def _row(pk: int, *, model: type[Sealed]) -> QuerySet[Any, tuple[int, datetime]]:
    return model._base_manager.filter(pk=pk).order_by().values_list("pk", "created_at")
