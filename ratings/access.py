"""Who may see and work on a rating. One that a person may not see answers 404, like one that is not there."""

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from accounts.models import Role, User
from accounts.refusals import Forbidden
from ratings.models import Rating


def visible_rating(user: User, rating_id: int) -> Rating:
    """For what issue makes public within the agency: the grade, the final revision and the report."""
    ratings = Rating.objects.visible_to(user).select_related("issuer", "version", "lead")
    return get_object_or_404(ratings, id=rating_id)


def internal_rating(user: User, rating_id: int) -> Rating:
    """For the internal file: drafts, source files, reviews, ballots and minutes."""
    ratings = Rating.objects.open_to(user).select_related("issuer", "version", "lead")
    return get_object_or_404(ratings, id=rating_id)


def on_team(user: User, rating: Rating) -> bool:
    return user.has_role(Role.ANALYST) and rating.team.filter(id=user.pk).exists()


def require_team(user: User, rating: Rating) -> None:
    if not on_team(user, rating):
        raise Forbidden(_("Only the rating's team can do this."))
