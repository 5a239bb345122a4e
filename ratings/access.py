"""Who may see and work on a rating. One that a person may not see answers 404, like one that is not there."""

from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from accounts.models import Role, User
from core.refusals import Forbidden
from ratings.models import Participant, Rating
from ratings.models.ratings import conflicted


class MustDeclare(Forbidden):
    """The person has a place on the rating. A page that lets this pass leads them to their declaration."""

    def __init__(self, rating_id: int) -> None:
        super().__init__(_("Declare first whether you have a conflict of interest."))
        self.rating_id = rating_id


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
    """False until they have declared."""
    place = {"participants__user": user, "participants__capacity": Participant.Capacity.TEAM}
    return user.has_role(Role.ANALYST) and Rating.objects.open_to(user).filter(id=rating.pk, **place).exists()


def require_team(user: User, rating: Rating) -> None:
    if not on_team(user, rating):
        require_declaration(user, rating.pk)
        raise Forbidden(_("Only the rating's team can do this."))


def require_declaration(user: User, rating_id: int) -> None:
    """Stop someone who has a place on a rating in progress and has yet to declare."""
    if Rating.objects.assigned_to(user).in_progress().filter(id=rating_id).exclude(declarations__user=user):
        raise MustDeclare(rating_id)


def _among(ratings: QuerySet[Rating], user: User, rating_id: int) -> Rating:
    if rating := ratings.select_related("issuer", "version", "lead").filter(id=rating_id).first():
        return rating
    require_declaration(user, rating_id)
    # Only someone who was on the rating learns why: to the rest, even its existence is confidential.
    recused = Rating.objects.filter(conflicted(user), id=rating_id)
    if recused.filter(declarations__user=user) or recused.filter(participants__user=user):
        raise Forbidden(_("You are recused from this rating."))
    raise Http404
