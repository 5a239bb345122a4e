"""Flags on the home page, until a new rating of the issuer is under way."""

from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from core.queries import ExistsByRow
from ratings.models import Participant, Rating, UsualTeam
from ratings.support.flags import current_flags


def flags_waiting_for(user: User) -> list[Waiting]:
    if not user.has_role(Role.ANALYST, Role.HEAD):
        return []
    flags = current_flags().exclude(issuer__in=Rating.objects.in_progress().values("issuer"))
    role = Role.HEAD if user.has_role(Role.HEAD) else Role.ANALYST
    if role == Role.ANALYST:
        # An imported rating had no team here, so its usual team stands in.
        places = Participant.objects.filter(user=user, capacity=Participant.Capacity.TEAM)
        on_team = places.filter(rating__standing__issuer=OuterRef("issuer"))
        usual = UsualTeam.objects.filter(Q(lead=user) | Q(members=user), issuer=OuterRef("issuer"))
        flags = flags.filter(Q(ExistsByRow(on_team)) | Q(Exists(usual)))
    return [
        Waiting(
            role,
            _("Review a guaranteed bond") if flag.bond_id else _("Review a supported rating"),
            str(flag.issuer),
            flag.issuer.get_absolute_url(),
            str(flag),
        )
        for flag in flags[:SHOWN]
    ]
