"""Who can vote on an agenda item, and who chairs it, as things stand now."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db import models
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import Agency, Role, User
from accounts.models.agency import Rules
from committee.models import AgendaItem, Ballot
from committee.models.rounds import votes_needed
from core import clock
from core.prepared import Prepared
from ratings.models import Participant, Rating
from ratings.team.authors import authors_of
from ratings.team.conflicts import declarers, recused_by_rating


class Exclusion(models.TextChoices):
    """Why someone on the attendance list has no vote on a rating."""

    RECUSED = "recused", _("Recused")
    LEFT = "left", _("No longer a committee member")
    TEAM = "team", _("On the rating's team")


@dataclass(frozen=True)
class Seat:
    person: User
    exclusion: Exclusion | None
    declared: bool


@dataclass(frozen=True)
class Sitting:
    item: AgendaItem
    # The open round's rules, or else the agency's.
    rules: Rules
    seats: list[Seat]
    # The ids of all who are or were on its team, or are recused. They have no say in who hears it.
    barred: set[int]

    @cached_property
    def voters(self) -> list[User]:
        return [seat.person for seat in self.seats if not seat.exclusion]

    @property
    def chair(self) -> User | None:
        return next((voter for voter in self.voters if voter.pk == self.item.chair_id), None)

    @property
    def has_quorum(self) -> bool:
        return len(self.voters) >= self.rules["quorum"]

    @property
    def needed(self) -> int:
        return votes_needed(len(self.voters), self.rules)

    @property
    def lacks_chair_or_quorum(self) -> bool:
        return not (self.chair and self.has_quorum)

    def seat_of(self, user: User) -> Seat | None:
        return next((seat for seat in self.seats if seat.person == user), None)

    def why_no_quorum(self) -> str | None:
        if self.has_quorum:
            return None
        return _(
            "No quorum: %(voters)s can vote on this rating, and %(quorum)s are needed. Add members to the "
            "meeting, or ask an administrator to appoint more or to lower the quorum."
        ) % {"voters": len(self.voters), "quorum": self.rules["quorum"]}

    def why_no_round(self) -> str | None:
        if self.chair is None and self.voters:
            return str(_("The chair cannot act on this rating. A member must take the chair first."))
        if self.item.meeting.date > clock.today():
            return _("The meeting is on %(date)s. Its chair can bring it forward.") % {
                "date": self.item.meeting.date
            }
        return self.why_no_quorum()


def sittings(items: QuerySet[AgendaItem]) -> list[Sitting]:
    """In a fixed number of queries, however many items there are."""
    return _sittings(list(_with_people(items)))


def teams_of(rating_ids: Collection[int]) -> defaultdict[int, set[int]]:
    """By rating, who is or was on its team: stepping off it makes nobody independent."""
    teams = authors_of(rating_ids)
    for rating_id, user_id in _team_places(*rating_ids):
        teams[rating_id].add(user_id)
    return teams


def sitting_of(rating: Rating) -> Sitting | None:
    """None while the rating is on no meeting's agenda."""
    return next(iter(_sittings(_open_item(rating.pk))), None)


def reread(item: AgendaItem) -> Sitting:
    return sittings(AgendaItem.objects.filter(id=item.pk))[0]


def seat_members(item: AgendaItem, members: Iterable[User]) -> None:
    """Set who attends, and with that who may see the rating. Whoever has voted on it keeps sight of it."""
    item.attending.set(members)
    inside = set(User.objects.filter(agenda_items__rating=item.rating_id).values_list("id", flat=True))
    inside |= set(Ballot.objects.filter(round__rating=item.rating_id).values_list("voter", flat=True))
    place = {"rating_id": item.rating_id, "capacity": Participant.Capacity.MEETING}
    Participant.objects.filter(**place).exclude(user__in=inside).delete()
    places = [Participant(user_id=user_id, **place) for user_id in sorted(inside)]
    Participant.objects.bulk_create(places, ignore_conflicts=True)


def decide_url(rating_id: int) -> str:
    return reverse("committee:decide", args=[rating_id])


def _with_people(items: QuerySet[AgendaItem]) -> QuerySet[AgendaItem]:
    return items.select_related("meeting", "rating__issuer", "open_round").prefetch_related("attending")


@Prepared
def _open_item(rating_id: int) -> QuerySet[AgendaItem]:
    return _with_people(AgendaItem.objects.filter(rating=rating_id, state=AgendaItem.State.OPEN))


@Prepared
def _team_places(*rating_ids: int) -> QuerySet[Participant, tuple[int, int]]:
    places = Participant.objects.filter(rating__in=rating_ids, capacity=Participant.Capacity.TEAM)
    return places.values_list("rating", "user")


def _sittings(items: list[AgendaItem]) -> list[Sitting]:
    if not items:
        return []
    ids = [item.rating_id for item in items]
    current, teams, declared = Agency.current().rules, teams_of(ids), set(declarers(*ids))
    recused = recused_by_rating([item.rating for item in items])
    return [
        _sitting(item, teams[item.rating_id], recused[item.rating_id], declared, current) for item in items
    ]


def _sitting(
    item: AgendaItem, team: set[int], recused: set[int], declared: set[tuple[int, int]], current: Rules
) -> Sitting:
    rules = item.open_round.rules if item.open_round else current

    def exclusion(person: User) -> Exclusion | None:
        if person.pk in recused:
            return Exclusion.RECUSED
        if not person.has_role(Role.MEMBER):
            return Exclusion.LEFT
        return Exclusion.TEAM if person.pk in team and not rules["team_may_vote"] else None

    seats = [Seat(one, exclusion(one), (item.rating_id, one.pk) in declared) for one in item.attending.all()]
    return Sitting(item, rules, seats, team | recused)
