"""The stress test's pages."""

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import SignedInRequest, role_required
from core.files.storage import download
from core.models import Job
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from methodologies.impact.rerating import Effect
from ratings.models import StressTest
from ratings.stress import presenting
from ratings.stress.forms import ShockForm
from ratings.stress.running import STRESS_TEST, TESTERS, shocks_in_words, start_stress_test


@role_required(*TESTERS)
@require_http_methods(["GET", "HEAD", "POST"])
def tests(request: SignedInRequest) -> HttpResponse:
    form = ShockForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            job = start_stress_test(request.user, form.changes(), every_year=bool(form.cleaned_data["years"]))
            return redirect("ratings:stress_progress", job.pk)
    page = paged(request, StressTest.objects.select_related("requested_by").defer("rows"), 20)
    running = Job.objects.filter(kind=STRESS_TEST.name, state__in=[Job.State.QUEUED, Job.State.RUNNING])
    context = {
        "form": form,
        "page": page,
        "tests": [(test, shocks_in_words(test.shocks)) for test in page],
        "running": [(job, shocks_in_words(job.payload["shocks"])) for job in running.order_by("id")[:20]],
    }
    return render(request, "ratings/stress/tests.html", context)


@role_required(*TESTERS)
@require_safe
def progress(request: SignedInRequest, job_id: int) -> HttpResponse:
    job = get_object_or_404(Job, kind=STRESS_TEST.name, id=job_id)
    if test_id := StressTest.objects.filter(job_id=job.pk).values_list("id", flat=True).first():
        url = reverse("ratings:stress_test", args=[test_id])
        return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
    context = {"job": job, "shock": shocks_in_words(job.payload["shocks"])}
    return render(request, "ratings/stress/progress.html", context)


@role_required(*TESTERS)
@require_safe
def result(request: SignedInRequest, pk: int) -> HttpResponse:
    test, shown = get_object_or_404(StressTest, id=pk), request.GET.get("show", "")
    within = {key: request.GET[key] for key in ("industry", "region") if key in request.GET}
    page = paged(request, presenting.select(test.rows, shown, within))
    context = {
        "test": test,
        "shock": shocks_in_words(test.shocks),
        "years": presenting.years_in_words(test.every_year),
        "counts": [(effect, test.counts[effect.value]) for effect in presenting.EFFECTS],
        "industries": presenting.groups(test.rows, "industry"),
        "regions": presenting.groups(test.rows, "region"),
        "page": page,
        "rows": [(row, Effect(row["effect"])) for row in page],
        "shown": shown,
        "within": within,
    }
    return render(request, "ratings/stress/result.html", context)


@role_required(*TESTERS)
@require_safe
def export(request: SignedInRequest, pk: int) -> FileResponse:
    test = get_object_or_404(StressTest, id=pk)
    return download(request.user, f"stress-test-{test.pk}.xlsx", presenting.workbook(test), subject=test)
