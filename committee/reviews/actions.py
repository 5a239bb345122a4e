"""The three reviews (art. 23): team, department and company, in that order, by three different people."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import User
from committee.meetings.conveners import asked_to_convene
from committee.models import Review
from committee.reviews.referrals import reopen_worksheet, why_not_current
from core.audit import Event, action, seal
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.models import Participant, Rating, Revision, Stage
from ratings.stages import move_to
from ratings.team.authors import authors_of
from ratings.team.conflicts import recused_ids, why_recused_or_undeclared
from ratings.team.staffing import reviewers_of, reviewing_roles

SIGNED_OFF = Event("review.signed_off", _("Signed off a review"))
SENT_BACK = Event("review.sent_back", _("Sent a revision back in review"))


@action
def sign_off(actor: User, revision: Revision, comment: str = "") -> Review:
    rating, level = _turn_of(actor, revision)
    review = Review(revision=revision, level=level, reviewer=actor, approved=True, comment=comment.strip())
    _seal(SIGNED_OFF, review)
    if level == len(Participant.REVIEWS):
        move_to(actor, rating, Stage.COMMITTEE)
        conveners = asked_to_convene([rating])[rating.pk]
        notify(conveners, _("Put a rating on a meeting's agenda"), reverse("committee:schedule"))
    elif following := reviewers_of(rating)[level]:
        notify([following], _("Review a rating"), reverse("committee:reviews", args=[rating.pk]))
    return review


@action
def send_back(actor: User, revision: Revision, comment: str) -> Review:
    """The team's next submission is a new revision, which needs all three reviews again."""
    rating, level = _turn_of(actor, revision)
    if not comment.strip():
        raise Refusal(_("Say what the team should change."))
    review = Review(revision=revision, level=level, reviewer=actor, approved=False, comment=comment.strip())
    _seal(SENT_BACK, review)
    reopen_worksheet(actor, rating, review.comment)
    return review


def why_not_review(user: User, rating: Rating, revision: Revision) -> str | None:
    given = list(revision.reviews.values_list("reviewer", flat=True))
    if user.pk in given:
        return str(_("You have already reviewed this revision."))
    if reason := why_not_current(rating, revision, Stage.REVIEW):
        return reason
    capacity = Participant.REVIEWS[len(given)]
    if reviewers_of(rating)[len(given)] != user:
        return _("It is not your turn. Next: %(level)s.") % {"level": capacity.label}
    authors, on_team = authors_of([rating.pk])[rating.pk], rating.team.filter(id=user.pk).exists()
    if not can_give(user, capacity, authors, on_team=on_team):
        return str(_("You cannot give this review. The team or compliance must name another reviewer."))
    return why_recused_or_undeclared(user, rating)


def can_give(reviewer: User, capacity: Participant.Capacity, authors: set[int], *, on_team: bool) -> bool:
    """Stepping off the team does not let one of the worksheet's authors give its later reviews."""
    if capacity != Participant.Capacity.TEAM_REVIEW and reviewer.pk in authors:
        return False
    return reviewer.has_role(*reviewing_roles(capacity, on_team=on_team))


def _turn_of(actor: User, revision: Revision) -> tuple[Rating, int]:
    rating = Rating.objects.get(id=revision.rating_id)
    if actor.pk in recused_ids(rating):
        raise Forbidden(_("You are recused from this rating."))
    if actor not in reviewers_of(rating):
        raise Forbidden(_("Only this rating's reviewers can do this."))
    refuse_if(why_not_review(actor, rating, revision))
    return rating, revision.reviews.count() + 1


def _seal(event: Event, review: Review) -> None:
    after = {"revision": review.revision.number, "level": review.level, "comment": review.comment}
    seal(review.reviewer, event, review, rating_id=review.revision.rating_id, after=after)
