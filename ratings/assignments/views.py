"""A rating's front page, and the changes made from it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest
from accounts.models import User
from core.files.storage import download, read_file, write_file
from core.web.forms import posted, refusals_on
from core.web.shared_forms import merge_with_saved, saves_in_turn
from ratings.access import internal_rating, on_team, require_team, visible_rating
from ratings.assignments.actions import abandon_rating, attach_source_file, choose_bonds, why_not_abandon
from ratings.assignments.forms import AttachForm, BondsForm, DiscontinueForm
from ratings.models import Participant, Rating, Revision, Stage
from ratings.team.staffing import require_staffing_right, staffing_gaps


def overview(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    revisions = rating.revisions.defer("snapshot", "case", "origins").select_related("submitted_by")
    newest_first: list[Revision] = list(revisions.order_by("-number"))
    current = newest_first[0] if newest_first and rating.stage != Stage.WORKSHEET else None
    context = {"rating": rating, "revision": current, "revisions": newest_first, "bonds": rating.bonds.all()}
    if Rating.objects.open_to(request.user).filter(id=rating.pk).exists():
        context |= _internal_file(request.user, rating)
    return render(request, "ratings/overview.html", context)


def _internal_file(user: User, rating: Rating) -> dict[str, Any]:
    declarations = list(rating.declarations.select_related("user").order_by("id"))
    places = rating.participants.exclude(capacity=Participant.Capacity.MEETING).select_related("user")
    order = [Participant.Capacity.TEAM, *Participant.REVIEWS]
    team = on_team(user, rating)
    return {
        "internal": True,
        "works": team and rating.in_progress,
        "staffs": (team or user.is_compliance) and rating.in_progress,
        "places": sorted(places, key=lambda p: (order.index(p.capacity), p.user_id != rating.lead_id)),
        "declared": {declaration.user_id for declaration in declarations},
        "recusals": [declaration for declaration in declarations if declaration.ground],
        "gaps": staffing_gaps(rating) if rating.stage == Stage.WORKSHEET else [],
        "files": rating.source_files.select_related("file", "added_by").order_by("id"),
        "why_not_abandon": why_not_abandon(user, rating),
    }


@saves_in_turn
def bonds(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    form = BondsForm(posted(request), issuer=rating.issuer, initial={"bonds": list(rating.bonds.all())})
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            choose_bonds(request.user, rating, list(form.cleaned_data["bonds"]))
            return redirect(rating)
    context = {
        "title": _("Bonds to rate"),
        "subtitle": rating,
        "intro": _("These are the issuer's bonds that have not matured. Add others on the issuer's page."),
        "form": form,
        "cancel_url": rating.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


@require_POST
def attach(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    form = AttachForm(request.POST, request.FILES)
    if form.is_valid():
        upload = form.cleaned_data["file"]
        with refusals_on(request):
            attach_source_file(request.user, rating, write_file(upload.name, upload.read()))
    for error in form.errors.get("file", ()):
        messages.error(request, str(error))
    return redirect(rating)


def source_file(request: SignedInRequest, rating_id: int, source_id: int) -> HttpResponseBase:
    rating = internal_rating(request.user, rating_id)
    source = get_object_or_404(rating.source_files, id=source_id)
    with refusals_on(request):
        return download(
            request.user, source.file.name, read_file(source.file), subject=source, rating_id=rating.pk
        )
    return redirect(rating)


def discontinue(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_staffing_right(request.user, rating)
    form = DiscontinueForm(posted(request))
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
