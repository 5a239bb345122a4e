"""Who usually rates an issuer, and by which methodology. It only suggests: each start checks the rules."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, changes, record
from core.audit.bulk import record_all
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
    others = _others(lead, members)
    _check(actor, [lead, *others], {methodology})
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


@action
def add_usual_teams(actor: User | None, teams: Sequence[tuple[UsualTeam, Sequence[User]]]) -> None:
    """As `set_usual_team`, for hundreds of issuers that have none. Each comes with its members."""
    staffed = [(usual, _others(usual.lead, members)) for usual, members in teams]
    people = [person for usual, others in staffed for person in (usual.lead, *others)]
    _check(actor, people, {usual.methodology for usual, _members in staffed})
    UsualTeam.objects.bulk_create([usual for usual, _members in staffed])
    member = UsualTeam.members.through
    member.objects.bulk_create(
        member(usualteam_id=usual.pk, user_id=person.pk) for usual, others in staffed for person in others
    )
    entries = []
    for usual, others in staffed:
        named = {"lead": usual.lead, "team": others, "methodology": usual.methodology}
        entries.append((usual.issuer, {name: value for name, value in named.items() if value}))
    record_all(actor, TEAM_SET, entries)


def _others(lead: User | None, members: Sequence[User]) -> list[User]:
    return sorted(set(members) - {lead}, key=lambda person: person.pk)


def _check(actor: User | None, people: Sequence[User | None], methodologies: set[str]) -> None:
    if actor:
        require_role(actor, *SETTERS)
    known = MethodologyVersion.objects.filter(key__in=methodologies).values_list("key", flat=True)
    if methodologies - {"", *known}:
        raise Refusal(_("Choose a methodology from the list."))
    if stranger := next((person for person in people if person and not person.is_analyst), None):
        raise Refusal(_("%(name)s is not an analyst.") % {"name": stranger.name})


def usual_people(usual: UsualTeam) -> list[User]:
    """The lead first."""
    return [*([usual.lead] if usual.lead else []), *usual.members.order_by("id")]


def usual_version(usual: UsualTeam) -> MethodologyVersion | None:
    return MethodologyVersion.objects.in_force().filter(key=usual.methodology).first()
