"""Count each person's API calls, and note when each token was last used.

The counts are small files in the data folder, which every server shares. In SQLite they would make each read
wait for the agency's write lock.
"""

import fcntl
import json
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO

from django.conf import settings

from accounts.models import ApiToken
from core import clock
from core.locking import BusyError

WINDOW_SECONDS = 60
PATIENCE_SECONDS = 2


@dataclass
class Usage:
    """One person's. Their tokens share the limit, or a second token would be the way round it."""

    since: int = 0
    calls: int = 0
    last_used: dict[str, int] = field(default_factory=dict)

    @property
    def remaining(self) -> int:
        """Negative once the limit is passed."""
        return int(settings.API_CALLS_A_MINUTE) - self.calls

    @property
    def seconds_left(self) -> int:
        return max(self.since + WINDOW_SECONDS - _now(), 1)

    def last_use_of(self, token: ApiToken) -> datetime | None:
        moment = self.last_used.get(_key(token))
        return datetime.fromtimestamp(moment, UTC) if moment else None


def count_call(token: ApiToken) -> Usage:
    """Raises OSError if the data folder cannot be written."""
    with _locked(_path(token.owner_id)) as file:
        usage, now = _parsed(file.read()), _now()
        if abs(now - usage.since) >= WINDOW_SECONDS:  # Also after a clock was put back.
            usage.since, usage.calls = now, 0
        usage.calls += 1
        usage.last_used[_key(token)] = now
        file.truncate(0)
        file.write(json.dumps(asdict(usage)).encode())
    return usage


def usage_of(person_id: int) -> Usage:
    try:
        with _locked(_path(person_id)) as file:
            return _parsed(file.read())
    except OSError:
        return Usage()


def _path(person_id: int) -> Path:
    return Path(settings.API_USAGE_DIR) / f"{person_id}.json"


def _key(token: ApiToken) -> str:
    return f"{token.pk}-{token.ending}"


def _now() -> int:
    return int(clock.now().timestamp())


def _parsed(content: bytes) -> Usage:
    try:
        return Usage(**json.loads(content))
    except (ValueError, TypeError):  # A new file, or one that a crash cut short.
        return Usage()


@contextmanager
def _locked(path: Path) -> Iterator[BinaryIO]:
    path.parent.mkdir(exist_ok=True)
    deadline = time.monotonic() + PATIENCE_SECONDS
    with path.open("a+b") as file:  # Closing it writes it out, and then frees the lock.
        while True:
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            except BlockingIOError:
                if time.monotonic() > deadline:  # A stalled server must not hold this one's threads.
                    raise BusyError from None
                time.sleep(0.002)
        file.seek(0)
        yield file
