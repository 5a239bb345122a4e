"""Waitress's threads, with a few set aside so that `/health/` answers while all the others wait."""

import threading
import time
from typing import Any

from django.urls import reverse
from waitress.task import ThreadedTaskDispatcher

HEALTH_THREADS = 4


class Dispatcher:
    def __init__(self, threads: int) -> None:
        self._health_path = reverse("accounts:health")
        self._pages, self._health = ThreadedTaskDispatcher(), ThreadedTaskDispatcher()
        self._pages.queue_cv = _LatestFirst(self._pages.lock)  # type: ignore[assignment]
        self._pages.set_thread_count(threads)
        self._health.set_thread_count(HEALTH_THREADS)

    def add_task(self, channel: Any) -> None:
        # A request that could not be parsed has no path.
        for_health = getattr(channel.requests[0], "path", None) == self._health_path
        channel.queued_at = time.monotonic()
        (self._health if for_health else self._pages).add_task(channel)

    def shutdown(self) -> None:
        self._pages.shutdown()
        self._health.shutdown()

    def longest_wait(self) -> float:
        """For how many seconds the oldest request has been without a thread."""
        with self._pages.lock:
            oldest: Any = next(iter(self._pages.queue), None)
        return time.monotonic() - oldest.queued_at if oldest else 0.0


class _LatestFirst:
    """A condition that wakes the thread that worked last, whose database connection is still warm."""

    def __init__(self, lock: threading.Lock) -> None:
        self._lock = lock
        self._waiting: list[threading.Condition] = []

    def wait(self) -> None:
        own = threading.Condition(self._lock)
        self._waiting.append(own)
        own.wait()

    def notify(self) -> None:
        if self._waiting:
            self._waiting.pop().notify()

    def notify_all(self) -> None:
        while self._waiting:
            self.notify()
