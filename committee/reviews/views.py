from functools import partial
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from committee.models import Referral
from committee.posting import refusal, run_if_valid, sent
from committee.records import feedback_of, reviews_of
from committee.reviews.actions import send_back, sign_off, why_not_review
from committee.reviews.forms import ReviewForm, WithdrawalForm
from committee.reviews.withdrawals import ask_for_return, requests_of, take_back, way_back
from committee.voting.background import waived_papers
from core.web.forms import posted
from ratings.access import internal_rating
from ratings.models import Participant, Rating, Revision, Stage
from ratings.team.staffing import may_staff, reviewers_of


def reviews(request: SignedInRequest, rating_id: int) -> HttpResponse:
    user, rating = request.user, internal_rating(request.user, rating_id)
    form = ReviewForm(
        rating, posted(request) if request.POST.get("do") in ("sign_off", "send_back") else None
    )
    act, done = (
        (send_back, _("Sent back to the team."))
        if sent(request, "send_back")
        else (sign_off, _("Signed off."))
    )
    if run_if_valid(request, form, lambda **fields: act(user, **fields), done):
        return redirect(request.path)
    withdrawal, answer = withdraw(request, rating)
    if answer:
        return answer
    way = way_back(user, rating)
    context: dict[str, Any] = {
        "rating": rating,
        "form": form,
        "withdrawal": withdrawal,
        "way_back": way,
        "offered": [way],
        "refused": refusal(request, form, withdrawal),
    }
    if revision := rating.revision:
        reviewers, given = reviewers_of(rating), reviews_of(rating)
        current = {review["level"]: review for review in given if review["revision"] == revision.number}
        turn = len(current) + 1 if rating.stage == Stage.REVIEW else None
        context |= {
            "revision": revision,
            "older": _last_read(rating, revision, request),
            "levels": [
                {
                    "label": capacity.label,
                    "reviewer": reviewer,
                    "review": current.get(level),
                    "next": level == turn,
                }
                for level, (capacity, reviewer) in enumerate(
                    zip(Participant.REVIEWS, reviewers, strict=True), 1
                )
            ],
            "earlier": [review for review in reversed(given) if review["revision"] != revision.number],
            "referrals": Referral.objects.filter(revision__rating=rating)
            .order_by("-id")
            .values("reason", "by__name", "revision__number"),
            "return_requests": requests_of(rating),
            "waived": waived_papers(rating),
            "feedback": feedback_of(rating),
            "may_staff": turn and may_staff(user, rating),
        }
        if turn and user in reviewers[turn - 1 :]:
            context |= {
                "offered": ["sign_off", "send_back", way],
                "why_not": why_not_review(user, rating, revision),
            }
    return render(request, "committee/reviews.html", context)


def withdraw(request: SignedInRequest, rating: Rating) -> tuple[WithdrawalForm, HttpResponse | None]:
    """The team's form for getting its rating back, and the answer if it was sent and accepted."""
    form = WithdrawalForm(rating, sent(request, "take_back") or sent(request, "ask_back"))
    if sent(request, "take_back"):
        if run_if_valid(request, form, partial(take_back, request.user), _("The worksheet is open again.")):
            return form, redirect("worksheet:edit", rating.pk)
    elif run_if_valid(request, form, partial(ask_for_return, request.user), _("Your request is recorded.")):
        return form, redirect(request.path)
    return form, None


def _last_read(rating: Rating, revision: Revision, request: SignedInRequest) -> Revision | None:
    """The revision to compare with: the last one that this person reviewed, or else the one before."""
    older = rating.revisions.filter(number__lt=revision.number).order_by("number")
    return older.filter(reviews__reviewer=request.user).last() or older.last()
