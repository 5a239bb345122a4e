"""A scratch copy of the worksheet. The page sends all of its changes each time, and nothing is stored."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest
from core.refusals import Refusal
from core.web.forms import posted, refusals_on
from methodologies.engine import rate_partial
from ratings.access import internal_rating, on_team, require_team
from ratings.models import Rating, Stage
from ratings.scenarios.cells import total_cells, with_percentages_worked
from ratings.scenarios.named.actions import add_scenario
from ratings.scenarios.named.from_what_if import scenario_content
from ratings.scenarios.shocks import with_totals_moved
from ratings.scenarios.what_ifs import compared, keep_what_if, remove_what_if, without_lapsed_choice
from ratings.worksheet.cases import stored_case
from ratings.worksheet.figures import Case, converted
from ratings.worksheet.grid.layout import Grid
from ratings.worksheet.page.case_form import CaseForm
from ratings.worksheet.page.layout import Layout
from ratings.worksheet.page.live import Live
from ratings.worksheet.page.requests import refusal_of, seen_in

AS_SCENARIO = "*"  # No factor can have this id.


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def what_if(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    definition, worksheet = rating.version.definition, rating.worksheet
    form, case = _scratch(request, rating)
    if refusal := _refusal(request, form):
        return refusal
    comparison = compared(definition, worksheet.case, case)
    live = Live(Grid(definition, case, {}, request.POST.get("added", "")), comparison.after)
    panel = render_to_string("ratings/worksheet/what_if_panel.html", {"live": live, "what_if": comparison})
    state: dict[str, Any] = live.state(form if form.is_bound else None) | {
        "seen": worksheet.save_count,
        "status": _("Nothing here is saved"),
        "ready": bool(comparison.changes and comparison.after.model_grade),
    }
    if form.is_bound:
        state["html"]["panel"] = panel
        state["cells"] = total_cells(form, case) | state["cells"]
        return JsonResponse(state)
    layout = Layout(form)
    context = {
        "rating": rating,
        "definition": definition,
        "scratch": True,
        "in_scenarios": True,
        "scenarios": worksheet.scenarios,
        "as_scenario": AS_SCENARIO,
        "may_keep": rating.stage == Stage.WORKSHEET and on_team(request.user, rating),
        "layout": layout,
        "fields": layout.named(),
        "live": live,
        "grid": live.grid,
        "panel": panel,
        "state": state,
    }
    return render(request, "ratings/worksheet/what_if.html", context)


@require_POST
def steps(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """Every step of the worksheet, with any changes that were sent. Too long to render at each save."""
    rating = internal_rating(request.user, rating_id)
    result = rate_partial(rating.version.definition, _scratch(request, rating)[1])
    return JsonResponse({"steps": render_to_string("ratings/worksheet/steps.html", {"result": result})})


@require_POST
def keep(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    form, case = _scratch(request, rating)
    if refusal := _refusal(request, form):
        return refusal
    try:
        if request.POST.get("factor") == AS_SCENARIO:
            content = scenario_content(form.definition, form.case, case, request.POST)
            kept = add_scenario(request.user, rating, "shock", after=0, **content)
            return JsonResponse({"location": reverse("scenarios:one", args=[rating.pk, kept.id])})
        keep_what_if(request.user, rating, seen_in(request), request.POST.get("factor", ""), case)
    except Refusal as refused:
        return JsonResponse({"refusal": str(refused), "seen": rating.worksheet.save_count}, status=409)
    messages.success(request, _("The what-if is kept. Enter the adjustment that it supports."))
    return JsonResponse({"location": reverse("worksheet:edit", args=[rating.pk]) + "#adjustments"})


@require_POST
def remove(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    with refusals_on(request):
        remove_what_if(request.user, rating, seen_in(request), request.POST.get("factor", ""))
    return redirect("worksheet:edit", rating.pk)


def _refusal(request: SignedInRequest, form: CaseForm) -> JsonResponse | None:
    if request.POST.get("page_unit", form.case["unit"]) != form.case["unit"]:
        message = _("The worksheet's unit has changed, so these figures would be misread. Start again.")
        return JsonResponse({"refusal": message}, status=409)
    return refusal_of(form)


def _scratch(request: SignedInRequest, rating: Rating) -> tuple[CaseForm, Case]:
    definition, saved, data = rating.version.definition, rating.worksheet.case, posted(request)
    if data is None:
        return CaseForm(definition=definition, case=saved), saved
    form = CaseForm(
        with_percentages_worked(definition, saved, request.POST), definition=definition, case=saved
    )
    typed = stored_case(rating, form.changed_case())
    before = converted(definition, saved, typed["unit"]) if "convert" in data else saved
    return form, without_lapsed_choice(definition, with_totals_moved(definition, before, typed))
