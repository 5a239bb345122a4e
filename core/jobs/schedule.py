"""Jobs that nobody asks for: each is queued once a day, by whichever sweep comes first."""

from contextlib import suppress

from core import clock
from core.audit import action
from core.jobs.queue import JobKind, enqueue, latest_job, register_jobs
from core.locking import BusyError

DAILY: dict[str, JobKind] = {}


def register_daily_jobs(*kinds: JobKind) -> None:
    """A day on which no worker ran is not made up, so each must deal with everything that has come due."""
    register_jobs(*kinds)
    DAILY.update({kind.name: kind for kind in kinds})


def queue_daily_jobs() -> None:
    today = clock.today().isoformat()
    for kind in DAILY.values():
        if latest_job(kind, today) is None:  # Most sweeps need not take the lock.
            with suppress(BusyError):
                _queue_once(kind, today)


@action
def _queue_once(kind: JobKind, day: str) -> None:
    if latest_job(kind, day) is None:
        enqueue(kind, day)
