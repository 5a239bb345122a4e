"""Who may see and work on a rating. One that a person may not see answers 404, like one that is not there."""

from collections.abc import Callable

from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from accounts.models import Role, User
from core.prepared import Prepared
from core.refusals import Forbidden
from ratings.models import Participant, Rating
from ratings.models.ratings import RatingQuerySet, conflicted

Rule = Callable[[RatingQuerySet, User], RatingQuerySet]


class MustDeclare(Forbidden):
    """The person has a place on the rating. A page that lets this pass leads them to their declaration."""

    def __init__(self, rating_id: int) -> None:
        super().__init__(_("Declare first whether you have a conflict of interest."))
        self.rating_id = rating_id


def visible_rating(user: User, rating_id: int) -> Rating:
    """Load a rating for a page that the whole agency may see once the report is issued."""
    return _among(RatingQuerySet.visible_to, user, rating_id)


def internal_rating(user: User, rating_id: int) -> Rating:
    """For the internal file: drafts, source files, reviews, ballots and minutes."""
    return _among(RatingQuerySet.open_to, user, rating_id)


def known_rating(user: User, rating_id: int) -> Rating:
    """For a page that shows a rating's people and stage, and nothing of its grade or file."""
    return _among(RatingQuerySet.known_to, user, rating_id)


def on_team(user: User, rating: Rating) -> bool:
    """False until they have declared."""
    return user.has_role(Role.ANALYST) and _passes(_worked_on_by, user, rating)


def is_open_to(user: User, rating: Rating) -> bool:
    """Whether this person may read its internal file."""
    return _passes(RatingQuerySet.open_to, user, rating)


def require_team(user: User, rating: Rating) -> None:
    if not on_team(user, rating):
        require_declaration(user, rating.pk)
        raise Forbidden(_("Only the rating's team can do this."))


def require_declaration(user: User, rating_id: int) -> None:
    """Stop someone who has a place on a rating in progress and has yet to declare."""
    if Rating.objects.assigned_to(user).in_progress().filter(id=rating_id).exclude(declarations__user=user):
        raise MustDeclare(rating_id)


def _worked_on_by(ratings: RatingQuerySet, user: User) -> RatingQuerySet:
    place = {"participants__user": user, "participants__capacity": Participant.Capacity.TEAM}
    return ratings.open_to(user).filter(**place)


@Prepared
def _allowed(
    rating_id: int, user_id: int, *, rule: Rule, roles: tuple[Role, ...], whole: bool
) -> QuerySet[Rating]:
    """A rule reads only a person's id and roles, so one query serves all who have the same roles."""
    ratings = rule(RatingQuerySet(Rating), person_with(user_id, roles)).filter(id=rating_id)
    if not whole:
        return ratings.only("id")
    return ratings.select_related("issuer", "version", "lead").defer("version__source")


def person_with(user_id: int, roles: tuple[Role, ...]) -> User:
    """Stands in for anyone with these roles while a query is prepared."""
    return User(pk=user_id, is_active=bool(roles), **{f"is_{role}": True for role in roles})


def roles_of(user: User) -> tuple[Role, ...]:
    return tuple(user.roles) if user.is_active else ()


def _passes(rule: Rule, user: User, rating: Rating) -> bool:
    return bool(_allowed(rating.pk, user.pk, rule=rule, roles=roles_of(user), whole=False))


def _among(rule: Rule, user: User, rating_id: int) -> Rating:
    if rating := _allowed.first(rating_id, user.pk, rule=rule, roles=roles_of(user), whole=True):
        return rating
    require_declaration(user, rating_id)
    # Only someone who was on the rating learns why: to the rest, even its existence is confidential.
    recused = Rating.objects.filter(conflicted(user), id=rating_id)
    if recused.filter(declarations__user=user) or recused.filter(participants__user=user):
        raise Forbidden(_("You are recused from this rating."))
    raise Http404
