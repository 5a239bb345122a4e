"""The agency's one write lock, and the limits that keep a stalled process from stopping everyone else."""

import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.db import Error, OperationalError, connection, transaction
from django.utils.translation import gettext as _
from psycopg2.errorcodes import IDLE_IN_TRANSACTION_SESSION_TIMEOUT, LOCK_NOT_AVAILABLE
from psycopg2.extensions import TRANSACTION_STATUS_IDLE

WRITE_LOCK = 0x4E4F544348
BRIEF_SECONDS = 0.5
LOOK_MILLISECONDS = 8
# SET LOCAL ends with the transaction, so it never reaches another client of a connection pool.
# The last limit is for a client that stalls while it is being sent rows, which does not count as idle.
LIMITS = (
    "SET LOCAL lock_timeout = %(wait)s; SET LOCAL idle_in_transaction_session_timeout = %(stall)s; "
    "SET LOCAL tcp_user_timeout = %(stall)s"
)

_wait_seconds: ContextVar[float | None] = ContextVar("wait_seconds", default=None)
_held: ContextVar[bool] = ContextVar("held", default=False)
# Set from a wait that ran out until the lock is next won. Meanwhile the usual wait is cut short, so that
# writers do not tie up every thread and pages can still be read.
_jammed = threading.Event()


class BusyError(Exception):
    """A transaction changed nothing, and may be tried again. Not a `Refusal`: the request was sound."""

    def __str__(self) -> str:
        return _("The system is busy and could not save this. Wait a moment, then try again.")


@contextmanager
def write_lock() -> Iterator[None]:
    """A transaction that holds the lock: an advisory one, or on SQLite that of BEGIN IMMEDIATE."""
    try:
        with limited_waits(), transaction.atomic(), _noticing_eviction():
            take_lock()
            with _holding():
                yield
    except BusyError:
        if _wait_seconds.get() in (None, settings.LOCK_SECONDS):
            _jammed.set()
        raise
    except Error as error:
        if getattr(error.__cause__, "pgcode", None) == IDLE_IN_TRANSACTION_SESSION_TIMEOUT:
            raise BusyError from error
        raise


def take_lock() -> None:
    """Within a transaction that is already open."""
    if connection.vendor == "postgresql" and not _held.get():
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [WRITE_LOCK])
    _jammed.clear()


@contextmanager
def _holding() -> Iterator[None]:
    """Ends before the transaction does, so that work put off until the commit takes the lock anew."""
    token = _held.set(True)
    try:
        yield
    finally:
        _held.reset(token)


@contextmanager
def limited_waits(seconds: float | None = None) -> Iterator[None]:
    """Transactions begun inside wait only so long for a lock, and PostgreSQL ends those that stall.

    Requests, jobs and actions run so. Long work that begins its own transaction, such as a migration, a
    restore or the demo's load, has no limit, even for the actions inside it.
    """
    if connection.in_atomic_block:
        yield
        return
    outer = _wait_seconds.get()
    token = _wait_seconds.set(seconds or outer or settings.LOCK_SECONDS)
    try:
        with nullcontext() if outer else connection.execute_wrapper(_execute_within_limits):
            yield
    finally:
        _wait_seconds.reset(token)


def _execute_within_limits(execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
    seconds = _wait_seconds.get() or settings.LOCK_SECONDS
    if _jammed.is_set() and seconds == settings.LOCK_SECONDS:
        seconds = BRIEF_SECONDS
    limited = _postgresql_limits if connection.vendor == "postgresql" else _sqlite_limits
    try:
        if sql == "BEGIN IMMEDIATE":
            return _begin_eagerly(seconds, lambda: execute(sql, *arguments))
        with connection.wrap_database_errors, limited(sql, int(seconds * 1000)):
            return execute(sql, *arguments)
    except OperationalError as error:
        timed_out = getattr(error.__cause__, "pgcode", None) == LOCK_NOT_AVAILABLE
        if timed_out or _is_busy(error):
            raise BusyError from error
        raise


def _is_busy(error: OperationalError) -> bool:
    return getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY


def _begin_eagerly(seconds: float, begin: Callable[[], Any]) -> Any:
    """SQLite's own wait looks ever more rarely, so those who have waited longest keep losing to newcomers."""
    deadline = time.monotonic() + seconds
    with connection.wrap_database_errors, _sqlite_limits("BEGIN", LOOK_MILLISECONDS):
        while True:
            try:
                return begin()
            except OperationalError as error:
                if not _is_busy(error) or time.monotonic() >= deadline:
                    raise


@contextmanager
def _postgresql_limits(_sql: str, milliseconds: int) -> Iterator[None]:
    driver = connection.connection
    if not driver.autocommit and driver.get_transaction_status() == TRANSACTION_STATUS_IDLE:
        with driver.cursor() as cursor:
            cursor.execute(LIMITS, {"wait": milliseconds, "stall": settings.STALL_SECONDS * 1000})
    yield


@contextmanager
def _sqlite_limits(sql: str, milliseconds: int) -> Iterator[None]:
    driver = connection.connection
    if driver.in_transaction or sql.startswith("SELECT"):
        yield
        return
    (usual,) = driver.execute("PRAGMA busy_timeout").fetchone()
    driver.execute(f"PRAGMA busy_timeout = {milliseconds}")
    try:
        yield
    finally:
        driver.execute(f"PRAGMA busy_timeout = {usual}")


@contextmanager
def _noticing_eviction() -> Iterator[None]:
    """A process that wakes from a stall finds its connection closed. Before COMMIT, nothing was saved."""
    try:
        yield
    except Error as error:
        if getattr(connection.connection, "closed", False):
            raise BusyError from error
        raise
