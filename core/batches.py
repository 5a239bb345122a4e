"""Read a table of any size in bounded memory.

`iterator()` fetches all rows at once on PostgreSQL, because server-side cursors are off for PgBouncer.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any, TypeVar

from django.db.models import BinaryField, Expression, JSONField, Model, QuerySet, TextField, Value
from django.db.models.functions import Cast, Coalesce, Length

Row = TypeVar("Row")
# In characters or bytes. Parsed JSON takes some ten times as much memory.
BATCH_LENGTH = 2 * 2**20


def in_batches(rows: QuerySet[Any, Row], size: int = 200) -> Iterator[Row]:
    return chain.from_iterable(batches(rows, size))


def batches(rows: QuerySet[Any, Row], size: int = 200) -> Iterator[list[Row]]:
    """In the order of their ids, up to the last one there is now. Large rows come fewer at a time."""
    rows = rows.order_by("pk")
    keys = rows.prefetch_related(None).values_list("pk", flat=True)
    if (last := keys.last()) is None:
        return
    lengths = remaining = keys.values_list("pk", _length_of(rows.model))
    while window := list(remaining.filter(pk__lte=last)[:size]):
        for run in limited_runs(window, lambda key_and_length: key_and_length[1], size):
            yield list(rows.filter(pk__range=(run[0][0], run[-1][0])))
        remaining = lengths.filter(pk__gt=window[-1][0])


def limited_runs(rows: Iterable[Row], length_of: Callable[[Row], int], size: int) -> Iterator[list[Row]]:
    """Each ends at `size` rows, or with the row that brings it to `BATCH_LENGTH`."""
    run: list[Row] = []
    length = 0
    for row in rows:
        run.append(row)
        length += length_of(row)
        if len(run) == size or length >= BATCH_LENGTH:
            yield run
            run, length = [], 0
    if run:
        yield run


def _length_of(model: type[Model]) -> Expression:
    total: Expression = Value(0)
    for field in model._meta.concrete_fields:
        if isinstance(field, TextField | BinaryField):
            total += Coalesce(Length(field.name), 0)
        elif isinstance(field, JSONField):
            total += Coalesce(Length(Cast(field.name, TextField())), 0)
    return total
