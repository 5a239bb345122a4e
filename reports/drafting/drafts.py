"""The wording that a rating's report has at this moment."""

from accounts.models import User
from committee.voting.decisions import standing_decision
from ratings.models import Rating, Stage
from ratings.write_up.narrative import SECTIONS
from reports.drafting.writers import approvers, successors
from reports.models import Draft, Report


def current_draft(rating: Rating) -> Draft | None:
    """None before the vote, and after issue unless a correction is open. Unsaved until the team acts."""
    stored = Draft.objects.filter(rating=rating).select_related("corrects").first()
    if rating.stage == Stage.ISSUED:
        return stored
    decision = standing_decision(rating)
    if decision is None:
        return None
    if stored and stored.decision_id == decision.pk:
        return stored
    # An appeal's decision starts again from its own revision.
    text = {name: decision.revision.text.get(name, "") for name in SECTIONS}
    return Draft(id=stored.pk if stored else None, rating=rating, decision=decision, text=text)


def standing_report(rating: Rating) -> Report | None:
    return rating.reports.filter(superseded_by=None).select_related("approval").first()


def may_see_drafts(user: User, rating: Rating) -> bool:
    """Those inside the rating, and whoever stands in for its team or chair over a correction."""
    if Rating.objects.open_to(user).filter(id=rating.pk).exists():
        return True
    draft = current_draft(rating) if rating.stage == Stage.ISSUED else None
    return draft is not None and (user in successors(rating) or user in approvers(draft.decision))
