from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import RATING_ROLES, Role
from core.refusals import Forbidden
from core.web.forms import posted, refusals_on
from core.web.shared_forms import merge_with_saved, saves_in_turn
from ratings.access import known_rating
from ratings.models import Issuer, Participant, Rating
from ratings.team.conflicts import (
    declare_conflicts,
    record_conflict,
    recused_ids,
    require_participant,
    undeclared,
)
from ratings.team.forms import CONSEQUENCE, AnothersConflictForm, ConflictForm, PeopleForm
from ratings.team.staffing import assign_people, require_staffing_right, reviewers_of


@saves_in_turn
def people(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = known_rating(request.user, rating_id)
    require_staffing_right(request.user, rating)
    initial: dict[str, object] = {
        "lead": rating.lead,
        "team": list(rating.team.exclude(id=rating.lead_id)),
    }
    initial.update(zip(Participant.REVIEWS, reviewers_of(rating), strict=True))
    form = PeopleForm(posted(request), initial=initial)
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            lead, team = form.cleaned_data["lead"], list(form.cleaned_data["team"])
            assign_people(request.user, rating, lead, team, form.reviewers)
            still_known = Rating.objects.known_to(request.user).filter(id=rating.pk).exists()
            return redirect(rating if still_known else "accounts:home")
    context = {"title": _("Team and reviewers"), "subtitle": rating, "form": form}
    return render(request, "form_page.html", context | {"cancel_url": rating.get_absolute_url()})


def declare(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """It shows whom the rating is about, and nothing else of it."""
    rating = known_rating(request.user, rating_id)
    require_participant(request.user, rating)
    if request.user.pk in recused_ids(rating):
        raise Forbidden(_("You are recused from this rating."))
    wanted = request.POST.get("next") or request.GET.get("next", "")
    if not (wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)):
        wanted = rating.get_absolute_url()
    if "clear" in request.POST:
        with refusals_on(request):
            declare_conflicts(request.user, rating)
            return redirect(wanted)
        return redirect("accounts:home")
    form = ConflictForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            declare_conflicts(request.user, rating, **form.cleaned_data)
            messages.info(request, _("You are recused from this rating."))
            return redirect("accounts:home")
    context = {
        "rating": rating,
        "bonds": rating.bonds.select_related("guarantor"),
        "first_time": bool(undeclared(rating, [request.user])),
        "wanted": wanted,
        "consequence": CONSEQUENCE,
        "form": form,
    }
    return render(request, "ratings/declare.html", context)


@role_required(*RATING_ROLES, Role.COMPLIANCE)
def issuer_conflict(request: SignedInRequest, pk: int) -> HttpResponse:
    issuer = get_object_or_404(Issuer, id=pk)
    for_another = request.user.is_compliance
    form = (AnothersConflictForm if for_another else ConflictForm)(posted(request))
    if form.is_valid():
        with refusals_on(form):
            person = form.cleaned_data.pop("person", request.user)
            record_conflict(request.user, person, issuer, **form.cleaned_data)
            messages.info(request, _("The conflict is recorded."))
            return redirect(issuer)
    context = {
        "title": _("Record a conflict") if for_another else _("Declare a conflict"),
        "subtitle": issuer,
        "intro": CONSEQUENCE,
        "form": form,
        "submit": _("Record a conflict") if for_another else _("Declare and be recused"),
        "cancel_url": issuer.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
