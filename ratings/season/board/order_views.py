"""Check a selection's people, assign or start it, and see what was refused."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from core.web.parameters import whole_number
from ratings.models import Issuer, Participant
from ratings.season.board.forms import ChoicesForm, FilterForm
from ratings.season.board.orders import (
    AT_ONCE,
    MOST_IN_AN_ORDER,
    Order,
    Outcome,
    carry_out,
    orders_of,
    queue_order,
)
from ratings.season.board.plans import plans_for
from ratings.season.board.rows import Board


@role_required(Role.HEAD)
def assign(request: SignedInRequest) -> HttpResponse:
    posted = request.POST
    back = QueryDict(posted.get("back", ""))
    chosen = _selection(request, back)
    verb = next((name for name in ("start", "assign") if name in posted), "")
    form = ChoicesForm(posted if verb else None)
    if not chosen or len(chosen) > MOST_IN_AN_ORDER:
        too_many = _("Take at most %(most)s at a time. Narrow the filters.") % {"most": MOST_IN_AN_ORDER}
        messages.error(request, too_many if chosen else _("Tick at least one issuer first."))
        return redirect(_board_url(back))
    if not (verb and form.is_valid()):
        return _page(request, form, chosen, back)
    order = Order(chosen, form.choices, starts=verb == "start")
    if len(chosen) > AT_ONCE:
        job = queue_order(request.user, order)
        return redirect(reverse("season:order", args=[job.pk], query=back))
    return _outcome_page(request, form, order, carry_out(request.user, order), back)


@require_safe
@role_required(Role.HEAD)
def order(request: SignedInRequest, job_id: int) -> HttpResponse:
    job = get_object_or_404(orders_of(request.user), id=job_id)
    ordered, outcome = Order.of(job), Outcome(**job.result)
    if job.unfinished:
        context = {"job": job, "tried": outcome.tried, "total": len(ordered.issuers)}
        return render(request, "ratings/season/order.html", context | {"board_url": _board_url(request.GET)})
    if request.htmx:
        return HttpResponseClientRefresh()
    stopped = _("Not reached, because the job stopped: %(error)s") % {"error": job.error}
    outcome.refused += [(issuer, stopped) for issuer in ordered.issuers[outcome.tried :]]
    outcome.tried = len(ordered.issuers)
    choices = ordered.choices
    initial = vars(choices) | dict(zip(Participant.REVIEWS, choices.reviewers, strict=True))
    return _outcome_page(request, ChoicesForm(initial=initial), ordered, outcome, request.GET)


def _selection(request: SignedInRequest, back: QueryDict) -> list[int]:
    if "all" in request.POST:
        filtered = FilterForm(back, oversees=True)
        if not filtered.is_valid():
            return []
        return list(Board(request.user).issuer_ids(filtered.filters)[: MOST_IN_AN_ORDER + 1])
    ticked = list(dict.fromkeys(map(whole_number, request.POST.getlist("issuers"))))
    known = set(Issuer.objects.filter(id__in=ticked).values_list("id", flat=True))
    return [issuer for issuer in ticked if issuer in known]


def _board_url(back: QueryDict) -> str:
    return reverse("ratings:due", query=back)


def _outcome_page(
    request: SignedInRequest, form: ChoicesForm, order: Order, outcome: Outcome, back: QueryDict
) -> HttpResponse:
    done = _("Surveillances started: %(count)s.") if order.starts else _("Surveillances assigned: %(count)s.")
    summary = done % {"count": outcome.succeeded}
    if not (outcome.refused or outcome.remarks):
        messages.success(request, summary)
        return redirect(_board_url(back))
    issuers = Issuer.objects.in_bulk({issuer for issuer, _remark in outcome.remarks})
    remarks = [(issuers[issuer], remark) for issuer, remark in outcome.remarks]
    refusals = dict(outcome.refused)
    return _page(request, form, list(refusals), back, refusals.items(), summary=summary, remarks=remarks)


def _page(
    request: SignedInRequest,
    form: ChoicesForm,
    chosen: list[int],
    back: QueryDict,
    refusals: Iterable[tuple[int, str]] = (),
    **more: Any,
) -> HttpResponse:
    issuers, plans, reasons = Issuer.objects.in_bulk(chosen), plans_for(chosen), dict(refusals)
    rows = [
        {
            "issuer": issuers[pk],
            "plan": plans[pk],
            "reviewers": plans[pk].reviewers if any(plans[pk].reviewers) else [],
            "methodology": form.titles.get(plans[pk].methodology, plans[pk].methodology),
            "refusal": reasons.get(pk),
        }
        for pk in chosen
    ]
    context = {"form": form, "rows": rows, "back": back.urlencode(), "board_url": _board_url(back)}
    return render(request, "ratings/season/assign.html", context | {"refused": len(reasons)} | more)
