"""The wording that a rating's report has at this moment."""

from django.db.models import QuerySet

from accounts.models import User
from committee.voting.decisions import standing_decision
from core.prepared import Prepared
from ratings.access import is_open_to
from ratings.models import Rating, Stage
from ratings.write_up.chapters.reading import chapters_of
from reports.drafting.writers import approvers, successors
from reports.models import Draft, Report, Wording


def current_draft(rating: Rating) -> Draft | None:
    """With the team's working text in it. See `open_draft`."""
    if draft := open_draft(rating):
        draft.chapters = chapters_of(rating.worksheet)
    return draft


def open_draft(rating: Rating) -> Draft | None:
    """None before the vote, and after issue unless a correction is open. Unsaved until the team acts."""
    stored = _stored_draft.first(rating.pk)
    if rating.stage == Stage.ISSUED:
        return stored
    decision = standing_decision(rating)
    if decision is None:
        return None
    if stored and stored.decision_id == decision.pk:
        stored.decision = decision
        return stored
    # An appeal's decision starts again from its own revision.
    return Draft(id=stored.pk if stored else None, rating=rating, decision=decision)


@Prepared
def _stored_draft(rating_id: int) -> QuerySet[Draft]:
    return Draft.objects.filter(rating=rating_id).select_related("corrects")


def stored_wording(rating: Rating) -> Wording | None:
    """The draft's, if it holds any text; or else the issued report's."""
    draft = open_draft(rating)
    if draft and (draft.chapters or draft.text):
        return draft
    report = standing_report(rating)
    return report.approval if report else None


def standing_report(rating: Rating) -> Report | None:
    return rating.reports.filter(superseded_by=None).select_related("approval").first()


def may_see_drafts(user: User, rating: Rating) -> bool:
    """Those inside the rating, and whoever stands in for its team or chair over a correction."""
    return is_open_to(user, rating) or stands_in(user, rating)


def stands_in(user: User, rating: Rating) -> bool:
    draft = open_draft(rating) if rating.stage == Stage.ISSUED else None
    return draft is not None and (user in successors(rating) or user in approvers(draft.decision))
