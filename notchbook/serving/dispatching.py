"""Waitress's threads, with a few set aside so that `/health/` answers while all the others wait."""

import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.urls import reverse
from waitress.task import ThreadedTaskDispatcher

from accounts.operations.health import QUEUE_SECONDS

HEALTH_THREADS = 4


class Dispatcher:
    def __init__(self, threads: int) -> None:
        self._health_path = reverse("accounts:health")
        self._pages, self._health = ThreadedTaskDispatcher(), ThreadedTaskDispatcher()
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

    def reporting_queue_to(self, application: WSGIApplication) -> WSGIApplication:
        def told(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
            with self._pages.lock:
                oldest: Any = next(iter(self._pages.queue), None)
            environ[QUEUE_SECONDS] = time.monotonic() - oldest.queued_at if oldest else 0
            return application(environ, start_response)

        return told
