"""The chair's answer, the job that follows it, and corrections."""

from collections.abc import Callable

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import SignedInRequest
from core.web.forms import posted, refusals_on
from ratings.access import visible_rating
from ratings.models import Rating
from reports.drafting.forms import ReasonForm
from reports.drafting.preview_views import drafting_rating
from reports.drafting.writers import require_writer, take_over_report
from reports.issuing import approval
from reports.issuing.publishing import issuing_job, retry_issue
from reports.models import Report


@require_POST
def approve(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    with refusals_on(request):
        approval.approve_report(request.user, rating, request.POST.get("seen", ""))
    return redirect("reports:report", rating.pk)


def send_back(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    approval.require_chair(request.user, rating)
    return _with_reason(
        request,
        rating,
        lambda reason: approval.return_report(request.user, rating, reason),
        title=_("Return the report to the team"),
        intro=_("Say what should change in the text. The decision stands."),
    )


@require_safe
def progress(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    job = issuing_job(rating)
    if job is None or not job.unfinished:
        return HttpResponseClientRefresh()
    context = {"rating": drafting_rating(request.user, rating_id), "job": job}
    return render(request, "reports/issue_progress.html", context)


@require_POST
def retry(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = drafting_rating(request.user, rating_id)
    with refusals_on(request):
        retry_issue(request.user, rating)
    return redirect("reports:report", rating.pk)


def correct(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_object_or_404(Report, id=report_id)
    rating = visible_rating(request.user, report.rating_id)
    require_writer(request.user, rating)
    return _with_reason(
        request,
        rating,
        lambda reason: approval.correct_report(request.user, report, reason),
        title=_("Correct report %(number)s") % {"number": report.number},
        intro=_(
            "A correction changes the text, not the figures or the grade. Once the chair approves it, it is "
            "issued under a new number, with this reason printed in it. The old report is kept."
        ),
    )


@require_POST
def take_over(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    with refusals_on(request):
        take_over_report(request.user, rating, no_conflict="no_conflict" in request.POST)
    return redirect("reports:report", rating.pk)


@require_POST
def drop_correction(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    with refusals_on(request):
        approval.drop_correction(request.user, rating)
    return redirect("reports:report", rating.pk)


def _with_reason(
    request: SignedInRequest, rating: Rating, act: Callable[[str], object], **words: str
) -> HttpResponse:
    form, page = ReasonForm(posted(request)), reverse("reports:report", args=[rating.pk])
    if form.is_valid():
        with refusals_on(form):
            act(form.cleaned_data["reason"])
            return redirect(page)
    context = {"form": form, "subtitle": rating.issuer, "cancel_url": page, "submit": _("Continue"), **words}
    return render(request, "form_page.html", context)
