"""The one screen that the committee decides from."""

from functools import partial
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import Http404, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from accounts.access import SignedInRequest
from accounts.models import User
from committee.meetings.actions import take_chair
from committee.meetings.agenda import agenda_of, next_among
from committee.meetings.sittings import decide_url, sitting_of
from committee.models import Round, Tally
from committee.posting import refusal, run_if_valid, sent
from committee.reviews.forms import ReturnForm
from committee.reviews.referrals import return_to_team
from committee.reviews.views import withdraw
from committee.voting import screen
from committee.voting.ballots import cast_ballot
from committee.voting.forms import BallotForm
from committee.voting.motion_forms import MotionForm
from committee.voting.motions import propose_motion
from core.prepared import Prepared
from core.refusals import Refusal
from ratings.access import internal_rating


def decide(request: SignedInRequest, rating_id: int) -> HttpResponse:
    user, rating = request.user, internal_rating(request.user, rating_id)
    # A ballot comes first: it needs neither the revision, which is large, nor the other forms.
    ballot = BallotForm(rating, sent(request, "ballot"))
    cast = f"{rating} · " + _("Your ballot is cast.")
    if run_if_valid(request, ballot, lambda round, **vote: cast_ballot(user, round, **vote), cast):
        return HttpResponseRedirect(decide_url(_after_ballot(user, ballot.cleaned_data["round"])))
    if rating.revision is None:
        return render(request, "committee/decide.html", {"rating": rating})
    motion = MotionForm(rating, rating.revision, sent(request, "motion"))
    back = ReturnForm(rating, sent(request, "return"))
    chair = forms.Form(sent(request, "chair"))
    actions: list[tuple[forms.Form, Any, str]] = [
        (motion, partial(propose_motion, user), _("The round is open.")),
        (
            back,
            lambda revision, comment: return_to_team(user, revision, comment),
            _("Sent back to the team."),
        ),
        (chair, partial(take_chair, user, rating), _("You are in the chair for this rating.")),
    ]
    if any(run_if_valid(request, *entry) for entry in actions):
        return redirect(request.path)
    withdrawal, answer = withdraw(request, rating)
    if answer:
        return answer
    sitting = sitting_of(rating)
    context = {
        "rating": rating,
        "ballot_form": ballot,
        "motion_form": motion,
        "return_form": back,
        "refused": refusal(request, ballot, motion, back, chair, withdrawal),
        "withdrawal": withdrawal,
        "live": screen.live(user, rating, sitting),
        **screen.evidence(user, rating, rating.revision),
        **screen.offers(user, rating, sitting),
    }
    context["next_item"] = next_among(context["live"]["agenda"], rating.pk)
    context["rounds_lead"] = screen.rounds_lead(context["closed_rounds"], sitting)
    if "motion" in context["offered"] and _has_motion_form(request, context):
        context["preview"] = _preview(motion)
    return render(request, "committee/decide.html", context)


@require_GET
def progress(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """Who has yet to vote. It answers 204, which changes nothing on the page, while there is no news."""
    rating = internal_rating(request.user, rating_id)
    live = screen.live(request.user, rating, sitting_of(rating))
    outdated = request.GET.get("state", live["state"]) != live["state"]
    if not outdated and request.GET.get("count") == live["count"]:
        return HttpResponse(status=204)
    return render(
        request,
        "committee/progress.html",
        {"rating": rating, "live": live, "outdated": outdated, "polled": True},
    )


@require_POST
def preview(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """The grades that the motion being typed would give. Nothing is saved."""
    rating = internal_rating(request.user, rating_id)
    if rating.revision is None:
        raise Http404
    form = MotionForm(rating, rating.revision, request.POST)
    return render(request, "committee/preview.html", {"preview": _preview(form)})


def _has_motion_form(request: SignedInRequest, context: screen.Context) -> bool:
    """During a round it is folded away, and fetched when it is opened on a page that is still current."""
    live = context["live"]
    refused = context["motion_form"].is_bound or context["why_not_propose"]
    return bool(refused or not live["voting"] or request.GET.get("change") == live["state"])


def _after_ballot(user: User, voting: Round) -> int:
    """A member moves on to the next rating. The chair sees the round out, and a failed one holds everyone."""
    outcome = _outcome.first(voting.pk)
    stays = outcome != Tally.Outcome.CARRIED if outcome else user.pk == voting.chair_id
    following = None if stays else next_among(agenda_of(user, voting.meeting_id), voting.rating_id)
    return following or voting.rating_id


@Prepared
def _outcome(round_id: int) -> QuerySet[Tally, str]:
    return Tally.objects.filter(round=round_id).values_list("outcome", flat=True)


def _preview(form: MotionForm) -> dict[str, Any]:
    try:
        return form.preview()
    except Refusal as off_the_scale:
        return {"fault": str(off_the_scale)}
