"""A rating's report tab: the draft on its way to issue, and the reports issued."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from core.refusals import Refusal
from core.web.forms import refusals_on
from core.web.shared_forms import merge_with_saved
from ratings.access import visible_rating
from ratings.models import Rating
from ratings.revisions.changes import text_changes
from ratings.write_up.narrative import SECTIONS
from reports.document import unprintable_in
from reports.document.prose import written_in_another_language
from reports.drafting.drafts import current_draft, may_see_drafts
from reports.drafting.forms import TextForm
from reports.drafting.preview_views import preview_context
from reports.drafting.previews import draft_edition
from reports.drafting.writers import approvers, require_writer, why_not_take_over, writers
from reports.issuing import approval
from reports.issuing.publishing import issuing_job, why_never_issued
from reports.issuing.validity import validity_of
from reports.models import Draft
from reports.signing.keys import why_not_sign


@require_http_methods(["GET", "HEAD", "POST"])
def report_page(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    if request.method != "POST":
        return render(request, "reports/report.html", _context(request, rating))
    require_writer(request.user, rating)
    # With no draft left, the action refuses and the form still shows what was typed.
    draft = current_draft(rating) or Draft()
    form = TextForm(request.POST, draft)
    taken_in = merge_with_saved(
        form, stale=bool(draft.decision_id) and form.data.get("seen") != draft.fingerprint
    )
    form.data["seen"] = draft.fingerprint  # type: ignore[index]
    if form.is_valid() and _saved(request, rating, form):
        if taken_in:
            messages.success(request, _("The report's text is saved, merged with a colleague's changes."))
            if "send" in request.POST:
                messages.warning(
                    request, _("It has not gone to the chair. Read the merged text, then send it.")
                )
        elif "send" in request.POST:
            with refusals_on(request):
                approval.request_approval(request.user, rating)
                messages.success(request, _("The report is with the chair."))
        else:
            messages.success(request, _("The report's text is saved."))
        return redirect("reports:report", rating.pk)
    return render(request, "reports/report.html", _context(request, rating) | {"form": form})


def _saved(request: SignedInRequest, rating: Rating, form: TextForm) -> bool:
    try:
        approval.save_report_wording(request.user, rating, form.data["seen"], **form.wording)
    except approval.StaleTextError:
        form.add_error(
            None, _("Someone saved the text at the same moment. Save again to merge yours with it.")
        )
    except Refusal as refusal:
        form.add_error(None, str(refusal))
    return not form.errors


def _context(request: SignedInRequest, rating: Rating) -> dict[str, Any]:
    reports = rating.reports.select_related(
        "file", "approval", "superseded_by", "decision", "certificate"
    ).order_by("-id")
    present = writers(rating)
    context = {
        "rating": rating,
        "reports": [(report, validity_of(report)) for report in reports],
        "writes": request.user in present,
        "team_has_left": not present,
        "why_not_take_over": None if present else why_not_take_over(request.user, rating),
        "has_minutes": Rating.objects.open_to(request.user)
        .filter(id=rating.pk)
        .exclude(rounds=None)
        .exists(),
    }
    edition = draft_edition(rating) if may_see_drafts(request.user, rating) else None
    if edition is None:
        return context
    unprintable = unprintable_in(edition)
    context |= {"edition": edition, "unprintable": unprintable}
    context |= preview_context(request.user, rating, edition)
    if not isinstance(draft := edition.wording, Draft):
        return context
    chairs = approvers(draft.decision)
    earlier = draft.corrects.approval.text if draft.corrects else draft.decision.revision.text
    form = TextForm(None, draft, (found.character for found in unprintable))
    merge_with_saved(form)
    return context | {
        "draft": draft,
        "form": form if context["writes"] else None,
        "sections": [(label, draft.text.get(name, "")) for name, label in SECTIONS.items()],
        "text_changes": text_changes(earlier, draft.text),
        "other_language": written_in_another_language(draft.text, draft.language),
        "chairs": chairs[:5],
        "is_chair": chairs.filter(id=request.user.pk).exists(),
        "blocked": (blocked := why_never_issued(rating, draft)),
        "why_not_request": blocked or approval.why_not_request(rating, draft),
        "why_not_sign": why_not_sign(),
        "job": issuing_job(rating),
    }
