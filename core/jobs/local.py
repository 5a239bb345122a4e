"""Run jobs in the server's own process, where there is no broker."""

import logging
import threading

from django.db import close_old_connections

from core.jobs.schedule import queue_daily_jobs
from core.jobs.worker import run_due_jobs

logger = logging.getLogger(__name__)
SWEEP_SECONDS = 2
_woken = threading.Event()


def wake() -> None:
    _woken.set()


def start(threads: int = 2) -> None:
    for _ in range(threads):
        threading.Thread(target=_work, name="jobs", daemon=True).start()


def _work() -> None:
    while True:
        _woken.wait(SWEEP_SECONDS)
        _woken.clear()
        try:
            queue_daily_jobs()
            run_due_jobs()
        except Exception:
            logger.exception("The job queue could not be read")
        close_old_connections()
