from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role, User
from core import clock
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from methodologies.models import MethodologyVersion
from ratings.assignments.actions import live_standing, start_rating
from ratings.assignments.forms import StartForm
from ratings.assignments.list_views import matching_issuers, search_words
from ratings.models import Issuer, Participant, Rating
from ratings.team.staffing import reviewers_of


@role_required(Role.ANALYST)
def start(request: SignedInRequest) -> HttpResponse:
    chosen = whole_number(request.GET.get("issuer"))
    if chosen < 0:
        words = search_words(request)
        page = paged(request, matching_issuers(words).select_related("standing"), size=15)
        return render(request, "ratings/choose_issuer.html", {"page": page, "q": words})
    issuer = get_object_or_404(Issuer, id=chosen)
    standing = live_standing(issuer)
    form = StartForm(
        posted(request),
        request.FILES or None,
        lead=request.user,
        issuer=issuer,
        surveillance=standing is not None,
        initial=_as_before(standing.rating) if standing and standing.rating else _usual_people(request.user),
    )
    if form.is_valid():
        entered = form.cleaned_data
        with refusals_on(form):
            rating = start_rating(
                request.user,
                issuer,
                entered["version"],
                team=list(entered["team"]),
                reviewers=form.reviewers,
                bonds=list(entered.get("bonds", ())),
                occasion=entered.get("occasion", ""),
                case=entered["case"],
            )
            return redirect("worksheet:edit", rating.pk)
    context = {
        "title": _("Start the surveillance") if standing else _("Start a rating"),
        "subtitle": issuer,
        "intro": _("You lead this rating. The team and the reviewers can be changed later."),
        "form": form,
        "submit": _("Open the worksheet"),
        "cancel_url": issuer.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


def _as_before(previous: Rating) -> dict[str, Any]:
    return {
        "version": MethodologyVersion.objects.in_force().filter(key=previous.version.key).first(),
        "bonds": list(previous.bonds.filter(matures_on__gte=clock.today())),
        **_people_of(previous),
    }


def _usual_people(lead: User) -> dict[str, Any]:
    last = Rating.objects.open_to(lead).filter(lead=lead).order_by("id").last()
    return _people_of(last) if last else {}


def _people_of(rating: Rating) -> dict[str, Any]:
    return {"team": list(rating.team), **dict(zip(Participant.REVIEWS, reviewers_of(rating), strict=True))}
