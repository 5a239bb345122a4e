"""Record and close the back-test of a large move, or the review of a large override."""

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from committee.models import Decision
from compliance.exceptions.closing import why_not_examine
from compliance.exceptions.lists import large_moves, large_overrides
from compliance.models import FollowUp
from core.audit import Event, action, seal
from core.refusals import Refusal, refuse_if
from ratings.models import HistoryEvent

BACK_TESTED = Event("compliance.back_test", _("Recorded a back-test"))
OVERRIDE_REVIEWED = Event("compliance.override_review", _("Reviewed a large override"))


@action
def record_back_test(actor: User, move: HistoryEvent, finding: str, conclusion: str = "") -> FollowUp:
    """With a conclusion, this closes the back-test."""
    require_role(actor, Role.COMPLIANCE)
    if not large_moves().filter(id=move.pk).exists():
        raise Refusal(_("This rating action needs no back-test."))
    follow_up = FollowUp(move=move, author=actor, finding=finding.strip(), conclusion=str(conclusion))
    return _keep(BACK_TESTED, follow_up, move)


@action
def review_override(actor: User, decision: Decision, finding: str, conclusion: str = "") -> FollowUp:
    """With a conclusion, this ends the alert."""
    require_role(actor, Role.COMPLIANCE)
    if not large_overrides().filter(id=decision.pk).exists():
        raise Refusal(_("This decision has no large override."))
    follow_up = FollowUp(decision=decision, author=actor, finding=finding.strip(), conclusion=str(conclusion))
    return _keep(OVERRIDE_REVIEWED, follow_up, decision)


def _keep(event: Event, follow_up: FollowUp, matter: Decision | HistoryEvent) -> FollowUp:
    refuse_if(why_not_examine(follow_up.author, matter.rating_id))
    if matter.follow_ups.exclude(conclusion="").exists():
        raise Refusal(_("This matter is already closed."))
    if not follow_up.finding or follow_up.conclusion not in ["", *FollowUp.Conclusion.values]:
        raise Refusal(_("Write the finding, and choose any conclusion from the list."))
    if matter.follow_ups.filter(finding=follow_up.finding, conclusion=follow_up.conclusion).exists():
        raise Refusal(_("This finding is already recorded."))
    after = {"finding": follow_up.finding, "conclusion": follow_up.conclusion}
    return seal(follow_up.author, event, follow_up, rating_id=matter.rating_id, after=after)
