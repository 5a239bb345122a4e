from collections.abc import Iterator
from typing import Any, TypeVar

from django.db.models import QuerySet

Row = TypeVar("Row")


def in_batches(rows: QuerySet[Any, Row], size: int = 200) -> Iterator[Row]:
    """Read large rows a few at a time, in the query's order.

    `iterator()` fetches them all at once on PostgreSQL, because server-side cursors are off for PgBouncer.
    """
    keys = list(rows.values_list("pk", flat=True))
    for start in range(0, len(keys), size):
        yield from rows.filter(pk__in=keys[start : start + size])
