"""A rating's report tab: the draft on its way to issue, and the reports issued."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from committee.voting.rounds import round_ids
from core.refusals import Refusal
from core.web.forms import refusals_on
from core.web.shared_forms import merge_with_saved
from ratings.access import is_open_to, visible_rating
from ratings.models import Rating, Stage
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.documents.comparing import text_changes
from reports.document.characters import unprintable_warnings
from reports.drafting.checks import in_another_language, mismatches, omissions
from reports.drafting.drafts import current_draft, stands_in
from reports.drafting.forms import WordingForm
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
    form = WordingForm(request.POST, draft)
    stale = bool(draft.decision_id) and form.data.get("seen") != draft.fingerprint
    merge_with_saved(form, stale=stale)
    form.data["seen"] = draft.fingerprint  # type: ignore[index]
    if form.is_valid() and _saved(request, rating, form):
        if "send" not in request.POST:
            messages.success(request, _("Saved."))
        elif stale:
            messages.warning(
                request, _("The text has changed since you opened this page. Read it again first.")
            )
        else:
            with refusals_on(request):
                approval.request_approval(request.user, rating)
                messages.success(request, _("The report is with the chair."))
        return redirect("reports:report", rating.pk)
    return render(request, "reports/report.html", _context(request, rating) | {"form": form})


def _saved(request: SignedInRequest, rating: Rating, form: WordingForm) -> bool:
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
    related = ("file", "approval", "superseded_by", "decision", "certificate")
    reports = rating.reports.select_related(*related).order_by("-id") if rating.stage == Stage.ISSUED else []
    present = writers(rating)
    context = {
        "rating": rating,
        "reports": [(report, validity_of(report)) for report in reports],
        "writes": request.user in present,
        "team_has_left": not present,
        "why_not_take_over": None if present else why_not_take_over(request.user, rating),
        "inside": (inside := is_open_to(request.user, rating)),
        "has_minutes": inside and bool(round_ids(rating.pk)),
    }
    edition = draft_edition(rating) if inside or stands_in(request.user, rating) else None
    if edition is None:
        return context
    unprintable = unprintable_warnings(edition)
    context |= {"edition": edition, "unprintable": unprintable}
    context |= preview_context(request.user, rating, edition)
    if not isinstance(draft := edition.wording, Draft):
        return context
    chairs = list(approvers(draft.decision)) if draft.with_chair else []
    earlier = (
        draft.corrects.approval.printed_chapters if draft.corrects else chapters_of(draft.decision.revision)
    )
    form = WordingForm(None, draft, (found.character for found in unprintable))
    merge_with_saved(form)
    return context | {
        "draft": draft,
        "form": form if context["writes"] else None,
        "text_changes": text_changes(earlier, edition.chapters, edition.live.text, edition.live.text),
        "mismatches": mismatches(edition),
        "omissions": list(omissions(edition)),
        "other_language": in_another_language(edition),
        "chairs": chairs[:5],
        "is_chair": request.user in chairs,
        "blocked": (blocked := why_never_issued(rating, draft)),
        "why_not_request": context["writes"] and (blocked or approval.why_not_request(rating, draft)),
        "why_not_sign": why_not_sign(),
        "job": issuing_job(rating) if draft.approval_id else None,
    }
