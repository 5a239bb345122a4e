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
from ratings.models import Issuer, Participant, Rating
from ratings.season.board.plans import bonds_to_follow, plans_for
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
        initial=_suggestions(user, issuer, previous),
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


def _suggestions(user: User, issuer: Issuer, previous: Rating | None) -> dict[str, Any]:
    """As planned for this issuer, or else the analyst's usual colleagues, without those who may not serve."""
    plan = plans_for([issuer.pk], of_ratings_in_progress=False)[issuer.pk]
    found: dict[str, Any] = {"bonds": bonds} if (bonds := bonds_to_follow(issuer, previous)) else {}
    if plan.methodology:
        found["version"] = MethodologyVersion.objects.in_force().filter(key=plan.methodology).first()
    if own := Rating.objects.open_to(user).filter(lead=user).order_by("id").last():
        if not (plan.lead or plan.team):
            plan.team = list(own.team)
        if not any(plan.reviewers):
            plan.reviewers = reviewers_of(own)
    team = [person for person in (plan.lead, *plan.team) if person and not why_not_serve(person, issuer)]
    leads = team if user.is_head else [user, *team]
    lead = next((person for person in leads if not why_not_lead(person)), None if user.is_head else user)
    conflicted = conflicted_ids(issuer)
    places = zip(Participant.REVIEWS, plan.reviewers, strict=True)
    reviewers = {str(level): person for level, person in places if person and person.pk not in conflicted}
    return found | {"lead": lead, "team": team, **reviewers}
