from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from committee.models import Decision
from compliance.exceptions import lists
from compliance.exceptions.follow_ups import record_back_test, review_override
from compliance.models import FollowUp
from core.web.forms import posted, refusals_on, text_area
from core.web.paging import paged
from methodologies.engine import notch
from methodologies.models import MethodologyVersion
from ratings.models import HistoryEvent

TITLES = {
    "surveillance": _("Overdue surveillance"),
    "moves": _("Moves awaiting a back-test"),
    "overrides": _("Large overrides"),
    "recusals": _("Recusals"),
    "assumptions": _("Decisions that rest on house assumptions"),
}
FOLLOWED_UP = ("moves", "overrides")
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


@role_required(Role.COMPLIANCE)
def exceptions(request: SignedInRequest) -> HttpResponse:
    """The first rows of every list, or the pages of one."""
    chosen, closed = request.GET.get("list"), "closed" in request.GET
    if chosen and chosen not in TITLES:
        raise Http404
    sections = []
    for name in [chosen] if chosen else TITLES:
        page = paged(request, _listed(name, closed), 50 if chosen else IN_OVERVIEW)
        rows = _with_assumptions(page.rows) if name == "assumptions" else page.rows
        sections.append({"name": name, "title": TITLES[name], "page": page, "rows": rows})
    context = {"sections": sections, "chosen": chosen, "closed": closed, "followed_up": FOLLOWED_UP}
    return render(request, "compliance/exceptions.html", context)


@role_required(Role.COMPLIANCE)
def back_test(request: SignedInRequest, rating_id: int) -> HttpResponse:
    move = get_object_or_404(lists.large_moves(), rating__id=rating_id)
    decisions = Decision.objects.filter(rating__issuer=move.issuer, rating__publication__id__lte=move.pk)
    context = {
        "title": _("Back-test"),
        "move": move,
        "grade_before": notch(move.grade, -move.move),
        "decisions": decisions.prefetch_related("motion__overrides__author").order_by("-id")[:4],
    }
    return _follow_up(request, move, partial(record_back_test, request.user, move), context)


@role_required(Role.COMPLIANCE)
def override_review(request: SignedInRequest, rating_id: int, decision_id: int) -> HttpResponse:
    decisions = lists.large_overrides().prefetch_related("motion__overrides__author")
    decision = get_object_or_404(decisions, rating__id=rating_id, id=decision_id)
    context = {"title": _("Review of a large override"), "decisions": [decision]}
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


def _listed(name: str, closed: bool) -> QuerySet[Any]:
    in_state = lists.concluded if closed else lists.still_open
    listed: dict[str, QuerySet[Any]] = {
        "surveillance": lists.overdue_surveillance(),
        "moves": in_state(lists.large_moves()),
        "overrides": in_state(lists.large_overrides()).prefetch_related("motion__overrides"),
        "recusals": lists.recusals(),
        "assumptions": lists.resting_on_assumptions(),
    }
    return listed[name]


def _with_assumptions(decisions: list[Decision]) -> list[tuple[Decision, MethodologyVersion, list[object]]]:
    versions = MethodologyVersion.objects.in_bulk({decision.revision.version_id for decision in decisions})
    rows: list[tuple[Decision, MethodologyVersion, list[object]]] = []
    for decision in decisions:
        version = versions[decision.revision.version_id]
        sources = definition.sources if (definition := version.readable_definition) else {}
        rows.append((decision, version, [sources[n] for n in decision.revision.assumptions if n in sources]))
    return rows
