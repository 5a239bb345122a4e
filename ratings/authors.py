"""Who has worked on a rating's worksheet. Stepping off the team does not make them independent of it."""

from collections import defaultdict
from collections.abc import Iterable

from accounts.models import AuditEntry


def authors_of(rating_ids: Iterable[int]) -> defaultdict[int | None, set[int]]:
    """By rating, the ids of those who opened, changed or submitted its worksheet."""
    entries = AuditEntry.objects.filter(rating_id__in=rating_ids, event__startswith="worksheet.")
    authors = defaultdict(set)
    for rating_id, actor_id in entries.order_by().values_list("rating_id", "actor_id").distinct():
        authors[rating_id].add(actor_id)
    return authors
