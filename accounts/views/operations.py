import logging
import tempfile

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, role_required
from accounts.forms import refusals_on
from accounts.jobs import retry_job
from accounts.jobs.health import failed_jobs, jobs_are_late, unfinished_jobs
from accounts.models import Job, Role
from accounts.paging import paged

logger = logging.getLogger(__name__)


@login_not_required
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """Only a lost database gives 503: without storage or workers, people can still work and vote."""
    report = {"database": "ok", "storage": "ok", "jobs": "ok"}
    try:
        if jobs_are_late():
            report["jobs"] = "late"
    except Error as error:
        logger.error("The database does not answer: %s", error)
        report |= {"database": "failing", "jobs": "unknown"}
    try:
        with tempfile.TemporaryFile(dir=settings.MEDIA_ROOT, buffering=0) as probe:
            probe.write(b"health")
    except OSError as error:
        logger.error("Storage cannot be written: %s", error)
        report["storage"] = "failing"
    status = "ok" if set(report.values()) == {"ok"} else "degraded"
    return JsonResponse({"status": status, **report}, status=200 if report["database"] == "ok" else 503)


@role_required(Role.ADMINISTRATOR)
def jobs(request: SignedInRequest) -> HttpResponse:
    """Without payloads or error texts, which may name a confidential rating."""
    page = paged(request, (unfinished_jobs() | failed_jobs()).defer("payload", "result").order_by("-id"))
    return render(request, "accounts/jobs.html", {"page": page, "late": jobs_are_late()})


@require_POST
@role_required(Role.ADMINISTRATOR)
def retry(request: SignedInRequest, pk: int) -> HttpResponse:
    with refusals_on(request):
        retry_job(request.user, get_object_or_404(Job, pk=pk))
    return redirect("accounts:jobs")
