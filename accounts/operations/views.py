from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from accounts.operations.health import QUEUE_SECONDS, health_report
from core.jobs import retry_job
from core.jobs.health import failed_jobs, jobs_are_late, unfinished_jobs
from core.models import Job
from core.web.forms import refusals_on
from core.web.paging import paged


@login_not_required
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """Without storage or workers people can still work and vote, so those two give no 503."""
    report = health_report(request.META.get(QUEUE_SECONDS, 0))
    faults = {name for name, state in report.items() if state != "ok"}
    status = 503 if faults - {"storage", "jobs"} else 200
    return JsonResponse({"status": "degraded" if faults else "ok", **report}, status=status)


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
