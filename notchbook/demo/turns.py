"""Whose turn it is on a rating, so that one visitor can play every part without hunting for the next."""

from django.urls import reverse

from accounts.models import User
from committee.meetings.conveners import asked_to_convene
from committee.meetings.sittings import sitting_of
from committee.voting.decisions import chairs_for
from ratings.models import Rating, Stage
from ratings.team.conflicts import undeclared
from ratings.team.staffing import reviewers_of
from reports.drafting.drafts import current_draft

PAGES: dict[str, str] = {
    Stage.WORKSHEET: "worksheet:edit",
    Stage.REVIEW: "committee:reviews",
    Stage.COMMITTEE: "committee:decide",
    Stage.FEEDBACK: "committee:feedback",
    Stage.REPORT: "reports:report",
}


def page_of_turn(rating: Rating) -> str:
    if rating.stage == Stage.COMMITTEE and sitting_of(rating) is None:
        return reverse("committee:schedule")
    return reverse(PAGES[rating.stage], args=[rating.pk])


def whose_turn(rating: Rating) -> list[User]:
    """For a rating in progress."""
    people: list[User | None] = []
    if rating.stage == Stage.WORKSHEET:
        people += undeclared(rating, rating.team) or rating.team
    elif rating.stage == Stage.REVIEW and rating.revision:
        people.append(reviewers_of(rating)[rating.revision.reviews.count()])
    elif rating.stage == Stage.COMMITTEE and (sitting := sitting_of(rating)):
        if voting := sitting.item.open_round:
            voted = set(voting.ballots.values_list("voter", flat=True))
            people += [voter for voter in sitting.voters if voter.pk not in voted]
        else:
            people += [sitting.chair] if sitting.chair else sitting.voters
    elif rating.stage == Stage.COMMITTEE:
        people += asked_to_convene([rating])[rating.pk]
    elif rating.stage == Stage.REPORT and (draft := current_draft(rating)):
        if draft.approval_id:
            return []
        if draft.with_chair:
            people += chairs_for(draft.decision)
    return [person for person in people if person and person.is_active] or [rating.lead]
