"""Let PostgreSQL keep the plan of a prepared query: planning one takes it longer than running it.

A plan lives in the server's session. A pooler lends each transaction another, so behind one none is kept.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from uuid import uuid4

from django.db import connections
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate
from django.dispatch import receiver
from psycopg2.extensions import AsIs

MOST_PLANS = 200
MOST_IDS = 10  # Lists of ids come in every length, and each length is another query.


@receiver(connection_created)
def _begin_keeping(connection: Any, **_signal: Any) -> None:
    connection.kept_plans = None
    if connection.vendor == "postgresql":
        with connection.wrap_database_errors, connection.connection.cursor() as cursor:
            cursor.execute("SELECT pg_backend_pid()")
            # A pooler greets its clients with a made-up process id.
            if cursor.fetchone()[0] == connection.connection.info.backend_pid:
                connection.kept_plans = {}
                cursor.execute("SET jit = off")  # In a large agency it spends 50 ms on a query of 2 ms.


@receiver(post_migrate)
def _forget(using: str, **_signal: Any) -> None:
    """A plan fails once one of its columns has changed type."""
    if plans := getattr(connections[using], "kept_plans", None):
        plans.clear()


@contextmanager
def by_kept_plan(
    connection: Any, sql: str, parameters: Sequence[Any], ids: dict[int, int]
) -> Iterator[tuple[str, Sequence[Any]]]:
    """What to run inside the block. `ids` has the value of each stand-in among the parameters."""
    connection.close_if_health_check_failed()
    connection.ensure_connection()
    plans, key = getattr(connection, "kept_plans", None), (sql, repr(parameters))
    if plans is None or len(ids) > MOST_IDS or (key not in plans and len(plans) >= MOST_PLANS):
        yield sql, _filled(parameters, ids)
        return
    # A new name for each attempt, since a failed one may or may not have left its statement behind.
    name = plans.get(key) or f"plan_{uuid4().hex}"
    run = f"EXECUTE {name}{_listed('%s', len(ids))}"
    if key in plans:
        yield run, tuple(ids.values())
        return
    slots = {stand_in: AsIs(f"${place}") for place, stand_in in enumerate(ids, 1)}
    prepare = f"PREPARE {name}{_listed('bigint', len(ids))} AS {sql}"
    yield f"{prepare}; {run}", (*_filled(parameters, slots), *ids.values())
    plans[key] = name


def _filled(parameters: Sequence[Any], values: dict[int, Any]) -> tuple[Any, ...]:
    return tuple(values.get(each, each) if isinstance(each, int) else each for each in parameters)


def _listed(word: str, times: int) -> str:
    return f"({', '.join([word] * times)})" if times else ""
