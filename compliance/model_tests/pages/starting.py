"""The list of model tests, and starting one."""

from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.model_tests.due import due_on, schedule
from compliance.model_tests.models import ModelTest
from compliance.model_tests.pages.forms import StartForm
from compliance.model_tests.running import MODEL_TEST, start_model_test, why_not_test
from compliance.model_tests.sample.columns import blank_workbook
from compliance.model_tests.sample.issued import issued_decisions
from compliance.model_tests.sample.tables import score_table
from core import clock
from core.files.storage import download, write_file
from core.models import Job
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from methodologies.models import MethodologyVersion
from methodologies.versions.frame import OVERSEERS, visible_version


@role_required(*OVERSEERS)
@require_safe
def tests(request: SignedInRequest) -> HttpResponse:
    return _listing(request, "compliance/model_tests/list.html")


@role_required(Role.COMPLIANCE)
@require_safe
def desk(request: SignedInRequest) -> HttpResponse:
    return _listing(request, "compliance/model_tests/desk.html")


def _listing(request: SignedInRequest, template: str) -> HttpResponse:
    listed = ModelTest.objects.select_related("version", "author", "finding", "review", "cases")
    running = Job.objects.filter(kind=MODEL_TEST.name, state__in=[Job.State.QUEUED, Job.State.RUNNING])
    context = {
        "schedule": [(version, due_on(version)) for version in schedule()],
        "today": clock.today(),
        "running": running.order_by("id"),
        "page": paged(request, listed.defer("rows").order_by("-id"), 20),
    }
    return render(request, template, context)


@role_required(Role.METHODOLOGIST)
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    version = visible_version(request.user, pk)
    issued = issued_decisions(version.key, None).exists()
    initial = {"source": "issued" if issued else "upload"}
    form = StartForm(posted(request), request.FILES or None, initial=initial)
    if form.is_valid():
        with refusals_on(form):
            asked, file = form.cleaned_data, form.cleaned_data["cases"]
            cases = write_file(file.name, file.read()) if file else None
            job = start_model_test(request.user, version, cases, asked["since"], asked["horizon_years"])
            return redirect("model_tests:run", job.pk)
    return _start_page(request, version, form)


@role_required(*OVERSEERS)
@require_safe
def run(request: SignedInRequest, job_id: int) -> HttpResponse:
    """Its progress, then the test. If there is none, why, beside the form as it was filled in."""
    job = get_object_or_404(Job, pk=job_id, kind=MODEL_TEST.name)
    if request.htmx:
        if not job.unfinished:
            return HttpResponseClientRefresh()
        return render(request, "compliance/model_tests/progress.html", {"job": job})
    if "test" in job.result:
        return redirect("model_tests:test", job.result["test"])
    asked = job.payload
    form = StartForm(initial=asked | {"source": "upload" if asked["cases"] else "issued", "cases": None})
    version = visible_version(request.user, asked["version"])
    return _start_page(
        request, version, form, job=job, page=paged(request, job.result.get("faults", []), 100)
    )


def _start_page(
    request: SignedInRequest, version: MethodologyVersion, form: StartForm, **context: Any
) -> HttpResponse:
    context |= {"version": version, "form": form, "why_not": why_not_test(version)}
    context["has_table"] = score_table(version.definition) is not None
    return render(request, "compliance/model_tests/start.html", context)


@role_required(Role.METHODOLOGIST)
@require_safe
def blank(request: SignedInRequest, pk: int) -> HttpResponseBase:
    version = visible_version(request.user, pk)
    if version.readable_definition is None:
        raise Http404
    name = f"{version.key} " + _("Cases for a model test") + ".xlsx"
    return download(request.user, name, blank_workbook(version.definition), subject=version)
