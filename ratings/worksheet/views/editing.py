"""The open worksheet: its page, each save, and its submission."""

import json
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
from accounts.forms import refusals_on
from accounts.models import AuditEntry
from accounts.refusals import Forbidden, Refusal
from ratings.access import internal_rating, on_team
from ratings.bond_grades import BondRating, bond_faults, graded
from ratings.models import Rating, Stage, Worksheet
from ratings.staffing import staffing_gaps
from ratings.stages import MOVED
from ratings.worksheet.bond_forms import BondsForm
from ratings.worksheet.bonds import current_bonds
from ratings.worksheet.case_form import CaseForm
from ratings.worksheet.changes import case_changes, text_changes, write_up_changes
from ratings.worksheet.figures import unit_name
from ratings.worksheet.gaps import closing_gaps, to_confirm
from ratings.worksheet.grid import Grid
from ratings.worksheet.layout import Layout
from ratings.worksheet.live import Live
from ratings.worksheet.new_version import offered_version
from ratings.worksheet.saving import StaleWorksheet, save_worksheet
from ratings.worksheet.submission import submit_worksheet
from ratings.worksheet.views.requests import refusal_of, seen_in
from ratings.worksheet.what_ifs import kept_what_ifs
from ratings.worksheet.write_up_form import WriteUpForm


@require_safe
@never_cache
def edit(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    if rating.stage != Stage.WORKSHEET and rating.revision_id:
        return redirect("worksheet:revision", rating.pk)
    worksheet, definition = rating.worksheet, rating.version.definition
    bonds = current_bonds(rating, worksheet.bonds)
    layout, live = Layout(CaseForm(definition=definition, case=worksheet.case)), _live(worksheet)
    state = _state(worksheet, live, bonds)
    context = {
        "rating": rating,
        "worksheet": worksheet,
        "definition": definition,
        "editable": rating.stage == Stage.WORKSHEET and on_team(request.user, rating),
        "layout": layout,
        "fields": layout.named(),
        "write_up": WriteUpForm(worksheet=worksheet),
        "bonds_form": BondsForm(bonds=bonds),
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
    """Save the fields that were sent, and answer with all that follows from them."""
    rating = internal_rating(request.user, rating_id)
    saved = rating.worksheet
    case_form = CaseForm(request.POST, definition=rating.version.definition, case=saved.case)
    write_up = WriteUpForm(request.POST, worksheet=saved)
    bonds_form = BondsForm(request.POST, bonds=current_bonds(rating, saved.bonds))
    if refusal := refusal_of(case_form, write_up, bonds_form):
        return refusal
    content = write_up.changed_content() | {
        "case": case_form.changed_case(),
        "bonds": bonds_form.bond_ratings(),
    }
    confirmed = [name for name in saved.unconfirmed if request.POST.get(f"confirmed.{name}")]
    try:
        worksheet = save_worksheet(request.user, rating, seen_in(request), confirmed=confirmed, **content)
    except StaleWorksheet as stale:
        conflict = _conflict(saved, content, request.POST.get("page_unit"))
        return JsonResponse(
            {"refusal": str(stale), "conflict": conflict, "seen": saved.save_count}, status=409
        )
    except Refusal as refused:
        return JsonResponse({"refusal": str(refused)}, status=403 if isinstance(refused, Forbidden) else 409)
    return JsonResponse(_state(worksheet, _live(worksheet), worksheet.bonds, case_form))


@require_POST
def submit(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    with refusals_on(request):
        revision = submit_worksheet(request.user, rating, seen_in(request))
        messages.success(request, _("Revision %(n)s is frozen and sent for review.") % {"n": revision.number})
    return redirect("worksheet:edit", rating.pk)


def _live(worksheet: Worksheet) -> Live:
    return Live(Grid(worksheet.result.definition, worksheet.case, worksheet.origins), worksheet.result)


def _state(
    worksheet: Worksheet, live: Live, bonds: list[BondRating], sent: CaseForm | None = None
) -> dict[str, Any]:
    result, gaps = worksheet.result, list(closing_gaps(worksheet, bonds))
    state = live.state(sent)
    state["shown"] += [f"carried.{name}" for name in to_confirm(worksheet)]
    context = {"live": live, "result": result, "gaps": gaps}
    state["html"]["panel"] = render_to_string("ratings/worksheet/panel.html", context)
    if bonds:
        state["html"]["bond-liquidity"] = render_to_string("ratings/worksheet/liquidity.html", context)
    grade = worksheet.recommended_grade or (result.model_grade[0] if len(result.model_grade) == 1 else "")
    for bond in bonds:
        known = grade and not bond_faults([bond])
        state["text"][f"bonds.{bond['bond']}.result"] = graded(grade, [bond])[0]["grade"] if known else "—"
    time = f"{timezone.localtime(worksheet.saved_at):%m-%d %H:%M}"
    return state | {
        "seen": worksheet.save_count,
        "status": _("Saved %(time)s") % {"time": time},
        "ready": bool(result.model_grade) and not gaps,
    }


def _conflict(saved: Worksheet, content: dict[str, Any], page_unit: str | None) -> str:
    """What this page's changes would replace."""
    changes = case_changes(saved.rating.version.definition, saved.case, content["case"])
    context = {
        "changes": changes + write_up_changes(saved.content(), saved.content() | content),
        "texts": text_changes(saved.text, content["text"]),
        "new_unit": unit_name(saved.case["unit"]) if page_unit not in (None, saved.case["unit"]) else "",
    }
    return render_to_string("ratings/worksheet/conflict.html", context)


def _return_note(rating: Rating) -> dict[str, Any] | None:
    """Who sent a submitted rating back, and why."""
    moves = AuditEntry.objects.filter(rating_id=rating.pk, event=MOVED.code)
    if rating.stage != Stage.WORKSHEET or not rating.revision_id or not (entry := moves.last()):
        return None
    return {"by": entry.actor, "at": entry.at, "reason": json.loads(entry.after).get("reason", "")}
