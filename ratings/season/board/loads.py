"""How much each analyst has on."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import Count

from accounts.models import Role, User
from ratings.history.surveillance import due_first, reminder_cutoff
from ratings.models import Participant, Rating
from ratings.season.board.owners import planned_lead


@dataclass(frozen=True)
class Load:
    analyst: User | None  # None for what no active analyst owns.
    to_start: int  # Due within the notice, or overdue.
    leading: int = 0
    assisting: int = 0


def loads() -> list[Load]:
    """The busiest first. It counts unissued ratings, so it is only for those who oversee them all."""
    under_way = Rating.objects.in_progress()
    waiting = (
        due_first()
        .filter(surveillance_due__lte=reminder_cutoff())
        .exclude(issuer__in=under_way.values("issuer"))
    )
    counted = waiting.order_by().values(owner=planned_lead()).annotate(count=Count("id"))
    to_start = {row["owner"]: row["count"] for row in counted}
    places = Participant.objects.filter(rating__in=under_way, capacity=Participant.Capacity.TEAM)
    on_teams = Counter((user, user == lead) for user, lead in places.values_list("user", "rating__lead"))
    found = [
        Load(one, to_start.pop(one.pk, 0), on_teams[one.pk, True], on_teams[one.pk, False])
        for one in User.objects.holding(Role.ANALYST)
    ]
    found.sort(key=lambda load: (-load.to_start - load.leading, -load.assisting))
    return [Load(None, sum(to_start.values())), *found] if to_start else found
