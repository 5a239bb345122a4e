from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from core.audit import Actor, Event, action, record
from core.hooks import Hook
from core.models import Job
from core.refusals import Refusal

RETRIED = Event("job.retried", _("Retried a job"))
KINDS: dict[str, "JobKind"] = {}
# Tells a worker that a job is waiting. The sweep finds it anyway, a little later.
wake_worker: Hook[[], None] = Hook()


class OutageError(Exception):
    """A service that the job needs is down for now."""


@dataclass(frozen=True)
class JobKind:
    """Its app passes it to `register_jobs` when ready. The name is stored and never changes.

    `run` must be safe to repeat. What it returns becomes the job's result. A `Refusal` fails the job at
    once with that message; any other exception is tried again. A storage fault or an `OutageError`
    is waited out for a day, and a busy write lock for as long as it lasts.
    """

    name: str
    run: Callable[[Job], Mapping[str, Any] | None]
    max_attempts: int = 5


def register_jobs(*kinds: JobKind) -> None:
    KINDS.update({kind.name: kind for kind in kinds})


@action
def enqueue(kind: JobKind, key: object, **payload: Any) -> Job:
    """Queue the work, in the caller's transaction and language, unless this key is already waiting."""
    if kind.name not in KINDS:
        raise LookupError(f"No app has registered the job {kind.name!r}, so no worker could run it.")
    job = latest_job(kind, key)
    if job is None or not job.unfinished:
        payload.setdefault("language", translation.get_language() or settings.LANGUAGE_CODE)
        job = Job.objects.create(kind=kind.name, key=str(key), payload=payload)
    _wake_on_commit()
    return job


def latest_job(kind: JobKind, key: object) -> Job | None:
    return Job.objects.filter(kind=kind.name, key=str(key)).order_by("id").last()


@action
def retry_job(actor: Actor, job: Job, *, rating_id: int | None = None) -> None:
    job.refresh_from_db()
    if (
        job.state != Job.State.FAILED
        or Job.objects.filter(kind=job.kind, key=job.key, id__gt=job.id).exists()
    ):
        raise Refusal(_("This job is already being tried again."))
    record(actor, RETRIED, job, rating_id=rating_id, before={"error": job.error})
    job.state, job.attempts, job.percent, job.error = Job.State.QUEUED, 0, 0, ""
    job.claimable_at = timezone.now()
    job.save()
    _wake_on_commit()


def _wake_on_commit() -> None:
    transaction.on_commit(wake_worker, robust=True)
