"""Bring an installation's database to this release."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from accounts.models import Agency

START_LOCK = 0x5354415254


def connect() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        place = "DATABASE_URL" if connection.vendor == "postgresql" else settings.DATA_DIR
        raise CommandError(f"The database cannot be opened ({place}): {error}") from error


def require_agency() -> None:
    """Stop with advice, where a command would otherwise fail on a missing table."""
    connect()
    if Agency._meta.db_table not in connection.introspection.table_names():
        raise CommandError(
            f"There is no agency in {settings.DATA_DIR} yet. Start one with `serve`, or name another "
            "data folder in NOTCHBOOK_DATA (./run keeps the demo in data/demo)."
        )


def require_redis() -> None:
    if not settings.REDIS_URL:
        raise CommandError("Set REDIS_URL. Without it, `serve` runs the jobs itself.")


def migrate_if_behind() -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    known = {app for app, _name in graph.nodes}
    if later := sorted(
        key for key in executor.loader.applied_migrations if key[0] in known and key not in graph.nodes
    ):
        raise CommandError(
            f"A later release migrated this database ({'.'.join(later[0])}). Install that release again, "
            "or restore a backup made before it into a new database."
        )
    if executor.migration_plan(graph.leaf_nodes()):
        call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def taking_turns() -> Iterator[None]:
    """Servers that start together on one PostgreSQL database set it up one after the other."""
    connect()
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [START_LOCK])
    try:
        yield
    finally:
        connection.close()
