"""Work that runs outside the request."""

from core.jobs.queue import JobKind, OutageError, enqueue, latest_job, register_jobs, retry_job
from core.jobs.schedule import queue_daily_jobs, register_daily_jobs
from core.jobs.worker import report_progress, run_due_jobs

__all__ = [
    "JobKind",
    "OutageError",
    "enqueue",
    "latest_job",
    "queue_daily_jobs",
    "register_daily_jobs",
    "register_jobs",
    "report_progress",
    "retry_job",
    "run_due_jobs",
]
