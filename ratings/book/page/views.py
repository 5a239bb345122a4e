"""Compliance imports the book, sees past imports, and voids one."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.db.models import Count, QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh
from django_stubs_ext import StrOrPromise

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from core.files.storage import download
from core.jobs import latest_job
from core.models import Job
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from ratings.book.drafts import IMPORT_BOOK, draft_of, sources_of, start_import
from ratings.book.findings import Choices
from ratings.book.page.previews import decide, download_findings, preview_context
from ratings.book.planning.plan import ADDED, SKIPPED, Plan, plan_import
from ratings.book.template import book_template
from ratings.history.voiding import void_import
from ratings.models import BondEvent, BookDraft, BookImport, HistoryEvent
from ratings.reasons import ReasonForm

BOOK = BookDraft.Purpose.BOOK
EXAMPLES = 5
compliance_only = role_required(Role.COMPLIANCE)


@compliance_only
def book(request: SignedInRequest) -> HttpResponseBase:
    if request.method == "POST":
        with refusals_on(request):
            if confirmed := decide(request, BOOK):
                start_import(request.user, *confirmed)
        return redirect("book:import")
    draft = draft_of(request.user, BOOK)
    job = latest_job(IMPORT_BOOK, draft.pk) if draft else None
    if job and job.unfinished:
        return render(request, "ratings/book/progress.html", {"job": job})
    if request.htmx:  # The page of progress is still asking.
        return HttpResponseClientRefresh()
    if draft and not (job and job.state == Job.State.DONE):
        with refusals_on(request):
            return _preview(request, draft, job)
    page = paged(request, BookImport.objects.select_related("by", "voiding__by").order_by("-id"), 20)
    entries = [
        _counts(model.objects.filter(book_import__in=page.rows)) for model in (HistoryEvent, BondEvent)
    ]
    latest = BookImport.objects.filter(by=request.user).order_by("-id").values_list("voiding", flat=True)
    context = {
        "page": page,
        "imports": [(one, *(counts.get(one.pk, 0) for counts in entries)) for one in page],
        "outcome": _outcome(**job.result) if job and job.result and not latest.first() else None,
    }
    return render(request, "ratings/book/import.html", context)


@require_safe
@compliance_only
def template(request: SignedInRequest) -> HttpResponseBase:
    return download(request.user, str(_("Template for the book")) + ".xlsx", book_template())


@compliance_only
def void(request: SignedInRequest, pk: int) -> HttpResponseBase:
    book_import, form = get_object_or_404(BookImport, pk=pk), ReasonForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            void_import(request.user, book_import, form.cleaned_data["reason"])
            messages.success(request, _("The import is voided. History and statistics no longer count it."))
            return redirect("book:import")
    intro = _(
        "All %(count)s entries that it added leave history and statistics, and stay on record. "
        "Its issuers, bonds and teams remain. The files can be imported again."
    )
    context = {
        "title": _("Void an import"),
        "subtitle": book_import,
        "intro": intro % {"count": book_import.events.count() + book_import.bond_events.count()},
        "form": form,
        "submit": _("Void the import"),
        "cancel_url": reverse("book:import"),
    }
    return render(request, "form_page.html", context)


def _preview(request: SignedInRequest, draft: BookDraft, failed: Job | None) -> HttpResponseBase:
    plan = plan_import(sources_of(draft), Choices(**draft.answers))
    if "findings" in request.GET:
        return download_findings(request, plan.findings)
    context = preview_context(draft, plan.choices, plan.findings, plan.tables) | {
        "failed": failed,
        "outcome": _outcome(plan.additions, plan.skipped, plan.repeats),
        "examples": _examples(plan),
    }
    return render(request, "ratings/book/preview.html", context)


def _examples(plan: Plan) -> list[HistoryEvent]:
    """The latest of each kind, so that a list of defaults does not hide how the grades were read."""
    events = [event for dossier in plan.dossiers for event in dossier.events]
    events.sort(key=lambda event: event.on, reverse=True)
    grades, others = ([one for one in events if bool(one.grade) == graded] for graded in (True, False))
    return [*grades[:EXAMPLES], *others[:EXAMPLES]]


def _outcome(added: Mapping[str, int], skipped: Mapping[str, int], repeats: int) -> dict[str, Any]:
    def labelled(labels: Mapping[str, StrOrPromise], counts: Mapping[str, int]) -> list[tuple[object, int]]:
        return [(label, counts[key]) for key, label in labels.items() if counts.get(key)]

    repeated = [(_("Entries that are stored already, or repeat a row"), repeats)] if repeats else []
    return {"added": labelled(ADDED, added), "skipped": [*labelled(SKIPPED, skipped), *repeated]}


def _counts(entries: QuerySet[Any]) -> dict[int, int]:
    return dict(entries.order_by().values_list("book_import").annotate(Count("id")))
