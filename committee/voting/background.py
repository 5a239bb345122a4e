"""What those who judge a rating should know beyond its revision: earlier ones, and gaps in its file."""

from typing import Any

from django.db.models import Exists, QuerySet

from accounts.models import Role, User
from committee.meetings.sittings import teams_of
from committee.models import Decision
from core.language import local
from methodologies.engine import differences
from ratings.models import Participant, Rating, Revision, Stage
from ratings.papers.contents import Line, contents_of
from ratings.revisions.entries import case_entries


def unissued_decisions(user: User, rating: Rating) -> QuerySet[Decision]:
    """Decisions on the same company that never became a report. They are not for this rating's team."""
    seated = rating.participants.filter(user=user, capacity=Participant.Capacity.MEETING)
    others = Decision.objects.filter(rating__issuer__in=rating.issuer.records).exclude(rating=rating)
    others = others.exclude(rating__stage=Stage.ISSUED)
    if not rating.in_progress:
        others = others.filter(created_at__lte=rating.stage_since)
    if not user.has_role(Role.COMPLIANCE) and (
        not others.filter(Exists(seated)).exists() or user.pk in teams_of([rating.pk])[rating.pk]
    ):
        return others.none()
    return (
        others.select_related("rating__lead", "round__chair")
        .prefetch_related("motion__overrides")
        .order_by("-id")
    )


def waived_papers(rating: Rating) -> list[Line]:
    """A waiver no longer matters once the paper has arrived."""
    lines = contents_of(rating).lines if rating.waivers.exists() else []
    return [line for line in lines if line.waiver and not line.count]


def main_changes(earlier: Revision, revision: Revision) -> list[dict[str, Any]]:
    """The headline steps, judgments and adjustments that differ. Every step would give dozens of rows."""
    headline = {step.id for step in revision.result.headline}
    rows = [
        {"label": local(step.label), "before": local(step.before), "after": local(step.after)}
        for step in differences(earlier.result, revision.result)
        if step.id in headline
    ]
    before, after = (
        {
            entry.key: entry
            for entry in case_entries(one.version.definition, one.case)
            if entry.key.startswith(("judgments.", "adjustments."))
        }
        for one in (earlier, revision)
    )
    for key, entry in (before | after).items():
        old, new = (side[key].value if key in side else "" for side in (before, after))
        if old != new and key.partition(".")[2] not in headline:
            rows.append({"label": entry.label, "before": old, "after": new})
    return rows
