"""Spread a long computation over the machine's cores.

The helpers are plain subprocesses: a job's process has threads, so it must not fork, and Celery's workers are
daemons, which `multiprocessing` allows no children.
"""

import gc
import pickle
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from itertools import islice
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from pathlib import Path
from queue import SimpleQueue
from threading import Lock
from typing import Any, TypeVar

import django

from core.cores import usable_cores
from core.priority import give_way

Item = TypeVar("Item")
Answer = TypeVar("Answer")

ALONE_SECONDS = 0.2
BATCH = 100
BATCHES_AHEAD = 2  # For each helper: one in hand and one waiting.
MOST_HELPERS = 16  # One process cannot keep more of them fed.


def map_on_all_cores(
    function: Callable[[Item], Answer], items: Iterable[Item], *, in_job: bool = False
) -> Iterator[Answer]:
    """As `map`: in order, and reading only a few batches ahead.

    `function`, the items and the answers must pickle, and `function` must need no database. Short work is
    done here, and so is the start of long work, until the helpers have loaded. A job's helpers load Django's
    apps, and give way to people at their pages.
    """
    pickled, items, cores = pickle.dumps(function), iter(items), min(usable_cores(), MOST_HELPERS)
    helpers: list[_Helper] = []
    worth_sharing_at = time.monotonic() + ALONE_SECONDS
    with ExitStack() as stack:
        for item in items:
            if not helpers and cores > 1 and time.monotonic() >= worth_sharing_at:
                # On the way out the helpers end first, which frees the threads that wait for them.
                threads = stack.enter_context(ThreadPoolExecutor(cores))
                helpers = [stack.enter_context(closing(_Helper(pickled, in_job))) for _ in range(cores)]
            yield function(item)
            if helpers and all(helper.has_loaded() for helper in helpers):
                for batch, answers in _shared_out(helpers, threads, items):
                    # What made a helper fail, if it was the work, fails again here, where it can be reported.
                    yield from map(function, batch) if answers is None else answers


def _shared_out(
    helpers: list["_Helper"], threads: ThreadPoolExecutor, items: Iterator[Item]
) -> Iterator[tuple[list[Item], list[Any] | None]]:
    """A thread hands each batch to whichever helper is free, so none waits for this one or for another."""
    idle: SimpleQueue[_Helper] = SimpleQueue()
    for helper in helpers:
        idle.put(helper)

    def hand_over(batch: list[Item]) -> tuple[list[Item], list[Any] | None]:
        helper = idle.get()
        try:
            return batch, helper.answers_to(batch)
        finally:
            idle.put(helper)

    ahead: deque[Future[tuple[list[Item], list[Any] | None]]] = deque()
    while batch := list(islice(items, BATCH)):
        ahead.append(threads.submit(hand_over, batch))
        if len(ahead) > BATCHES_AHEAD * len(helpers):
            yield ahead.popleft().result()
    while ahead:
        yield ahead.popleft().result()


class _Helper:
    def __init__(self, function: bytes, in_job: bool) -> None:
        self._loaded, self._in_use = False, Lock()
        self._connection, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-m", __name__, str(theirs.fileno()), *(["job"] if in_job else [])],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                cwd=Path(__file__).resolve().parents[1],
                process_group=0,  # Ctrl-C is for the parent; a helper follows when its socket closes.
            )
        with suppress(OSError):
            self._connection.send_bytes(function)

    def has_loaded(self) -> bool:
        if not self._loaded and self._connection.poll():
            self._loaded = True
            with suppress(EOFError, OSError):
                self._connection.recv()
        return self._loaded

    def answers_to(self, batch: list[Any]) -> list[Any] | None:
        """None once its process has died."""
        with self._in_use, suppress(EOFError, OSError):
            self._connection.send(batch)
            answers: list[Any] = self._connection.recv()
            return answers
        return None

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        with self._in_use:
            self._connection.close()


def _help(connection: Connection) -> None:
    with suppress(EOFError, ConnectionError):
        function = connection.recv()
        gc.freeze()  # What has been loaded stays, so the collector need not look at it again.
        batch: list[Any] = []
        while True:
            connection.send([function(item) for item in batch])
            batch = connection.recv()


if __name__ == "__main__":
    if "job" in sys.argv:
        give_way()
        django.setup()
    _help(Connection(int(sys.argv[1])))
