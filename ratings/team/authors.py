"""Who has worked on a rating's worksheet. Stepping off the team does not make them independent of it."""

from collections import defaultdict
from collections.abc import Iterable

from accounts.models import User
from ratings.models import Author, Rating


def add_author(actor: User, rating: Rating) -> None:
    """Every action that logs a `worksheet.…` event calls this; `verify` checks that the two agree."""
    Author.objects.bulk_create([Author(rating=rating, user=actor)], ignore_conflicts=True)


def authors_of(rating_ids: Iterable[int]) -> defaultdict[int, set[int]]:
    """By rating, the ids of those who opened, changed or submitted its worksheet."""
    authors = defaultdict(set)
    for rating_id, user_id in Author.objects.filter(rating__in=rating_ids).values_list("rating", "user"):
        authors[rating_id].add(user_id)
    return authors
