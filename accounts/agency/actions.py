"""The agency's settings, and whether it has the people that they call for."""

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Agency, Role, User
from accounts.people.actions import save_valid
from core.audit import Event, action, changes, record
from core.files.storage import keep_file
from core.models import StoredFile

UPDATED = Event("agency.updated", _("Changed the agency's settings"))


@action
def update_agency(actor: User | None, **settings: object) -> Agency:
    """Change any of `Agency`'s fields. A new `logo` or `seal` is what `write_file` returned."""
    if actor:
        require_role(actor, Role.ADMINISTRATOR)
    agency = Agency.current()
    for picture in settings.values():
        if isinstance(picture, StoredFile) and picture.pk is None:
            keep_file(actor, picture)
    before, after = changes({name: getattr(agency, name) for name in settings}, settings)
    for name, value in settings.items():
        setattr(agency, name, value)
    save_valid(agency)
    if after:
        record(actor, UPDATED, agency, before=before, after=after)
    return agency


def staffing_warnings(agency: Agency) -> list[str]:
    """What would stop a rating on its way, with the people who are active now."""
    people = list(User.objects.filter(is_active=True))
    analysts, reviewers, members = (
        {person for person in people if person.has_role(role)}
        for role in (Role.ANALYST, Role.REVIEWER, Role.MEMBER)
    )
    warnings = []
    if len(analysts) < agency.min_team_size:
        message = _("A team needs %(needed)s analysts, and the agency has %(count)s.")
        warnings.append(message % {"needed": agency.min_team_size, "count": len(analysts)})
    if _left_beside_team(agency, analysts, reviewers) < 2:
        warnings.append(str(_("The three reviews need two reviewers who are not on the team.")))
    voters = len(members) if agency.team_may_vote else _left_beside_team(agency, analysts, members)
    if voters < agency.quorum:
        message = _(
            "The quorum is %(needed)s, but at most %(count)s committee members could vote on a rating. "
            "Add members or lower the quorum."
        )
        warnings.append(message % {"needed": agency.quorum, "count": voters})
    if not any(person.is_compliance for person in people):
        warnings.append(str(_("Nobody holds the compliance role.")))
    return warnings


def _left_beside_team(agency: Agency, analysts: set[User], group: set[User]) -> int:
    """How many of the group stay outside a team that is drawn from other analysts first."""
    drawn = max(0, agency.min_team_size - len(analysts - group))
    return len(group) - min(drawn, len(analysts & group))
