"""Who usually rates an issuer, and by which methodology. It only suggests: each start checks the rules."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, changes, record
from core.refusals import Refusal
from methodologies.models import MethodologyVersion
from ratings.models import Issuer, UsualTeam

TEAM_SET = Event("issuer.usual_team", _("Set an issuer's usual team"))
SETTERS = (Role.HEAD, Role.COMPLIANCE)


@action
def set_usual_team(
    actor: User | None,
    issuer: Issuer,
    *,
    lead: User | None = None,
    members: Sequence[User] = (),
    methodology: str = "",
) -> UsualTeam:
    """`methodology` is a key. An actor of None is a command."""
    if actor:
        require_role(actor, *SETTERS)
    if methodology and not MethodologyVersion.objects.filter(key=methodology).exists():
        raise Refusal(_("Choose a methodology from the list."))
    others = sorted(set(members) - {lead}, key=lambda person: person.pk)
    if stranger := next((person for person in (lead, *others) if person and not person.is_analyst), None):
        raise Refusal(_("%(name)s is not an analyst.") % {"name": stranger.name})
    usual, _created = UsualTeam.objects.get_or_create(issuer=issuer)
    before = {
        "lead": usual.lead,
        "team": list(usual.members.order_by("id")),
        "methodology": usual.methodology,
    }
    was, now = changes(before, {"lead": lead, "team": others, "methodology": methodology})
    if now:
        usual.lead, usual.methodology = lead, methodology
        usual.save()
        usual.members.set(others)
        record(actor, TEAM_SET, issuer, before=was, after=now)
    return usual


def usual_people(usual: UsualTeam) -> list[User]:
    """The lead first."""
    return [*([usual.lead] if usual.lead else []), *usual.members.order_by("id")]


def usual_version(usual: UsualTeam) -> MethodologyVersion | None:
    return MethodologyVersion.objects.in_force().filter(key=usual.methodology).first()
