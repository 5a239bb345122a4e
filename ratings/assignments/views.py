"""A rating's front page, and the changes made from it."""

from typing import Any

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from accounts.models import User
from core.files.storage import download, read_file
from core.locking import write_lock
from core.web.forms import posted, refusals_on
from core.web.shared_forms import merge_with_saved, saves_in_turn
from ratings.access import (
    internal_rating,
    known_rating,
    on_team,
    require_declaration,
    require_team,
)
from ratings.assignments.actions import abandon_rating, choose_bonds, why_not_abandon
from ratings.assignments.forms import BondsForm
from ratings.issuers.actions import save_bond
from ratings.issuers.forms import new_bond_form
from ratings.models import Participant, Rating, Revision, Stage
from ratings.papers.contents import contents_of
from ratings.reasons import ReasonForm
from ratings.team.conflicts import recused_ids
from ratings.team.staffing import may_staff, require_staffing_right, staffing_gaps


def overview(request: SignedInRequest, rating_id: int) -> HttpResponse:
    user = request.user
    rating = known_rating(user, rating_id)
    internal = Rating.objects.open_to(user).filter(id=rating.pk).exists()
    if not internal and rating.stage != Stage.ISSUED:
        require_declaration(user, rating.pk)
        return render(request, "ratings/summary.html", {"rating": rating, **_people(user, rating)})
    revisions = rating.revisions.defer("snapshot", "case", "origins").select_related("submitted_by")
    newest_first: list[Revision] = list(revisions.order_by("-number"))
    current = newest_first[0] if newest_first and rating.stage != Stage.WORKSHEET else None
    context: dict[str, Any] = {
        "rating": rating,
        "revision": current,
        "revisions": newest_first,
        "bonds": rating.bonds.all(),
    }
    if internal:
        context |= _people(user, rating) | {
            "internal": True,
            "works": on_team(user, rating) and rating.in_progress,
            "lines": contents_of(rating).lines,
            "renamed": len({rating.issuer.name, *(one.names.name for one in newest_first)}) > 1,
        }
    return render(request, "ratings/overview.html", context)


def _people(user: User, rating: Rating) -> dict[str, Any]:
    declared = set(rating.declarations.values_list("user", flat=True))
    places = list(rating.participants.select_related("user"))
    recused = recused_ids(rating) & {*declared, *(place.user_id for place in places)}
    order: list[str] = [Participant.Capacity.TEAM, *Participant.REVIEWS]
    staff = [place for place in places if place.capacity in order and place.user_id not in recused]
    return {
        "staffs": may_staff(user, rating) and rating.in_progress,
        "places": sorted(staff, key=lambda p: (order.index(p.capacity), p.user_id != rating.lead_id)),
        "declared": declared,
        "recused": User.objects.filter(id__in=recused),
        "gaps": staffing_gaps(rating) if rating.stage == Stage.WORKSHEET else [],
        "why_not_abandon": why_not_abandon(user, rating),
    }


@saves_in_turn
def bonds(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    form = BondsForm(posted(request), issuer=rating.issuer, initial={"bonds": list(rating.bonds.all())})
    new_bond = new_bond_form(posted(request))
    merge_with_saved(form)
    if form.is_valid() and not new_bond.errors:
        # One transaction, so that a refusal leaves no bond to be added twice.
        with refusals_on(form), write_lock():
            chosen = list(form.cleaned_data["bonds"])
            if new_bond.is_bound:
                chosen.append(save_bond(request.user, rating.issuer, **new_bond.cleaned_data))
            choose_bonds(request.user, rating, chosen)
            return redirect(rating)
    context = {
        "title": _("Bonds to rate"),
        "subtitle": rating,
        "intro": _("Bonds that have been repaid, or have matured without a default, are not listed."),
        "form": form,
        "new_bond": new_bond,
        "none_listed": not rating.issuer.bonds.owed().exists(),
        "cancel_url": rating.get_absolute_url(),
    }
    return render(request, "ratings/choose_bonds.html", context)


def source_file(request: SignedInRequest, rating_id: int, source_id: int) -> HttpResponseBase:
    rating = internal_rating(request.user, rating_id)
    source = get_object_or_404(rating.source_files, id=source_id)
    with refusals_on(request):
        return download(
            request.user, source.file.name, read_file(source.file), subject=source, rating_id=rating.pk
        )
    return redirect(rating)


def discontinue(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = known_rating(request.user, rating_id)
    require_staffing_right(request.user, rating)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            abandon_rating(request.user, rating, form.cleaned_data["reason"])
            return redirect(rating)
    context = {
        "title": _("Discontinue this rating"),
        "subtitle": rating,
        "intro": _("No report will be issued, and the rating cannot be reopened. Its file is kept."),
        "form": form,
        "submit": _("Discontinue this rating"),
        "cancel_url": rating.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
