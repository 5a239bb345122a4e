"""The board as one person may see it: its rows, their filters and their order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Case, F, IntegerField, Q, QuerySet, When
from django.utils.translation import gettext_lazy as _

from accounts.models import OVERSEEING_ROLES, Role, User
from core import clock
from ratings.history.surveillance import NOTICE, due_first
from ratings.issuers.search import matching_issuers
from ratings.models import Prompt, Rating, Stage, Standing
from ratings.models.ratings import CLOSED_STAGES
from ratings.season.board.owners import assigned_lead, is_current, planned_lead
from ratings.support.flags import Flag, flags_by_issuer, is_flagged
from ratings.team.conflicts import conflicted_issuers

NOBODY, NOT_STARTED, UNDER_WAY, OVERDUE = "nobody", "not_started", "open", "overdue"
READ_AT_ONCE = 500
STAGES = [
    (NOT_STARTED, _("Not started")),
    (UNDER_WAY, _("In progress")),
    *((stage.value, stage.label) for stage in Stage if stage not in CLOSED_STAGES),
]
ATTENTION = {
    "falls": (_("May fall"), Q(prompted=1, issuer__prompt__move__lt=0)),
    "rises": (_("May rise"), Q(prompted=1, issuer__prompt__move__gt=0)),
    "flags": (_("New red flags"), Q(prompted=1, issuer__prompt__new_flag_count__gt=0)),
    "unscored": (_("Not re-scored"), Q(prompted=1, issuer__prompt__move=None)),
    "statements": (_("New statements"), Q(prompted=1)),
}
BACKERS = "backers"


@dataclass(frozen=True)
class Filters:
    q: str = ""
    owner: str = ""  # A person's id, or NOBODY.
    stage: str = ""
    due: str = ""  # A number of days, or OVERDUE.
    attention: str = ""
    order: str = ""  # "due" leaves the prompts where their dates put them.


@dataclass(frozen=True)
class Row:
    standing: Standing
    owner: User | None
    is_assigned: bool
    under_way: Rating | None
    prompt: Prompt | None
    backer_flags: list[Flag]

    @property
    def days_left(self) -> int:
        return (self.standing.surveillance_due - clock.today()).days

    @property
    def days_overdue(self) -> int:
        return max(-self.days_left, 0)

    @property
    def is_due_soon(self) -> bool:
        return self.days_left <= NOTICE.days

    @property
    def owner_has_left(self) -> bool:
        return self.owner is not None and not self.owner.has_role(Role.ANALYST)


class Board:
    """A rating in progress counts only for those who may know of it, in filters and order too."""

    def __init__(self, user: User) -> None:
        self.user = user
        self.oversees = user.has_role(*OVERSEEING_ROLES)
        self.under_way: QuerySet[Rating] = Rating.objects.known_to(user).in_progress()

    def issuer_ids(self, filters: Filters) -> QuerySet[Standing, int]:
        found = self._standings().filter(self._filter(filters))
        if filters.order != "due":
            urgency = Case(
                When(prompted=1, then="issuer__prompt__urgency"), default=0, output_field=IntegerField()
            )
            found = found.order_by(urgency.desc(), "surveillance_due", "id")
        return found.values_list("issuer", flat=True)

    def rows(self, issuer_ids: Sequence[int]) -> Iterator[Row]:
        """In the order given, with a few queries for each batch."""
        people = User.objects.in_bulk()
        for start in range(0, len(issuer_ids), READ_AT_ONCE):
            some = issuer_ids[start : start + READ_AT_ONCE]
            found = self._standings().filter(issuer__in=some).select_related("issuer__prompt")
            found = found.annotate(
                owner_id=F("planned"), assigned_id=assigned_lead(), has_prompt=F("prompted")
            )
            standings = {one.issuer_id: one for one in found}
            ratings = {one.issuer_id: one for one in self.under_way.filter(issuer__in=some).order_by("id")}
            flagged = flags_by_issuer(some)
            for standing in filter(None, map(standings.get, some)):
                rating, read = ratings.get(standing.issuer_id), vars(standing)
                yield Row(
                    standing,
                    people.get(rating.lead_id if rating else read["owner_id"]),
                    read["assigned_id"] is not None,
                    rating,
                    standing.issuer.prompt if read["has_prompt"] else None,
                    flagged.get(standing.issuer_id, []),
                )

    def _standings(self) -> QuerySet[Standing]:
        seen = is_current("prompt") & Q(issuer__prompt__year__isnull=False)
        seen &= ~Q(issuer__in=conflicted_issuers(self.user))
        if not self.user.has_role(Role.HEAD, Role.COMPLIANCE):
            seen &= self._owned_by(self.user.pk)
        planned = due_first().alias(planned=planned_lead())
        return planned.alias(prompted=Case(When(seen, then=1), default=0))

    def _begun(self, *conditions: Q) -> Q:
        return Q(issuer__in=self.under_way.filter(*conditions).values("issuer"))

    def _owned_by(self, person: int) -> Q:
        return self._begun(Q(lead=person)) | (Q(planned=person) & ~self._begun())

    def _filter(self, filters: Filters) -> Q:
        found = Q(issuer__in=matching_issuers(filters.q)) if filters.q else Q()
        if filters.owner == NOBODY:
            gone = User.objects.exclude(is_active=True, is_analyst=True)
            unowned = Q(planned=None) | Q(planned__in=gone.values("id"))
            found &= self._begun(Q(lead__in=gone)) | (unowned & ~self._begun())
        elif filters.owner:
            found &= self._owned_by(int(filters.owner))
        if filters.stage == NOT_STARTED:
            found &= ~self._begun()
        elif filters.stage:
            found &= self._begun(Q() if filters.stage == UNDER_WAY else Q(stage=filters.stage))
        if filters.due:
            days = -1 if filters.due == OVERDUE else int(filters.due)
            found &= Q(surveillance_due__lte=clock.today() + timedelta(days))
        if filters.attention == BACKERS:
            return found & is_flagged()
        return found & ATTENTION[filters.attention][1] if filters.attention else found
