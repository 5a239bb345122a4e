"""The people and methodology that a surveillance gets unless the head says otherwise."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from django.db.models import Q

from accounts.models import User
from ratings.models import Assignment, Bond, Issuer, Participant, Rating, Standing, UsualTeam
from ratings.season.board.owners import is_current


@dataclass
class Plan:
    lead: User | None = None
    team: list[User] = field(default_factory=list)  # Without the lead.
    reviewers: list[User | None] = field(default_factory=lambda: [None, None, None])
    methodology: str = ""  # Its key.
    under_way: Rating | None = None


def plans_for(issuer_ids: Collection[int], *, of_ratings_in_progress: bool = True) -> dict[int, Plan]:
    """The rating in progress's, else the head's assignment, else the last rating's, else the usual team."""
    people = User.objects.in_bulk()
    plans = {issuer: Plan() for issuer in issuer_ids}
    for usual in UsualTeam.objects.filter(issuer__in=issuer_ids).prefetch_related("members"):
        lead = people.get(usual.lead_id)
        plans[usual.issuer_id] = Plan(lead, list(usual.members.all()), methodology=usual.methodology)
    standings = Standing.objects.filter(issuer__in=issuer_ids)
    plans |= _of_ratings(Q(id__in=standings.values("rating")), people)
    for one in Assignment.objects.filter(
        issuer__in=standings.filter(is_current("assignment")).values("issuer")
    ):
        team, reviewers = [people[pk] for pk in one.team], [people.get(pk) for pk in one.reviewers]
        plans[one.issuer_id] = Plan(people[one.lead_id], team, reviewers, one.methodology)
    if of_ratings_in_progress:
        plans |= _of_ratings(Q(id__in=Rating.objects.in_progress().filter(issuer__in=issuer_ids)), people)
    return plans


def _of_ratings(which: Q, people: dict[int, User]) -> dict[int, Plan]:
    ratings = Rating.objects.filter(which).order_by("id")
    places: defaultdict[tuple[int, str], list[User]] = defaultdict(list)
    for rating_id, capacity, user in Participant.objects.filter(rating__in=ratings).values_list(
        "rating", "capacity", "user"
    ):
        places[rating_id, capacity].append(people[user])
    keys = dict(ratings.values_list("id", "version__key"))
    return {
        rating.issuer_id: Plan(
            people[rating.lead_id],
            [one for one in places[rating.pk, Participant.Capacity.TEAM] if one.pk != rating.lead_id],
            [next(iter(places[rating.pk, level]), None) for level in Participant.REVIEWS],
            keys.get(rating.pk, ""),
            rating if rating.in_progress else None,
        )
        for rating in ratings
    }


def bonds_to_follow(issuer: Issuer, previous: Rating | None) -> list[Bond]:
    """The live bonds that have a grade of ours, imported or not."""
    followed = ~Q(grade="") | Q(id__in=previous.bonds.values("id")) if previous else ~Q(grade="")
    return list(issuer.bonds.live().filter(followed))
