from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from core import clock
from core.queries import ExistsByRow
from ratings.history.surveillance import NOTICE, due_first, reminder_cutoff
from ratings.models import Declaration, Participant, Rating, Stage
from ratings.models.ratings import conflicted
from ratings.season.board.owners import assigned_lead, planned_lead
from ratings.team.eligibility import closed_to

Capacity = Participant.Capacity


def waiting_for(user: User) -> list[Waiting]:
    items = [*_declarations(user)] if user.has_role(Role.ANALYST, Role.REVIEWER) else []
    if user.has_role(Role.ANALYST):
        items += [*_worksheets(user), *_surveillance(user)]
    if user.has_role(Role.HEAD, Role.COMPLIANCE):
        items += _without_a_team(user)
    if user.has_role(Role.HEAD):
        own = {item.url for item in items}
        items += [item for item in _surveillance_to_assign(user) if item.url not in own]
    return items


def _declarations(user: User) -> Iterator[Waiting]:
    """A member's declaration is part of the committee's own task."""
    places = Participant.objects.filter(user=user, rating=OuterRef("pk"))
    declared = Declaration.objects.filter(user=user, rating=OuterRef("pk"))
    owed = (
        Rating.objects.assigned_to(user)
        .in_progress()
        .filter(Exists(places.exclude(capacity=Capacity.MEETING)), ~Exists(declared))
    )
    on_team = set(owed.filter(Exists(places.filter(capacity=Capacity.TEAM))).values_list("id", flat=True))
    for rating in owed.select_related("issuer").order_by("id")[:SHOWN]:
        role = Role.ANALYST if rating.pk in on_team or not user.is_reviewer else Role.REVIEWER
        yield Waiting(role, _("Declare conflicts of interest"), str(rating), rating.get_absolute_url())


def _worksheets(user: User) -> Iterator[Waiting]:
    mine = Rating.objects.assigned_to(user).filter(
        stage=Stage.WORKSHEET, participants__user=user, participants__capacity=Capacity.TEAM
    )
    for rating in mine.select_related("issuer").order_by("id")[:SHOWN]:
        task = _("Rework the returned worksheet") if rating.revision_id else _("Complete the worksheet")
        url = reverse("worksheet:edit", args=[rating.pk])
        yield Waiting(Role.ANALYST, task, str(rating), url, rating.get_kind_display())


def _surveillance(user: User) -> Iterator[Waiting]:
    was_on_team = Participant.objects.filter(user=user, rating=OuterRef("rating"), capacity=Capacity.TEAM)
    begun = Rating.objects.assigned_to(user).in_progress().filter(issuer=OuterRef("issuer"))
    mine = Q(planned=user.pk) | Q(ExistsByRow(was_on_team), assigned=None)
    due = due_first().alias(planned=planned_lead(), assigned=assigned_lead())
    first = list(due.filter(mine, ~Exists(begun), surveillance_due__lte=reminder_cutoff())[:SHOWN])
    closed = closed_to(user, [standing.issuer for standing in first])
    for standing in first:
        if standing.issuer in closed:
            continue
        url = reverse("ratings:start", query={"issuer": standing.issuer_id})
        task = _("Start the surveillance")
        yield Waiting(
            Role.ANALYST, task, str(standing.issuer), url, standing.grade, standing.surveillance_due
        )


def _surveillance_to_assign(user: User) -> Iterator[Waiting]:
    """The last team may have left or rotated off, and then nobody else is reminded."""
    begun = Rating.objects.in_progress().filter(issuer=OuterRef("issuer"))
    recused = Rating.objects.filter(conflicted(user), id=OuterRef("rating"))
    due = due_first().filter(~Exists(begun), ~ExistsByRow(recused), surveillance_due__lte=reminder_cutoff())
    # One that has been assigned comes back only when it is overdue, or its lead has gone.
    gone = User.objects.exclude(is_active=True, is_analyst=True).values("id")
    unattended = Q(assigned=None) | Q(assigned__in=gone) | Q(surveillance_due__lt=clock.today())
    due = due.alias(assigned=assigned_lead()).filter(unattended)
    first, task = list(due[: SHOWN + 1]), _("Assign the surveillance")
    if len(first) > SHOWN:
        # A season's worth is the board's work, and a part of the list would pass for the whole.
        subject = _("%(count)s ratings are overdue, or due soon and not assigned") % {"count": due.count()}
        url = reverse("ratings:due", query={"due": NOTICE.days})
        yield Waiting(Role.HEAD, task, subject, url, due=first[0].surveillance_due)
        return
    for standing in first:
        url = reverse("ratings:start", query={"issuer": standing.issuer_id})
        yield Waiting(Role.HEAD, task, str(standing.issuer), url, standing.grade, standing.surveillance_due)


def _without_a_team(user: User) -> Iterator[Waiting]:
    team = Participant.objects.filter(
        rating=OuterRef("pk"), capacity=Capacity.TEAM, user__is_active=True, user__is_analyst=True
    )
    role = Role.COMPLIANCE if user.is_compliance else Role.HEAD
    leaderless = ~Exists(team) if user.is_compliance else ~Exists(team.filter(user=OuterRef("lead")))
    ratings = Rating.objects.in_progress().filter(leaderless)
    if not user.is_compliance:
        ratings = ratings.exclude(conflicted(user))
    for rating in ratings.select_related("issuer")[:SHOWN]:
        url = reverse("ratings:people", args=[rating.pk])
        yield Waiting(role, _("Name a new team"), str(rating), url)
