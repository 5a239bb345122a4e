from datetime import timedelta

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from core.models import Job

LATE = timedelta(minutes=5)
FAILURES_SHOWN_FOR = timedelta(days=7)


def unfinished_jobs() -> QuerySet[Job]:
    return Job.objects.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING])


def jobs_are_late() -> bool:
    return unfinished_jobs().filter(claimable_at__lt=timezone.now() - LATE).exists()


def failed_jobs() -> QuerySet[Job]:
    """Recent failures that nothing has replaced."""
    later = Job.objects.filter(kind=OuterRef("kind"), key=OuterRef("key"), id__gt=OuterRef("id"))
    recent = Job.objects.filter(claimable_at__gt=timezone.now() - FAILURES_SHOWN_FOR)
    return recent.filter(~Exists(later), state=Job.State.FAILED)
