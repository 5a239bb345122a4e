"""Who has worked on a rating. Stepping off the team does not make them independent of it."""

from collections import defaultdict
from collections.abc import Iterable

from accounts.models import User
from ratings.models import Author, Rating, TeamService


def add_author(actor: User, rating: Rating) -> None:
    """Every action that logs a `worksheet.…` event calls this; `verify` checks that the two agree."""
    Author.objects.bulk_create([Author(rating=rating, user=actor)], ignore_conflicts=True)


def note_team_service(rating: Rating) -> None:
    """Call it when the team changes or someone declares. One who was named by mistake never saw the file."""
    cleared = rating.team.filter(id__in=rating.declarations.filter(ground="").values("user"))
    rows = [TeamService(rating=rating, user=person) for person in cleared]
    TeamService.objects.bulk_create(rows, ignore_conflicts=True)


def authors_of(rating_ids: Iterable[int]) -> defaultdict[int, set[int]]:
    """By rating, the ids of those who wrote in its worksheet or have ever served on its team."""
    ids = list(rating_ids)
    wrote = Author.objects.filter(rating__in=ids).values_list("rating", "user")
    served = TeamService.objects.filter(rating__in=ids).values_list("rating", "user")
    authors = defaultdict(set)
    for rating_id, user_id in wrote.union(served):
        authors[rating_id].add(user_id)
    return authors
