"""The parent process: it loads Notchbook once, and keeps one child in each place."""

import gc
import signal
import socket
from contextlib import suppress
from itertools import count
from multiprocessing.sharedctypes import RawArray
from typing import Any
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connections
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from waitress.adjustments import Adjustments

from core.jobs.queue import wake_worker
from notchbook.serving.children import FINISHING_SECONDS, Child
from reports.rendering.process import renderer

SILENT_SECONDS = 120


def listen(host: str, port: int) -> list[socket.socket]:
    addresses: Any = Adjustments(host=host, port=port).listen
    return [socket.create_server(address, family=family) for family, _type, _protocol, address in addresses]


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, sockets: list[socket.socket], processes: int, threads: int) -> None:
        processes = min(processes, threads)
        self.threads = [len(range(place, threads, processes)) for place in range(processes)]
        # Each child notes here how long its oldest request has waited, so that any can answer for all.
        self.waits = RawArray("d", processes)
        self.bell, self._button = socket.socketpair()
        self._button.setblocking(False)
        self._addresses = [f"fd://{one.detach()}" for one in sockets]
        # Under `nohup` a closed terminal must not stop the server.
        self.ignores_hangup = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
        self._application = get_wsgi_application()
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": self._addresses,
            "workers": len(self.threads) + (0 if settings.REDIS_URL else 1),
            "worker_class": Child,
            "pre_fork": _give_place,
            "timeout": SILENT_SECONDS,
            "graceful_timeout": FINISHING_SECONDS + 5,
            "loglevel": "warning",
            "control_socket_disable": True,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return self._application

    def run(self) -> None:
        wake_worker.add(self._ring)
        # No child may inherit either.
        connections.close_all()
        renderer.stop()
        # Otherwise a large page sets off collections that walk, and so copy, all of Django's own objects.
        gc.freeze()
        gc.set_threshold(50_000)
        _Parent(self).run()

    def _ring(self) -> None:
        with suppress(BlockingIOError):  # It is ringing already.
            self._button.send(b".")


class _Parent(Arbiter):  # type: ignore[misc]
    """Ctrl-C and a closed terminal stop it as SIGTERM does, after the requests in hand."""

    def handle_int(self) -> None:
        self.handle_term()

    def handle_hup(self) -> None:
        if not self.app.ignores_hangup:
            self.handle_term()


def _give_place(parent: Any, child: Child) -> None:
    taken = {other.place for other in parent.WORKERS.values()}
    child.place = next(place for place in count() if place not in taken)
