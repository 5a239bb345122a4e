"""Claim jobs with a lease and run them. A worker that dies stops renewing, and another takes over."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.db import DatabaseError, connection
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from core.files.storage import FileUnavailable
from core.jobs.queue import KINDS, JobKind, OutageError
from core.locking import BRIEF_SECONDS, BusyError, limited_waits
from core.models import Job
from core.refusals import Refusal

logger = logging.getLogger(__name__)
PATIENCE = timedelta(days=1)
# While SQLite is locked no lease can be renewed. That must not let a sister thread take a live job.
_running_here: set[int] = set()


def run_due_jobs(limit: int | None = None) -> int:
    """Run jobs until none is due. Returns how many ran."""
    count = 0
    with suppress(BusyError), limited_waits():  # A job that cannot be claimed now is left for the next sweep.
        while count != limit and (job := _claim()):
            with translation.override(job.payload.get("language")), _renewing_lease(job):
                _run(job)
            count += 1
    return count


def report_progress(job: Job, percent: int) -> None:
    with suppress(BusyError), limited_waits(BRIEF_SECONDS):
        _held(job).update(percent=percent)


def _claim() -> Job | None:
    due = Job.objects.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING])
    due = due.exclude(id__in=_running_here.copy())
    while job := due.filter(claimable_at__lte=timezone.now()).order_by("claimable_at").first():
        unchanged = due.filter(id=job.id, attempts=job.attempts, claimable_at=job.claimable_at)
        if unchanged.update(state=Job.State.RUNNING, attempts=job.attempts + 1, claimable_at=_lease_end()):
            job.state, job.attempts = Job.State.RUNNING, job.attempts + 1
            return job
    return None


def _run(job: Job) -> None:
    kind = KINDS.get(job.kind)
    if kind is None or job.attempts > kind.max_attempts:
        _settle(job, state=Job.State.FAILED, error=job.error or _("The worker stopped during this job."))
        return
    try:
        result = kind.run(job)
    except Exception as error:
        _note_failure(job, kind, error)
    else:
        _settle(job, state=Job.State.DONE, percent=100, result=result or {}, error="")


def _note_failure(job: Job, kind: JobKind, error: Exception) -> None:
    age = timezone.now() - job.created_at
    attempts, pause = job.attempts, timedelta(seconds=2**job.attempts)
    waiting = isinstance(error, FileUnavailable | OutageError) and age < PATIENCE
    if waiting or isinstance(error, BusyError):
        # The job is not at fault, so this uses up no attempt.
        logger.error("Job %s waits: %s", job, error)
        longest = timedelta(minutes=10 if isinstance(error, OutageError) else 1)
        attempts, pause = attempts - 1, min(pause + age / 10, longest)
        give_up = False
    elif isinstance(error, Refusal):
        logger.warning("Job %s was refused: %s", job, error)
        give_up = True
    else:
        logger.error("Job %s failed on attempt %s", job, attempts, exc_info=error)
        give_up = attempts >= kind.max_attempts
    _settle(
        job,
        state=Job.State.FAILED if give_up else Job.State.QUEUED,
        attempts=attempts,
        claimable_at=timezone.now() + pause,
        error=str(error).replace("\0", "") or type(error).__name__,
    )


def _settle(job: Job, **outcome: object) -> None:
    """Outwaits a busy database: a lost outcome would cost an attempt, or send a mail twice."""
    while True:
        try:
            _held(job).update(**outcome)
        except BusyError:
            time.sleep(BRIEF_SECONDS)
        else:
            return


def _held(job: Job) -> QuerySet[Job]:
    """The job's row, as long as no other worker has taken it over."""
    return Job.objects.filter(id=job.id, attempts=job.attempts, state=Job.State.RUNNING)


def _lease_end() -> datetime:
    return timezone.now() + timedelta(seconds=settings.JOB_LEASE_SECONDS)


@contextmanager
def _renewing_lease(job: Job) -> Iterator[None]:
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(settings.JOB_LEASE_SECONDS / 4):
            with suppress(DatabaseError):
                _held(job).update(claimable_at=_lease_end())
            connection.close()

    threading.Thread(target=renew, daemon=True).start()
    _running_here.add(job.pk)
    try:
        yield
    finally:
        _running_here.discard(job.pk)
        finished.set()
