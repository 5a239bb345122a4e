"""Work that runs outside the request."""

from accounts.jobs.queue import JobKind, OutageError, enqueue, latest_job, retry_job
from accounts.jobs.worker import report_progress, run_due_jobs

__all__ = ["JobKind", "OutageError", "enqueue", "latest_job", "report_progress", "retry_job", "run_due_jobs"]
