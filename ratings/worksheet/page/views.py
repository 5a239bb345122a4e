"""The open worksheet: its page, each save, and its submission."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest
from core.refusals import Forbidden, Refusal
from core.web.forms import refusals_on
from core.web.shared_forms import json_object
from ratings.access import internal_rating, on_team
from ratings.bonds.grades import bond_faults, graded
from ratings.bonds.in_worksheet import current_bonds
from ratings.models import Rating, ReturnNote, Stage, Worksheet
from ratings.revisions.submission import submit_worksheet
from ratings.scenarios.what_ifs import kept_what_ifs
from ratings.statements.analysis import RaisedFlag
from ratings.support.in_worksheet import remarks, shown_parts
from ratings.team.staffing import staffing_gaps
from ratings.worksheet.analysis.flags import flags_of
from ratings.worksheet.clashes import open_clashes, settle_clash
from ratings.worksheet.gaps import gaps_besides_inputs, to_confirm
from ratings.worksheet.grid.layout import Grid
from ratings.worksheet.new_version import offered_version
from ratings.worksheet.page.case_form import CaseForm
from ratings.worksheet.page.layout import Layout
from ratings.worksheet.page.live import Live, shows_factors
from ratings.worksheet.page.merging import save_changes, undone
from ratings.worksheet.page.requests import seen_in
from ratings.worksheet.page.values import PageValues, UnusableValue


@require_safe
@never_cache
def edit(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    if rating.stage != Stage.WORKSHEET and rating.revision_id:
        return redirect("worksheet:revision", rating.pk)
    worksheet, definition = rating.worksheet, rating.version.definition
    bonds = current_bonds(rating, worksheet.bonds)
    page, live = PageValues(worksheet, bonds), _live(worksheet)
    case_form, write_up, bonds_form = page.forms
    editable = rating.stage == Stage.WORKSHEET and on_team(request.user, rating)
    layout, state = Layout(case_form), _state(live, page, editable)
    context = {
        "rating": rating,
        "worksheet": worksheet,
        "definition": definition,
        "editable": editable,
        "locked": "" if editable else " disabled",
        "layout": layout,
        "fields": layout.named(),
        "write_up": write_up,
        "bonds_form": bonds_form,
        "live": live,
        "grid": live.grid,
        "panel": state["html"].pop("panel"),
        "state": state,
        "kept_what_ifs": kept_what_ifs(definition, worksheet.what_ifs),
        "offered_version": offered_version(rating),
        "staffing_gaps": staffing_gaps(rating),
        "returned": _return_note(rating),
    }
    return render(request, "ratings/worksheet/edit.html", context)


@require_POST
def save(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """Merge the fields that were sent, settle any clash named, and answer with all that follows."""
    rating, sent = internal_rating(request.user, rating_id), request.POST
    try:
        saved = save_changes(request.user, rating, seen_in(request), sent, json_object(sent.get("bases", "")))
        worksheet, news = saved.worksheet, saved.news
        if "clash" in sent:
            if not settle_clash(request.user, rating, sent["clash"], sent.get("choice", "")):
                news = [_("That clash has changed, or was settled by someone else. Look at it again.")]
            worksheet = rating.worksheet
    except Refusal as refused:
        status = 403 if isinstance(refused, Forbidden) else 422 if isinstance(refused, UnusableValue) else 409
        return JsonResponse({"refusal": str(refused)}, status=status)
    live, page = _live(worksheet, sent.get("added", "")), PageValues(worksheet, worksheet.bonds)
    state = _state(live, page, True, page.forms[0].bound_to(sent), saved.earlier)
    return JsonResponse(state | {"understood": saved.understood, "news": " ".join(news)})


@require_POST
def undo(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """Answer with the fields' values after one edit is undone and later edits are kept. Saves nothing."""
    rating = internal_rating(request.user, rating_id)
    page = PageValues(rating.worksheet, current_bonds(rating, rating.worksheet.bonds))
    before, after, now = (json_object(request.POST.get(key, "")) for key in ("before", "after", "now"))
    values = {name: undone(page, name, before.get(name), after.get(name), now[name]) for name in now}
    return JsonResponse({"values": None if None in values.values() else values})


@require_POST
def submit(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    with refusals_on(request):
        revision = submit_worksheet(request.user, rating, seen_in(request))
        messages.success(request, _("Revision %(n)s is frozen and sent for review.") % {"n": revision.number})
    return redirect("worksheet:edit", rating.pk)


def _live(worksheet: Worksheet, added: str = "") -> Live:
    grid = Grid(worksheet.result.definition, worksheet.case, worksheet.origins, added, worksheet.rating_id)
    return Live(grid, worksheet.result)


def _show_flags(state: dict[str, Any], live: Live, worksheet: Worksheet, flags: list[RaisedFlag]) -> None:
    """An answer whose flag has gone stays in reach, so that it can be deleted."""
    raised = {each.code: each for each in flags}
    codes = dict.fromkeys([*raised, *worksheet.case.get("answers", {})])
    for code in codes:
        context = {"each": raised.get(code)}
        state["html"][f"flag.{code}"] = render_to_string("ratings/worksheet/analysis/flag.html", context)
    state["shown"] += [f"answers.{code}" for code in codes] if codes else ["no-flags"]
    state["text"]["flag-count"] = str(len(raised) or "")
    if live.grid.tables.figures.financial:
        state["shown"].append("financial")


def _state(
    live: Live, page: PageValues, editable: bool, sent: CaseForm | None = None, earlier: Grid | None = None
) -> dict[str, Any]:
    worksheet, bonds, clashes = page.worksheet, page.bonds, open_clashes(page)
    result, flags = worksheet.result, flags_of(worksheet)
    gaps = list(gaps_besides_inputs(worksheet, bonds, flags))
    state = live.state(sent, earlier)
    state["shown"] += [f"carried.{name}" for name in to_confirm(worksheet)]
    state["shown"] += shown_parts(worksheet.case)
    if shows_factors(sent):
        state["html"] |= remarks(result, worksheet.case, editable)
    _show_flags(state, live, worksheet, flags)
    context = {"live": live, "result": result, "gaps": gaps, "editable": editable}
    state["html"]["panel"] = render_to_string("ratings/worksheet/panel.html", context)
    listed = {"clashes": clashes, "editable": editable}
    state["html"]["clashes"] = render_to_string("ratings/worksheet/clashes.html", listed).strip()
    if bonds:
        state["html"]["bond-liquidity"] = render_to_string("ratings/worksheet/liquidity.html", context)
    grade = worksheet.recommended_grade or (result.model_grade[0] if len(result.model_grade) == 1 else "")
    for bond in bonds:
        known = grade and not bond_faults([bond])
        state["text"][f"bonds.{bond['bond']}.result"] = graded(grade, [bond])[0]["grade"] if known else "—"
    time = f"{timezone.localtime(worksheet.saved_at):%m-%d %H:%M}"
    return state | {
        "seen": worksheet.save_count,
        "values": page.saved() | {name: cell["value"] for name, cell in state["grid"].items()},
        "clashing": [clash.name for clash in clashes],
        "status": _("Saved %(time)s") % {"time": time},
        "ready": bool(result.model_grade) and not gaps,
    }


def _return_note(rating: Rating) -> ReturnNote | None:
    return rating.return_notes.last() if rating.stage == Stage.WORKSHEET and rating.revision_id else None
