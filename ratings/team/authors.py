"""Who has worked on a rating. Stepping off the team does not make them independent of it."""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import QuerySet

from accounts.models import User
from core.prepared import Prepared
from ratings.models import Author, Rating, TeamService


def add_author(actor: User, rating: Rating) -> None:
    """Every action that logs a `worksheet.…` event calls this; `verify` checks that the two agree."""
    if not _authorship(rating.pk, actor.pk):
        Author.objects.bulk_create([Author(rating=rating, user=actor)], ignore_conflicts=True)


@Prepared
def _authorship(rating_id: int, user_id: int) -> QuerySet[Author, int]:
    return Author.objects.filter(rating=rating_id, user=user_id).values_list("pk", flat=True)


def note_team_service(rating: Rating) -> None:
    """Call it when the team changes or someone declares. One who was named by mistake never saw the file."""
    cleared = rating.team.filter(id__in=rating.declarations.filter(ground="").values("user"))
    rows = [TeamService(rating=rating, user=person) for person in cleared]
    TeamService.objects.bulk_create(rows, ignore_conflicts=True)


@Prepared
def team_members(rating_id: int) -> QuerySet[User]:
    return Rating(id=rating_id).team


def authors_of(rating_ids: Iterable[int]) -> defaultdict[int, set[int]]:
    """By rating, the ids of those who wrote in its worksheet or have ever served on its team."""
    authors = defaultdict(set)
    for rating_id, user_id in _authors(*rating_ids):
        authors[rating_id].add(user_id)
    return authors


@Prepared
def _authors(*rating_ids: int) -> QuerySet[Author, tuple[int, int]]:
    wrote = Author.objects.filter(rating__in=rating_ids).values_list("rating", "user")
    return wrote.union(TeamService.objects.filter(rating__in=rating_ids).values_list("rating", "user"))
