"""The impact test's pages."""

from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from core.files.storage import download
from core.web.forms import refusals_on
from methodologies.impact import presenting
from methodologies.impact.rerating import Effect
from methodologies.impact.running import current_job, current_test, start_impact_test
from methodologies.versions.frame import OVERSEERS, version_page, visible_version


@role_required(*OVERSEERS)
@require_safe
def impact(request: SignedInRequest, pk: int) -> HttpResponse:
    version = visible_version(request.user, pk)
    test, shown = current_test(version), request.GET.get("show", "")
    context = {"job": current_job(version), "outdated": not test and version.impact_tests.exists()}
    if test is None:
        return version_page(request, "impact", version, **context)
    page = Paginator(presenting.select(test.rows, shown), 50).get_page(request.GET.get("page"))
    return version_page(
        request,
        "impact",
        version,
        migration=presenting.migration(test.rows),
        page=page,
        rows=[(row, Effect(row["effect"]), presenting.notches(row)) for row in page],
        shown=shown,
        **context,
    )


@role_required(Role.METHODOLOGIST)
@require_POST
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    with refusals_on(request):
        start_impact_test(request.user, visible_version(request.user, pk))
    return redirect("methodologies:impact", pk)


@role_required(*OVERSEERS)
@require_safe
def progress(request: SignedInRequest, pk: int) -> HttpResponse:
    version = visible_version(request.user, pk)
    job = current_job(version)
    if job is None or not job.unfinished:
        return HttpResponseClientRedirect(reverse("methodologies:impact", args=[pk]))
    return render(request, "methodologies/impact_progress.html", {"version": version, "job": job})


@role_required(*OVERSEERS)
@require_safe
def export(request: SignedInRequest, pk: int) -> FileResponse:
    version = visible_version(request.user, pk)
    test = current_test(version)
    if test is None:
        raise Http404
    name = f"{version.key}-v{version.number}-impact.xlsx"
    return download(request.user, name, presenting.workbook(test), subject=test)
