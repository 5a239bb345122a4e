"""The statements in full, with their ratios, for anyone who may read them."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest
from methodologies.engine import STATEMENTS, UNITS, required_inputs
from ratings.access import internal_rating, visible_rating
from ratings.models import Revision
from ratings.revisions.views import content_asked_for, is_inside
from ratings.worksheet.analysis.ratios import ratio_groups, trends
from ratings.worksheet.analysis.tables import Tables
from ratings.worksheet.figures import unit_name
from ratings.worksheet.grid.layout import Grid
from ratings.worksheet.periods import PARENT, all_periods, in_order, latest_part_year, period_year

# In these, the amounts of four periods leave no room for their shares and growth.
ROUNDER_UNITS = {"元": "亿元", "千元": "亿元"}


@require_safe
@never_cache
def statements(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    internal = is_inside(request, rating)
    content = content_asked_for(request, rating, internal=internal)
    revision = content if isinstance(content, Revision) else None
    definition, case, asked = (revision or rating).version.definition, content.case, request.GET
    inputs = required_inputs(definition, case["judgments"], case["years"])
    parent = asked.get("company") == "parent" and "parent" in case
    periods = [name for name, _figures in all_periods(case) if name.startswith(PARENT) == parent]
    if asked.get("periods") != "all":
        rated = [
            name for name in periods if (parent or name.isdigit()) and period_year(name) in case["years"]
        ]
        periods = rated + ([] if parent else latest_part_year(case))
    tables = Tables(
        definition,
        case,
        content.origins,
        in_order(periods),
        unit=asked["unit"] if asked.get("unit") in UNITS else ROUNDER_UNITS.get(case["unit"], ""),
        rating_id=rating.pk if internal else None,
    )
    scorecard = asked.get("lines") == "scorecard"
    sections = tables.sections([each.item.id for each in inputs.items] if scorecard else None)
    parts = [(key, label, [s for s in sections if s.statement == key]) for key, label in STATEMENTS.items()]
    context = {
        "rating": rating,
        "revision": revision,
        "parts": [(*part, _ratios(tables, part[0])) for part in parts if part[2]],
        "units": [(unit, unit_name(unit)) for unit in UNITS],
        "has_parent": "parent" in case,
        "tables": tables,
    }
    return render(request, "ratings/worksheet/analysis/statements.html", context)


@require_POST
def ratios(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """The open worksheet's, for the columns that its page shows. Too long to render at each save.

    Beside the grid, it is those of one statement in one period.
    """
    rating = internal_rating(request.user, rating_id)
    definition, case = rating.version.definition, rating.worksheet.case
    periods = Grid(definition, case, {}, request.POST.get("added", "")).periods
    beside, statement = request.POST.get("period"), request.POST.get("statement", "")
    parent = beside in periods and str(beside).startswith(PARENT)
    tables = Tables(definition, case, {}, [p for p in periods if p.startswith(PARENT) == parent], unit="亿元")
    column = Tables(definition, case, {}, [str(beside)], unit="亿元") if beside in periods else tables
    context = _ratios(column, statement if statement in STATEMENTS and statement != "other" else "", tables)
    return JsonResponse({"html": render_to_string("ratings/worksheet/analysis/ratios.html", context)})


def _ratios(tables: Tables, statement: str, charted: Tables | None = None) -> dict[str, Any]:
    ratios = ratio_groups(tables, statement)
    return {"tables": tables, "ratios": ratios, "trends": trends(charted or tables, statement)}
