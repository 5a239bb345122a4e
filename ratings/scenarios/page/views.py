"""The scenarios side by side, and one scenario with its drivers and statements."""

from typing import Any, cast, get_args

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest
from core.language import local
from core.refusals import Forbidden, Refusal
from core.web.forms import refusals_on
from core.web.parameters import whole_number
from methodologies.engine.basics.numbers import plain, signed
from methodologies.engine.basics.scale import write_grades
from ratings.access import internal_rating, on_team, require_team
from ratings.models import Rating, Revision, Stage
from ratings.revisions.views import content_asked_for
from ratings.scenarios.named import actions
from ratings.scenarios.named.reverse import FINEST, MOST_STEPS, breaking_points
from ratings.scenarios.named.scenario import MOST_SCENARIOS, Role
from ratings.scenarios.named.summary import summaries_of
from ratings.scenarios.named.tables import side_by_side
from ratings.scenarios.page.forms import ShockForm, line_choices
from ratings.scenarios.page.showing import Shown
from ratings.scenarios.projection.model import HOUSE_MODEL, projection_models
from ratings.scenarios.projection.projecting import MOST_YEARS
from ratings.scenarios.shocks import ScenarioError
from ratings.scenarios.what_ifs import kept_what_ifs
from ratings.worksheet.page.requests import seen_in

VALUE, BASE = "value:", "base:"


@require_safe
@never_cache
def all_scenarios(request: SignedInRequest, rating_id: int) -> HttpResponse:
    context = _frame(request, internal_rating(request.user, rating_id))
    content = context["content"]
    summaries = summaries_of(content)
    context |= {
        "table": side_by_side(summaries) if summaries else None,
        "kept_what_ifs": kept_what_ifs(context["definition"], content.what_ifs),
        "newest": max((each["id"] for each in summaries), default=0),
        "has_room": len(summaries) < MOST_SCENARIOS,
        "full": actions.no_room(),
    }
    return render(request, "ratings/scenarios/all.html", context)


@require_safe
@never_cache
def one(request: SignedInRequest, rating_id: int, number: int) -> HttpResponse:
    return _page(request, internal_rating(request.user, rating_id), number)


@require_POST
def add(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating, role = _teams(request, rating_id), request.POST.get("role")
    with refusals_on(request):
        if role not in get_args(Role):
            raise Refusal(_("The scenario has no such field or choice. Reload the page."))
        after = whole_number(request.POST.get("after"), 0)
        added = actions.add_scenario(request.user, rating, cast(Role, role), after)
        return redirect("scenarios:one", rating.pk, added.id)
    return redirect("scenarios:all", rating.pk)


@require_POST
def save(request: SignedInRequest, rating_id: int, number: int) -> HttpResponse:
    """Each changed field comes as `value:NAME`, with `base:NAME` for what it held before."""
    rating = _teams(request, rating_id)
    typed, bases = (
        {
            name.removeprefix(prefix): str(request.POST[name])
            for name in request.POST
            if name.startswith(prefix)
        }
        for prefix in (VALUE, BASE)
    )
    try:
        saved = actions.save_scenario(request.user, rating, number, typed, bases)
    except Refusal as refused:
        return JsonResponse({"refusal": str(refused)}, status=403 if isinstance(refused, Forbidden) else 409)
    shown = Shown(rating, saved.worksheet, number)
    context = {"shown": shown}
    parts = {
        name: render_to_string(f"ratings/scenarios/{name}.html", context) for name in ("result", "statements")
    }
    return JsonResponse(
        {
            "values": shown.values,
            "refused": saved.refused,
            "blanks": {cell["name"]: cell["blank"] for row in shown.drivers for cell in row["cells"]},
            "html": parts,
            "seen": saved.worksheet.save_count,
        }
    )


@require_POST
def shock(request: SignedInRequest, rating_id: int, number: int) -> HttpResponse:
    """Adds a shock, or removes the change that `remove` names."""
    rating = _teams(request, rating_id)
    if "remove" in request.POST:
        with refusals_on(request):
            actions.remove_change(request.user, rating, number, request.POST["remove"])
        return redirect("scenarios:one", rating.pk, number)
    shown = Shown(rating, rating.worksheet, number)
    form = ShockForm(request.POST, shown.definition, shown.content.case, shown.scenario)
    if form.is_valid():
        with refusals_on(form):
            actions.add_shock(request.user, rating, number, form.shock())
            return redirect("scenarios:one", rating.pk, number)
    return _page(request, rating, number, form)


@require_POST
def remove(request: SignedInRequest, rating_id: int, number: int) -> HttpResponse:
    rating = _teams(request, rating_id)
    with refusals_on(request):
        actions.remove_scenario(request.user, rating, number)
    return redirect("scenarios:all", rating.pk)


@require_POST
def fill_forecast(request: SignedInRequest, rating_id: int, number: int) -> HttpResponse:
    rating = _teams(request, rating_id)
    with refusals_on(request):
        actions.fill_forecast(request.user, rating, seen_in(request), number)
        messages.success(request, _("The worksheet's forecast year now holds this scenario's figures."))
    return redirect("scenarios:one", rating.pk, number)


@require_safe
@never_cache
def reverse_question(request: SignedInRequest, rating_id: int, number: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    shown = Shown(rating, content_asked_for(request, rating, internal=True), number)
    key = request.GET.get("driver", "")
    try:
        answer = breaking_points(shown.definition, shown.content.case, shown.scenario, key, shown.left_out)
    except ScenarioError as error:
        return render(request, "ratings/scenarios/answer.html", {"problem": error.text})
    unit = local(answer.unit)
    context = {
        "shown": shown,
        "label": answer.label,
        "grade": write_grades(answer.grade),
        "method": {"step": plain(answer.step) + unit, "most": MOST_STEPS, "finest": plain(FINEST) + unit},
        "searches": [
            {
                "down": each.direction < 0,
                "holds_to": signed(each.holds_to) + unit,
                "falls_at": "" if each.falls_at is None else signed(each.falls_at) + unit,
                "grade": write_grades(each.grade) if each.grade else "",
                "stopped_by": each.stopped_by,
            }
            for each in answer.searches
        ],
    }
    return render(request, "ratings/scenarios/answer.html", context)


def _teams(request: SignedInRequest, rating_id: int) -> Rating:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    return rating


def _frame(request: SignedInRequest, rating: Rating) -> dict[str, Any]:
    content = content_asked_for(request, rating, internal=True)
    revision = content if isinstance(content, Revision) else None
    return {
        "rating": rating,
        "content": content,
        "revision": revision,
        "definition": (revision or rating).version.definition,
        "scenarios": content.scenarios,
        "in_scenarios": True,
        "may_edit": not revision and rating.stage == Stage.WORKSHEET and on_team(request.user, rating),
        "house_model": HOUSE_MODEL,
    }


def _page(
    request: SignedInRequest, rating: Rating, number: int, form: ShockForm | None = None
) -> HttpResponse:
    context = _frame(request, rating)
    shown = Shown(rating, context["content"], number)
    scenario, case = shown.scenario, shown.content.case
    drivers = [(row["key"], local(row["label"])) for row in shown.summary["assumed"]]
    context |= {
        "shown": shown,
        "shock_form": form or ShockForm(None, shown.definition, case, scenario),
        "models": projection_models(),
        "horizons": range(1, MOST_YEARS + 1),
        "movable": [(_("Drivers"), drivers)] if scenario.years else line_choices(shown.definition, case),
    }
    return render(request, "ratings/scenarios/one.html", context)
