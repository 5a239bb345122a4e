"""Bring an installation's database to this release."""

import gc
import logging
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext, suppress
from itertools import count
from typing import Any

import psycopg2
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import translation

from accounts.agency.actions import update_agency
from accounts.models import Agency
from core.audit.hashing import ChainKeyMissingError, chain_key
from core.locking import limited_waits
from methodologies.versions.installing import install_shipped
from reports.rendering.fonts import FontsUnavailable, installed_faces

logger = logging.getLogger(__name__)
# Not the key of release 1.0.0, whose lock may linger on a pooled connection.
START_LOCK = 0x5455524E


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


@translation.override("en")
def require_fonts() -> None:
    try:
        installed_faces()
    except FontsUnavailable as fault:
        raise CommandError(fault) from fault


def migrate_if_behind(*, announce: bool = False) -> None:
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
    if plan := executor.migration_plan(graph.leaf_nodes()):
        if announce:
            print(f"Preparing the database (migrations: {len(plan)})", file=sys.stderr, flush=True)
        with _collecting_seldom():
            call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Migrating builds thousands of model classes, and collecting at the usual pace slows it."""
    usual = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def set_up_agency() -> None:
    """Give a migrated data folder its key, its agency and the shipped methodologies. Safe to repeat."""
    try:
        chain_key()
    except (ChainKeyMissingError, OSError) as error:
        raise CommandError(error) from error
    with suppress(OSError):  # People can vote without storage; the health check reports it.
        settings.MEDIA_ROOT.mkdir(exist_ok=True)
    with limited_waits(settings.STALL_SECONDS + settings.LOCK_SECONDS):  # Outlasts a stalled server.
        update_agency(None)
        install_shipped()


@contextmanager
def taking_turns() -> Iterator[None]:
    """Servers that start together on one PostgreSQL database set it up one after the other."""
    connect()
    try:
        with _start_lock() if connection.vendor == "postgresql" else nullcontext():
            yield
    finally:
        connection.close()


@contextmanager
def _start_lock() -> Iterator[None]:
    """Held by a transaction on a connection of its own: behind PgBouncer, a session's lock is never freed."""
    finished = threading.Event()
    with closing(psycopg2.connect(**connection.get_connection_params())) as holder, holder.cursor() as cursor:
        _wait_for_turn(cursor)

        def show_life() -> None:
            while not finished.wait(settings.STALL_SECONDS / 4):
                cursor.execute("SELECT 1")

        heartbeat = threading.Thread(target=show_life, daemon=True)
        heartbeat.start()
        try:
            yield
        finally:
            finished.set()
            heartbeat.join()


def _wait_for_turn(cursor: Any) -> None:
    """By polling, so that those who wait leave the pool's connections to the one at work."""
    for tries in count():
        cursor.execute(
            "SET LOCAL idle_in_transaction_session_timeout = %s; SELECT pg_try_advisory_xact_lock(%s)",
            [settings.STALL_SECONDS * 1000, START_LOCK],
        )
        if cursor.fetchone()[0]:
            return
        cursor.connection.rollback()
        if not tries:
            logger.warning("Waiting for another server to finish setting up the database")
        time.sleep(0.25)
