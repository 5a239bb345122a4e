"""One model test: its page, its approval, its draft and its downloads."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from committee.posting import run_if_valid, sent
from compliance.model_tests.approving import (
    review_model_test,
    submit_model_test,
    why_not_review,
    why_not_submit,
)
from compliance.model_tests.models import ModelTest
from compliance.model_tests.pages.forms import DraftForm, FindingForm, ReviewForm
from compliance.model_tests.papers import TITLE, paper_of
from compliance.model_tests.recalibrating import draft_cutoffs, standing_draft, why_not_draft
from compliance.model_tests.rows import workbook
from core.files.storage import FileUnavailable, download, read_file
from core.web.forms import posted, refusals_on
from methodologies.versions.frame import OVERSEERS
from reports.rendering.process import RenderingError


def _load(pk: int) -> ModelTest:
    tests = ModelTest.objects.select_related("version", "author", "cases", "finding", "review__reviewer")
    return get_object_or_404(tests.defer("rows"), pk=pk)


@role_required(*OVERSEERS)
def model_test(request: SignedInRequest, pk: int) -> HttpResponse:
    test, user, approving = _load(pk), request.user, request.POST.get("do") == "approve"
    finding = FindingForm(sent(request, "submit"))
    review = ReviewForm(sent(request, "approve" if approving else "reject"))
    reviewed = _("The test is approved.") if approving else _("The test is rejected.")
    if run_if_valid(
        request, finding, lambda **given: submit_model_test(user, test, **given), _("The test is submitted.")
    ) or run_if_valid(request, review, lambda note: review_model_test(user, test, approving, note), reviewed):
        return redirect(test)
    context = {
        "test": test,
        "results": test.results,
        "finding_form": finding,
        "review_form": review,
        "why_not_submit": why_not_submit(user, test),
        "why_not_review": why_not_review(user, test),
        "draft": standing_draft(test),
        "why_not_draft": why_not_draft(user, test),
    }
    return render(request, "compliance/model_tests/test.html", context)


@role_required(Role.METHODOLOGIST)
def draft(request: SignedInRequest, pk: int) -> HttpResponse:
    test = _load(pk)
    form = DraftForm(test.version.definition, posted(request))
    if form.is_valid():
        with refusals_on(form):
            made = draft_cutoffs(request.user, test, **form.cleaned_data)
            return redirect("methodologies:changes", made.pk)
    context = {
        "title": _("Make a draft with these cut-offs"),
        "subtitle": f"{test.number} · {test.version}",
        "intro": _(
            "The draft marks the table as this agency's own, and shows a caveat beside each grade. "
            "It changes nothing until its impact is tested and a second methodologist approves it."
        ),
        "form": form,
        "submit": _("Make the draft"),
        "cancel_url": test.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


@role_required(*OVERSEERS)
@require_safe
def pdf(request: SignedInRequest, pk: int) -> HttpResponseBase:
    test, language = _load(pk), request.GET.get("language") or get_language()
    if language not in dict(settings.LANGUAGES):
        raise Http404
    try:
        content = paper_of(test, language)
    except (RenderingError, FileUnavailable) as fault:
        messages.error(request, str(fault))
        return redirect(test)
    return download(request.user, f"{test.number} {TITLE}.pdf", content, subject=test, inline=True)


@role_required(*OVERSEERS)
@require_safe
def export(request: SignedInRequest, pk: int) -> HttpResponseBase:
    test = _load(pk)
    return download(request.user, f"{test.number}.xlsx", workbook(test), subject=test)


@role_required(*OVERSEERS)
@require_safe
def cases(request: SignedInRequest, pk: int) -> HttpResponseBase:
    test = _load(pk)
    if test.cases is None:
        raise Http404
    with refusals_on(request):
        return download(request.user, test.cases.name, read_file(test.cases), subject=test)
    return redirect(test)
