"""Flags on the home page, until a new rating of the issuer is under way."""

from collections.abc import Iterator

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from ratings.models import Issuer, Participant, Rating, UsualTeam
from ratings.support.flags import flags_among


def flags_waiting_for(user: User) -> list[Waiting]:
    if not user.has_role(Role.ANALYST, Role.HEAD):
        return []
    issuers = Issuer.objects.exclude(id__in=Rating.objects.in_progress().values("issuer"))
    if user.has_role(Role.HEAD):
        return list(_tasks(Role.HEAD, issuers))
    # An imported rating had no team here, so its usual team stands in.
    rated = Rating.objects.assigned_to(user).filter(
        standing__isnull=False, participants__user=user, participants__capacity=Participant.Capacity.TEAM
    )
    usual = UsualTeam.objects.filter(Q(lead=user) | Q(members=user))
    own = Q(id__in=rated.values("issuer")) | Q(id__in=usual.values("issuer"))
    return list(_tasks(Role.ANALYST, issuers.filter(own)))


def _tasks(role: Role, issuers: QuerySet[Issuer]) -> Iterator[Waiting]:
    for flag in flags_among(issuers.values("id"), SHOWN):
        task = _("Review a guaranteed bond") if flag.bond else _("Review a supported rating")
        yield Waiting(role, task, str(flag.issuer), flag.issuer.get_absolute_url(), str(flag))
