"""Spread a long computation over the machine's cores.

The helpers are plain subprocesses: a job's process has threads, so it must not fork, and Celery's workers are
daemons, which `multiprocessing` allows no children.
"""

import os
import pickle
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, suppress
from itertools import islice
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, TypeVar

import django

from core.cores import usable_cores

Item = TypeVar("Item")
Answer = TypeVar("Answer")

ALONE_SECONDS = 0.2
BATCH = 100
MOST_HELPERS = 16  # One process cannot keep more of them fed.


def map_on_all_cores(
    function: Callable[[Item], Answer], items: Iterable[Item], *, with_django: bool = False
) -> Iterator[Answer]:
    """As `map`: in order, and reading only a few batches ahead.

    `function`, the items and the answers must pickle, and `function` must need no database. Short work is
    done here, and so is the start of long work, until the helpers have loaded. They load Django's apps
    only if asked, which takes a second.
    """
    pickled, items, cores = pickle.dumps(function), iter(items), min(usable_cores(), MOST_HELPERS)
    helpers: list[_Helper] = []
    worth_sharing_at = time.monotonic() + ALONE_SECONDS
    with ExitStack() as stack:
        for item in items:
            yield function(item)
            if not helpers and cores > 1 and time.monotonic() >= worth_sharing_at:
                helpers = [stack.enter_context(closing(_Helper(pickled, with_django))) for _ in range(cores)]
            if helpers and all(helper.has_loaded() for helper in helpers):
                yield from _shared_out(helpers, function, items)


def _shared_out(
    helpers: list["_Helper"], function: Callable[[Item], Answer], items: Iterator[Item]
) -> Iterator[Answer]:
    batches = iter(lambda: list(islice(items, BATCH)), [])
    busy = deque(helper.given(batch) for helper, batch in zip(helpers, batches, strict=False))
    while busy:
        following = next(batches, None)
        helper = busy.popleft()
        batch, answers = helper.batch, helper.answers()
        if following:
            busy.append(helper.given(following))
        # What made a helper fail, if it was the work, fails again here, where it can be reported.
        yield from map(function, batch) if answers is None else answers


class _Helper:
    def __init__(self, function: bytes, with_django: bool) -> None:
        self.batch: list[Any] = []
        self._loaded = False
        self._connection, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-m", __name__, str(theirs.fileno()), *(["django"] if with_django else [])],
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
            self.answers()
        return self._loaded

    def given(self, batch: list[Any]) -> "_Helper":
        self.batch = batch
        with suppress(OSError):
            self._connection.send(batch)
        return self

    def answers(self) -> list[Any] | None:
        """None once its process has died."""
        try:
            answers: list[Any] = self._connection.recv()
        except (EOFError, OSError):
            return None
        return answers

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._connection.close()


def _help(connection: Connection) -> None:
    os.nice(10)  # People who are saving come first.
    with suppress(EOFError, ConnectionError):
        function = connection.recv()
        batch: list[Any] = []
        while True:
            connection.send([function(item) for item in batch])
            batch = connection.recv()


if __name__ == "__main__":
    if "django" in sys.argv:
        django.setup()
    _help(Connection(int(sys.argv[1])))
