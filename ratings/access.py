"""Who may see and work on a rating. One that a person may not see answers 404, like one that is not there."""

from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from accounts.models import Role, User
from core.refusals import Forbidden
from ratings.models import Declaration, Participant, Rating


def visible_rating(user: User, rating_id: int) -> Rating:
    """Load a rating for a page that the whole agency may see once the report is issued."""
    return _among(Rating.objects.visible_to(user), user, rating_id)


def internal_rating(user: User, rating_id: int) -> Rating:
    """For the internal file: drafts, source files, reviews, ballots and minutes."""
    return _among(Rating.objects.open_to(user), user, rating_id)


def known_rating(user: User, rating_id: int) -> Rating:
    """For a page that shows a rating's people and stage, and nothing of its grade or file."""
    return _among(Rating.objects.known_to(user), user, rating_id)


def on_team(user: User, rating: Rating) -> bool:
    place = {"participants__user": user, "participants__capacity": Participant.Capacity.TEAM}
    return (
        user.has_role(Role.ANALYST)
        and Rating.objects.assigned_to(user).filter(id=rating.pk, **place).exists()
    )


def require_team(user: User, rating: Rating) -> None:
    if not on_team(user, rating):
        raise Forbidden(_("Only the rating's team can do this."))


def _among(ratings: QuerySet[Rating], user: User, rating_id: int) -> Rating:
    if rating := ratings.select_related("issuer", "version", "lead").filter(id=rating_id).first():
        return rating
    if Declaration.objects.filter(rating__id=rating_id, user=user).exclude(ground="").exists():
        raise Forbidden(_("You are recused from this rating."))
    raise Http404
