from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import User
from core.locking import write_lock
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from methodologies.models import MethodologyVersion
from ratings.access import on_team
from ratings.assignments.actions import start_rating
from ratings.assignments.forms import StartForm
from ratings.assignments.list_views import search_words
from ratings.assignments.starting import STARTERS, live_standing, why_not_start
from ratings.issuers.actions import save_bond
from ratings.issuers.forms import BondForm, new_bond_form
from ratings.issuers.search import matching_issuers
from ratings.issuers.usual_teams import usual_people, usual_version
from ratings.models import Issuer, Participant, Rating
from ratings.team.conflicts import conflicted_ids
from ratings.team.eligibility import why_not_lead, why_not_serve, why_not_stay_on
from ratings.team.staffing import reviewers_of


@role_required(*STARTERS)
def start(request: SignedInRequest) -> HttpResponse:
    user, chosen = request.user, whole_number(request.GET.get("issuer"))
    if chosen < 0:
        words = search_words(request)
        page = paged(request, matching_issuers(words).select_related("standing"), size=15)
        return render(request, "ratings/choose_issuer.html", {"page": page, "q": words})
    issuer = get_object_or_404(Issuer, id=chosen)
    refusal = why_not_start(user, issuer) or (None if user.is_head else why_not_stay_on(user, issuer))
    if refusal and request.method != "POST":
        messages.error(request, refusal)
        return redirect(issuer)
    standing = live_standing(issuer)
    previous = standing.rating if standing else None
    form = StartForm(
        posted(request),
        request.FILES or None,
        starter=user,
        issuer=issuer,
        surveillance=standing is not None,
        initial=_suggested_people(user, issuer, previous)
        | (_as_before(previous) if previous else _as_usual(user, issuer)),
    )
    new_bond = new_bond_form(posted(request))
    if form.is_valid() and not new_bond.errors:
        with refusals_on(form):
            rating = _start(user, issuer, form.cleaned_data, form.reviewers, new_bond)
            return redirect("worksheet:edit", rating.pk) if on_team(user, rating) else redirect(rating)
    context = {
        "title": _("Start the surveillance") if standing else _("Start a rating"),
        "subtitle": issuer,
        "intro": _("The team and the reviewers can be changed later."),
        "form": form,
        "new_bond": new_bond,
        "submit": _("Start a rating") if user.is_head else _("Declare no conflict and open the worksheet"),
        "cancel_url": issuer.get_absolute_url(),
    }
    return render(request, "ratings/start.html", context)


def _start(
    user: User, issuer: Issuer, entered: dict[str, Any], reviewers: list[User | None], new_bond: BondForm
) -> Rating:
    # One transaction, so that a refused start leaves no bond to be added twice.
    with write_lock():
        added = [save_bond(user, issuer, **new_bond.cleaned_data)] if new_bond.is_bound else []
        return start_rating(
            user,
            issuer,
            entered["version"],
            lead=entered["lead"],
            team=list(entered["team"]),
            reviewers=reviewers,
            bonds=[*entered.get("bonds", ()), *added],
            occasion=entered.get("occasion", ""),
            case=entered.get("case"),
        )


def _as_before(previous: Rating) -> dict[str, Any]:
    return {
        "version": MethodologyVersion.objects.in_force().filter(key=previous.version.key).first(),
        "bonds": list(previous.bonds.live()),
    }


def _as_usual(user: User, issuer: Issuer) -> dict[str, Any]:
    """For an issuer that has no rating here to follow: what came with the book."""
    offered: dict[str, Any] = {"bonds": list(issuer.bonds.graded())}
    if usual := getattr(issuer, "usual_team", None):
        offered["version"] = usual_version(usual)
        if team := [one for one in usual_people(usual) if one.is_active and not why_not_serve(one, issuer)]:
            offered["team"] = team
            if user.is_head:
                offered["lead"] = next((one for one in team if not why_not_lead(one)), None)
    return offered


def _suggested_people(user: User, issuer: Issuer, previous: Rating | None) -> dict[str, Any]:
    """The previous rating's, or else the analyst's usual colleagues, without those who may not serve."""
    model = previous or Rating.objects.open_to(user).filter(lead=user).order_by("id").last()
    team = [person for person in model.team if not why_not_serve(person, issuer)] if model else []
    leads = [] if user.is_head else [user]
    leads += sorted(team, key=lambda person: model is None or person != model.lead)
    lead = next((person for person in leads if not why_not_lead(person)), None if user.is_head else user)
    conflicted = conflicted_ids(issuer)
    reviewers = (
        [one if one and one.pk not in conflicted else None for one in reviewers_of(model)] if model else []
    )
    return {"lead": lead, "team": team, **dict(zip(Participant.REVIEWS, reviewers, strict=False))}
