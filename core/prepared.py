"""Queries that are built once. Building one takes the ORM far longer than running it takes the database."""

from collections.abc import Callable, Hashable
from copy import copy
from functools import lru_cache, update_wrapper
from typing import Any, Generic, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model, QuerySet

from core.plans import by_kept_plan

R = TypeVar("R")
# Stand-ins for the ids while a query is built, by which their places among its parameters are found.
FIRST_STAND_IN = -2_000_000_000
LARGEST_ID = 2**63 - 1


class Prepared(Generic[R]):
    """Decorates a function that gives a queryset. Calling it gives the rows, always read afresh.

    Positional arguments are ids, which the function only hands to filters. Keyword arguments choose between
    queries. The function runs once for each choice, so it must read nothing else: no row, no clock.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, R]]) -> None:
        self._build = build
        self._compiled = lru_cache(maxsize=256)(self._compile)
        update_wrapper(self, build)

    def __call__(self, *ids: int, **choices: Hashable) -> list[R]:
        compiled = self._compiled(len(ids), **choices)
        if compiled is None or any(abs(each) > LARGEST_ID for each in ids):
            return []
        built, shared_compiler, sql, parameters = compiled
        queryset, compiler = built.all(), copy(shared_compiler)
        compiler.connection = connections[DEFAULT_DB_ALIAS]  # This thread's.
        queryset.query.get_compiler = lambda *_args, **_options: compiler
        real = dict(enumerate(ids, FIRST_STAND_IN))
        with by_kept_plan(compiler.connection, sql, parameters, real) as statement:
            compiler.as_sql = lambda: statement
            return list(queryset)

    def first(self, *ids: int, **choices: Hashable) -> R | None:
        return next(iter(self(*ids, **choices)), None)

    def _compile(self, count: int, /, **choices: Hashable) -> tuple[Any, Any, str, Any] | None:
        """None for a query that can have no rows."""
        queryset = self._build(*range(FIRST_STAND_IN, FIRST_STAND_IN + count), **choices)
        compiler = queryset.all().query.get_compiler(DEFAULT_DB_ALIAS)
        try:
            sql, parameters = compiler.as_sql()
        except EmptyResultSet:
            return None
        return queryset, compiler, sql, parameters


@Prepared
def row_by_id(
    pk: int, *, model: type[Model], related: tuple[str, ...] = (), without: tuple[str, ...] = ()
) -> QuerySet[Any]:
    rows = model._base_manager.filter(pk=pk).order_by().defer(*without)
    return rows.select_related(*related) if related else rows


def reread(row: Model, *related: str, without: tuple[str, ...] = ()) -> None:
    """As `refresh_from_db`, for a row that requests read all day. The related rows come in the same query.

    `without` names columns of those to read only when they are used.
    """
    meta = row._meta
    if (fresh := row_by_id.first(row.pk, model=meta.model, related=related, without=without)) is None:
        raise row.DoesNotExist  # type: ignore[attr-defined]
    for field in meta.concrete_fields:
        setattr(row, field.attname, getattr(fresh, field.attname))
    vars(row).pop("_prefetched_objects_cache", None)
    row._state.fields_cache = {}
    for name in related:
        setattr(row, name, getattr(fresh, name))
