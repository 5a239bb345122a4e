from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from core.web.forms import posted, refusals_on
from core.web.shared_forms import merge_with_saved, saves_in_turn
from ratings.access import internal_rating
from ratings.models import Participant, Rating
from ratings.team.conflicts import declare_conflicts, require_participant
from ratings.team.forms import ConflictForm, PeopleForm
from ratings.team.staffing import assign_people, require_staffing_right, reviewers_of


@saves_in_turn
def people(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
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
            still_inside = Rating.objects.open_to(request.user).filter(id=rating.pk).exists()
            return redirect(rating if still_inside else "accounts:home")
    context = {"title": _("Team and reviewers"), "subtitle": rating, "form": form}
    return render(request, "form_page.html", context | {"cancel_url": rating.get_absolute_url()})


def declare(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_participant(request.user, rating)
    if "clear" in request.POST:
        with refusals_on(request):
            declare_conflicts(request.user, rating)
        back = request.POST.get("next", "")
        return redirect(
            back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else rating
        )
    form = ConflictForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            declare_conflicts(request.user, rating, **form.cleaned_data)
            messages.info(request, _("You are recused from this rating."))
            return redirect("accounts:home")
    context = {
        "title": _("Declare a conflict"),
        "subtitle": rating,
        "intro": _("A conflict recuses you from this rating for good (art. 35), and its file closes to you."),
        "form": form,
        "submit": _("Declare and be recused"),
        "cancel_url": rating.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
