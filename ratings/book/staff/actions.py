"""Add the people of a staff list, and give each a link with which to choose a password."""

from dataclasses import dataclass

from django.conf import settings
from django.utils.translation import gettext as _

from accounts.access import require_role
from accounts.models import Role, User
from accounts.people.actions import create_person
from accounts.sign_in.passwords import issue_password_link
from core.audit import action
from core.jobs import enqueue
from core.refusals import Refusal
from ratings.book.staff.invitations import INVITATION_MAIL, awaits_password
from ratings.book.staff.plan import StaffPlan


@dataclass(frozen=True)
class Invitation:
    person: User
    # Blank where it is mailed, so that only its owner sees it.
    path: str


@action
def import_staff(actor: User, plan: StaffPlan, *, by_mail: bool) -> list[Invitation]:
    """All or nobody. Links last a day, so a repeat gives new ones to those who have yet to use theirs."""
    require_role(actor, Role.ADMINISTRATOR)
    if plan.findings.stop_the_import:
        raise Refusal(_("The files have faults or open questions, so nothing was stored."))
    waiting = awaiting_password(plan)
    invitations = []
    for person in [*(create_person(actor, **fields) for fields in plan.newcomers), *waiting]:
        is_mailed = by_mail and settings.EMAIL_HOST and person.email
        if is_mailed:
            enqueue(INVITATION_MAIL, person.pk, by=actor.pk, language=person.language)
        invitations.append(Invitation(person, "" if is_mailed else issue_password_link(actor, person)))
    return invitations


def awaiting_password(plan: StaffPlan) -> list[User]:
    listed = User.objects.filter(id__in=[person.pk for person in plan.already_here])
    return list(filter(awaits_password, listed))
