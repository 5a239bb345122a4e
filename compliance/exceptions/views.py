from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from committee.models import Decision
from compliance.exceptions import lists
from compliance.exceptions.assumptions import resting_on_assumptions, with_assumptions
from compliance.exceptions.closing import close_exception
from compliance.exceptions.follow_ups import record_back_test, review_override
from compliance.exceptions.kinds import KINDS, Kind
from compliance.models import Closure, FollowUp
from core.web.forms import posted, refusals_on, text_area
from core.web.paging import paged
from methodologies.engine import notch
from ratings.models import HistoryEvent

IN_OVERVIEW = 5


class FollowUpForm(forms.Form):
    finding = forms.CharField(
        label=_("What you examined, and what you found"), widget=text_area(6), max_length=20000
    )
    conclusion = forms.ChoiceField(
        label=_("Conclusion"),
        required=False,
        choices=[("", _("None yet: keep it open")), *FollowUp.Conclusion.choices],
        help_text=_("A conclusion closes the matter. What you record cannot be changed afterwards."),
    )


class ClosingForm(forms.Form):
    note = forms.CharField(
        label=_("What you found or did"),
        widget=text_area(4),
        max_length=20000,
        help_text=_("Only compliance reads it. It cannot be changed afterwards."),
    )


@role_required(Role.COMPLIANCE)
def exceptions(request: SignedInRequest) -> HttpResponse:
    """The first rows of each list that has any, or the pages of one."""
    chosen, closed = request.GET.get("list"), "closed" in request.GET
    if chosen == "assumptions":
        page = paged(request, resting_on_assumptions())
        return render(
            request, "compliance/assumptions.html", {"page": page, "rows": with_assumptions(page.rows)}
        )
    if chosen and chosen not in KINDS:
        raise Http404
    sections = [
        _section(request, kind, 50 if chosen else IN_OVERVIEW, closed=closed)
        for kind in ([KINDS[chosen]] if chosen else KINDS.values())
    ]
    shown = [section for section in sections if chosen or section["rows"]]
    return render(
        request, "compliance/exceptions.html", {"sections": shown, "chosen": chosen, "closed": closed}
    )


@role_required(Role.COMPLIANCE)
def close(request: SignedInRequest, name: str, row_id: int) -> HttpResponse:
    kind = KINDS.get(name)
    if kind is None or kind.concluded:
        raise Http404
    # A matter that resolved itself while the note was being typed is refused, which keeps the note.
    listed = kind.rows().filter(pk=row_id).first()
    row = listed or get_object_or_404(kind.rows().model, pk=row_id)
    if not listed and request.method != "POST":
        raise Http404
    form = ClosingForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            close_exception(request.user, kind, row, form.cleaned_data["note"])
            messages.success(request, _("The matter is closed."))
            return redirect("compliance:exceptions")
    context = {
        "kind": kind,
        "matter": kind.describe(row) if listed else None,
        "form": form,
        "closures": Closure.objects.filter(kind=name, row_id=row_id).select_related("author"),
        "is_open": kind.open_rows().filter(pk=row_id).exists(),
    }
    return render(request, "compliance/close_exception.html", context)


@role_required(Role.COMPLIANCE)
def back_test(request: SignedInRequest, rating_id: int) -> HttpResponse:
    move = get_object_or_404(lists.large_moves(), rating__id=rating_id)
    event = HistoryEvent.objects.get(id=move.pk)
    decisions = Decision.objects.filter(rating__issuer=move.issuer, rating__publication__id__lte=move.pk)
    context = {
        "title": _("Back-test"),
        "move": move,
        "grade_before": notch(move.grade, -move.move),
        "decisions": decisions.prefetch_related("motion__overrides__author").order_by("-id")[:4],
    }
    return _follow_up(request, event, partial(record_back_test, request.user, event), context)


@role_required(Role.COMPLIANCE)
def override_review(request: SignedInRequest, rating_id: int, decision_id: int) -> HttpResponse:
    decision = get_object_or_404(lists.large_overrides(), rating__id=rating_id, id=decision_id)
    since = decision.rating.decisions.filter(id__gte=decision.pk).prefetch_related(
        "motion__overrides__author"
    )
    context = {"title": _("Review of a large override"), "decisions": since.order_by("-id")}
    return _follow_up(request, decision, partial(review_override, request.user, decision), context)


def _follow_up(
    request: SignedInRequest,
    matter: Decision | HistoryEvent,
    record: Callable[..., FollowUp],
    context: dict[str, Any],
) -> HttpResponse:
    form = FollowUpForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            closed = record(**form.cleaned_data).conclusion
            messages.success(request, _("The matter is closed.") if closed else _("The finding is recorded."))
            return redirect(request.path)
    follow_ups = list(matter.follow_ups.select_related("author"))
    context |= {"rating": matter.rating, "form": form, "follow_ups": follow_ups}
    context["closed"] = any(follow_up.conclusion for follow_up in follow_ups)
    return render(request, "compliance/follow_up.html", context)


def _section(request: SignedInRequest, kind: Kind[Any], size: int, *, closed: bool) -> dict[str, Any]:
    if closed and not kind.concluded:
        # A closure keeps the matter's words, because the matter itself may since have left its list.
        closures = Closure.objects.filter(kind=kind.name).select_related("author").order_by("-id")
        notes = paged(request, closures, size)
        return {"kind": kind, "page": notes, "rows": notes.rows, "of_closures": True}
    page = paged(request, kind.closed_rows() if closed else kind.open_rows(), size)
    return {"kind": kind, "page": page, "rows": [(kind.describe(row), kind.action_url(row)) for row in page]}
