"""A child process answers requests. The one in the last place runs jobs instead, where there is no Redis.

Gunicorn's own workers let a slow upload hold a thread, and keep none aside for `/health/`.
"""

import os
import select
import signal
import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from gunicorn.workers.base import Worker
from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, create_server

from accounts.operations.health import QUEUE_SECONDS
from core.jobs import local
from notchbook.serving.dispatching import Dispatcher
from reports.rendering.process import renderer

LARGEST_REQUEST = 260 * 1024 * 1024  # The files of one import, and their form.
TICK_SECONDS = 0.25
FINISHING_SECONDS = 60


class Child(Worker):  # type: ignore[misc]
    place: int

    def init_signals(self) -> None:
        super().init_signals()
        # A terminal sends these to the children too. The parent decides what follows.
        for sent_to_all in (signal.SIGINT, signal.SIGHUP):
            signal.signal(sent_to_all, lambda *_signal: None)

    def run(self) -> None:
        if self.place < len(self.app.threads):
            self._serve()
        else:
            self._run_jobs()

    def _goes_on(self) -> bool:
        self.notify()
        return bool(self.alive and os.getppid() == self.ppid)

    def _run_jobs(self) -> None:
        """A job that is under way at the end is left for its lease to run out."""
        for listener in self.sockets:
            listener.close()
        local.start()
        renderer.warm_up()
        while self._goes_on():
            if select.select([self.app.bell], [], [], TICK_SECONDS)[0]:
                self.app.bell.recv(4096)
                local.wake()

    def _serve(self) -> None:
        dispatcher: Any = Dispatcher(self.app.threads[self.place])
        connections: dict[int, Any] = {}
        create_server(
            self._application,
            connections,
            _dispatcher=dispatcher,
            sockets=[listener.sock for listener in self.sockets],
            connection_limit=1000,
            max_request_body_size=LARGEST_REQUEST,
            ident="Notchbook",
            **_proxy_options(),
        )
        while self._goes_on():
            wasyncore.poll2(TICK_SECONDS, connections)
            self.app.waits[self.place] = dispatcher.longest_wait()
        self._finish(connections)
        dispatcher.shutdown()

    def _finish(self, connections: dict[int, Any]) -> None:
        for server in [one for one in connections.values() if isinstance(one, BaseWSGIServer)]:
            wasyncore.dispatcher.close(server)  # Its own `close` would also cut the threads' way to wake us.
        deadline = time.monotonic() + FINISHING_SECONDS
        while time.monotonic() < deadline:
            wasyncore.poll2(TICK_SECONDS, connections)
            if not any(map(_is_mid_request, connections.values())):
                return

    def _application(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[QUEUE_SECONDS] = max(self.app.waits)
        answer: Iterable[bytes] = self.wsgi(environ, start_response)
        return answer


def _is_mid_request(connection: object) -> bool:
    """From a request's first byte to its answer's last."""
    return isinstance(connection, HTTPChannel) and bool(
        connection.request or connection.requests or connection.total_outbufs_len
    )


def _proxy_options() -> dict[str, Any]:
    if not settings.BEHIND_TLS:
        return {}
    headers = {"x-forwarded-for", "x-forwarded-proto"}
    return {"trusted_proxy": settings.TRUSTED_PROXY, "trusted_proxy_headers": headers}
