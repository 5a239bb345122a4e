"""What `/health/` reports. Whatever may hang is probed in a thread, and given up on at a deadline."""

import logging
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future

from django.conf import settings
from django.db import Error, connection

from core.jobs.health import jobs_are_late
from core.locking import BusyError, limited_waits, write_lock

logger = logging.getLogger(__name__)
Report = dict[str, str]

LOCK_PROBE_SECONDS = 2.5
DEADLINE_SECONDS = 5
# Where `serve` tells a request how long the oldest one has been waiting for a thread.
QUEUE_SECONDS = "notchbook.queue_seconds"
NO_DATABASE = {"database": "failing", "writes": "unknown", "jobs": "unknown"}
NO_STORAGE = {"storage": "failing"}


class Probe:
    """Callers share the run that is under way, so a check that hangs holds one thread and no more."""

    def __init__(self, check: Callable[[], Report], if_silent: Report) -> None:
        self._check, self._if_silent = check, if_silent
        self._guard = threading.Lock()
        self._outcome: Future[Report] | None = None
        self._deadline = self._reuse_until = 0.0

    def start(self) -> Callable[[], Report]:
        """Returns a function that waits for the answer."""
        with self._guard:
            if self._outcome is None or (self._outcome.done() and time.monotonic() > self._reuse_until):
                self._outcome, self._deadline = Future(), time.monotonic() + DEADLINE_SECONDS
                threading.Thread(target=self._run, args=[self._outcome], name="health", daemon=True).start()
            outcome, deadline = self._outcome, self._deadline

        def answer() -> Report:
            try:
                return outcome.result(max(0, deadline - time.monotonic()))
            except TimeoutError:
                logger.error("A health check gave no answer in time: %s", self._if_silent)
                return self._if_silent

        return answer

    def _run(self, outcome: Future[Report]) -> None:
        began = time.monotonic()
        try:
            found = self._check()
            if time.monotonic() - began > LOCK_PROBE_SECONDS:
                # The callers that queued up behind a slow answer get it too.
                self._reuse_until = time.monotonic() + 0.5
            outcome.set_result(found)
        except Exception as error:
            outcome.set_exception(error)
        finally:
            connection.close()


def health_report(queue_seconds: float) -> Report:
    # Another thread's probe would wait for the caller's own transaction.
    database = _check_database if connection.in_atomic_block else _DATABASE.start()
    storage = _STORAGE.start()
    return database() | storage() | {"requests": "queued" if queue_seconds > DEADLINE_SECONDS else "ok"}


def _check_database() -> Report:
    try:
        report = {"database": "ok", "writes": "ok", "jobs": "late" if jobs_are_late() else "ok"}
        try:
            with limited_waits(LOCK_PROBE_SECONDS), write_lock():
                return report
        except BusyError:
            logger.error("The write lock is not free, so nobody can save")
            return report | {"writes": "blocked"}
    except Error as error:
        logger.error("The database does not answer: %s", error)
        return NO_DATABASE


def _check_storage() -> Report:
    try:
        with tempfile.TemporaryFile(dir=settings.MEDIA_ROOT, buffering=0) as probe:
            probe.write(b"health")
    except OSError as error:
        logger.error("Storage cannot be written: %s", error)
        return NO_STORAGE
    return {"storage": "ok"}


_DATABASE = Probe(_check_database, NO_DATABASE)
_STORAGE = Probe(_check_storage, NO_STORAGE)
