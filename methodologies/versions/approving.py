"""Put a draft in force, and retire a version."""

from datetime import date

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import require_role
from accounts.models import Role, User
from core import clock
from core.audit import Event, action, seal
from core.refusals import Refusal, refuse_if
from methodologies.drafts.actions import NOT_A_DRAFT, STALE
from methodologies.impact.running import current_test
from methodologies.models import Approval, MethodologyVersion, Retirement, State
from methodologies.versions.faults import checked, describe_faults

APPROVED = Event("methodology.approved", _("Approved a methodology version"))
RETIRED = Event("methodology.retired", _("Retired a methodology version"))


def why_not_ready(draft: MethodologyVersion) -> StrOrPromise | None:
    """What stops anyone from approving the draft."""
    if not draft.is_draft:
        return NOT_A_DRAFT
    if draft.family.approved().filter(number__gt=draft.number).exists():
        return _("A later version has been approved. Copy this draft to carry on with it.")
    outcome = checked(draft.source)
    if outcome.definition is None:
        faults = " ".join(describe_faults(outcome.faults, draft.source))
        return _("The draft does not pass today's checks. Correct it first: %(faults)s") % {"faults": faults}
    if not outcome.ok:
        return _("The draft no longer gives the results of its worked examples. Update them first.")
    if current_test(draft) is None:
        return _("Approval needs an impact test of this exact draft.")
    return None


def why_not_approve(user: User, draft: MethodologyVersion) -> StrOrPromise | None:
    if draft.is_draft and draft.editors.filter(pk=user.pk).exists():
        return _("You worked on this draft, so another methodologist must approve it.")
    return why_not_ready(draft)


def earliest_start(draft: MethodologyVersion) -> date:
    predecessor = draft.predecessor
    return max(filter(None, [clock.today(), predecessor.effective_from if predecessor else None]))


@action
def approve_version(
    actor: User, draft: MethodologyVersion, seen: str, reason: str, effective_from: date | None = None
) -> Approval:
    """Approve the text whose SHA-256 is `seen`, from the day given or else the earliest possible."""
    require_role(actor, Role.METHODOLOGIST)
    draft.refresh_from_db()
    refuse_if(why_not_approve(actor, draft))
    refuse_if(None if seen == draft.sha256 else STALE)
    refuse_if(None if reason.strip() else _("Give the reason for the change (art. 39)."))
    earliest, test = earliest_start(draft), current_test(draft)
    starts = effective_from or earliest
    if starts < earliest:
        raise Refusal(_("This version cannot come into force before %(date)s.") % {"date": earliest})
    draft.effective_from = starts
    draft.save(update_fields=["effective_from"])
    approval = Approval(
        version=draft,
        name=str(draft),
        sha256=draft.sha256,
        effective_from=starts,
        approver=actor,
        reason=reason.strip(),
        impact_test=test,
    )
    details = {
        "version": str(draft),
        "sha256": draft.sha256,
        "effective_from": starts,
        "reason": approval.reason,
        "editors": list(draft.editors.all()),
        "impact_test": test,
        "impact": test.counts if test else None,
    }
    return seal(actor, APPROVED, approval, after=details)


@action
def retire_version(actor: User, version: MethodologyVersion, reason: str) -> Retirement:
    """From today no rating starts under it. One retired before its date leaves its predecessor in force."""
    require_role(actor, Role.METHODOLOGIST)
    version.refresh_from_db()
    if version.state not in (State.IN_FORCE, State.SCHEDULED):
        raise Refusal(_("Only a version that is in force, or about to be, can be retired."))
    refuse_if(None if reason.strip() else _("Give the reason for retiring it."))
    version.retired_on = today = clock.today()
    version.save(update_fields=["retired_on"])
    retirement = Retirement(version=version, retired_on=today, retired_by=actor, reason=reason.strip())
    return seal(actor, RETIRED, retirement, after={"version": str(version), "reason": retirement.reason})
