"""A meeting's agenda as one person may see it."""

from typing import Any

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet, Subquery

from accounts.models import Role, User
from accounts.models.people import OVERSEEING_ROLES, WORKING_ROLES
from committee.models import AgendaItem, Ballot, Decision, Meeting, Round
from core.prepared import Prepared
from core.queries import ExistsByRow
from ratings.access import person_with, roles_of
from ratings.models import Declaration, Rating
from ratings.models.ratings import conflicted

Items = QuerySet[Any]


def meetings_of(user: User) -> QuerySet[Meeting]:
    if user.has_role(*OVERSEEING_ROLES):
        return Meeting.objects.all()
    if not user.has_role(*WORKING_ROLES):
        return Meeting.objects.none()
    return Meeting.objects.filter(Q(*_ways_in(user, ExistsByRow), _connector=Q.OR))


def latest_meetings_of(user: User, count: int) -> QuerySet[Meeting]:
    """The latest by each way in are found apart: no one plan suits both a veteran and a newcomer."""
    if user.has_role(*OVERSEEING_ROLES) or not user.has_role(*WORKING_ROLES):
        return meetings_of(user).order_by("-date", "-id")
    latest = Meeting.objects.order_by("-date", "-id")
    ways = (latest.filter(way).values_list("id", flat=True)[:count] for way in _ways_in(user, Exists))
    return latest.filter(id__in={pk for ids in ways for pk in ids})


def _ways_in(user: User, exists: type[Exists]) -> list[Q]:
    attends = Meeting.attending.through.objects.filter(meeting=OuterRef("pk"), user=user)
    placed = AgendaItem.objects.filter(meeting=OuterRef("pk"), rating__participants__user=user)
    placed = placed.filter(_rating_in(Rating.objects.assigned_to(user)))
    return [Q(convener=user), Q(exists(attends)), Q(exists(placed))]


def takes_part_in(user: User, meeting: Meeting) -> bool:
    """Unlike a team that only has a rating on the agenda."""
    return (
        user.has_role(*OVERSEEING_ROLES) or user.pk == meeting.convener_id or user in meeting.attending.all()
    )


def items_known_to(user: User) -> Items:
    """Those whose name, people and progress this person may know. Only `readable` ones may show a grade."""
    items = AgendaItem.objects.select_related("rating__issuer")
    if not user.has_role(*OVERSEEING_ROLES):
        convened = Q(_rating_in(Rating.objects.filter(~conflicted(user))), meeting__convener=user)
        items = items.filter(Q(_rating_in(Rating.objects.assigned_to(user))) | convened)
    return items.annotate(
        readable=_rating_in(Rating.objects.open_to(user)), frozen_names=F("revision__frozen_names")
    )


def agenda_of(user: User, meeting_id: int) -> list[Any]:
    """In one query, because pages poll it. Each item is also marked with what it awaits from this person."""
    found = _agenda(meeting_id, user.pk, roles=roles_of(user))
    for item in found:
        sits = item.state == AgendaItem.State.OPEN and item.seated and item.placed and user.is_member
        item.to_declare = sits and not item.declared
        item.to_vote = sits and not item.voted and user.pk in getattr(item.open_round, "voter_ids", ())
        item.to_come = sits and item.open_round is None
    return found


@Prepared
def _agenda(meeting_id: int, user_id: int, *, roles: tuple[Role, ...]) -> Items:
    user = person_with(user_id, roles)
    cast = Ballot.objects.filter(round=OuterRef("open_round"))
    seated = AgendaItem.attending.through.objects.filter(agendaitem=OuterRef("pk"), user=user)
    items: Items = (
        items_known_to(user)
        .filter(meeting=meeting_id)
        .select_related("open_round__motion")
        .annotate(
            placed=_rating_in(Rating.objects.assigned_to(user)),
            seated=Exists(seated),
            declared=Exists(Declaration.objects.filter(rating=OuterRef("rating"), user=user)),
            voted=Exists(cast.filter(voter=user)),
            ballots_cast=Subquery(cast.order_by().values("round").annotate(n=Count("id")).values("n")),
            final_grade=Subquery(Decision.objects.filter(round__item=OuterRef("pk")).values("grade")),
            on_appeal=Exists(
                Decision.objects.filter(rating=OuterRef("rating"), revision__lt=OuterRef("revision"))
            ),
            rounds_held=Exists(Round.objects.filter(item=OuterRef("pk"))),
        )
    )
    return items


def next_among(items: list[Any], after: int | None = None) -> int | None:
    """The id of the rating that a member should turn to after the one given, going round the agenda."""
    place = max((index for index, item in enumerate(items) if item.rating_id == after), default=-1)
    later, earlier = items[place + 1 :], items[: max(place, 0)]
    due = [item for item in later if item.to_vote or item.to_come] + [one for one in earlier if one.to_vote]
    return int(due[0].rating_id) if due else None


def news_of(items: list[Any]) -> str:
    """Changes whenever the agenda would look different."""
    return "-".join(
        f"{item.pk}{item.state[0]}{item.open_round_id or 0}.{item.ballots_cast or 0}" for item in items
    )


def _rating_in(ratings: QuerySet[Rating]) -> Exists:
    return ExistsByRow(ratings.filter(id=OuterRef("rating")))
