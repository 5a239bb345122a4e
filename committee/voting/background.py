"""What those who judge a rating should know beyond its revision: earlier ones, and gaps in its file."""

from typing import Any

from django.db.models import QuerySet

from accounts.models import Role, User
from committee.meetings.sittings import teams_of
from committee.models import Decision
from core.language import local
from core.prepared import Prepared
from methodologies.engine import differences
from ratings.models import HistoryLine, Issuer, Participant, Rating, Revision, Stage
from ratings.papers.contents import Line, contents_of
from ratings.revisions.entries import case_entries


def previous_grade(rating: Rating) -> HistoryLine | None:
    """The issuer's last grade before this rating's own."""
    lines = _graded_lines(rating.issuer_id)
    own = next((index for index, line in enumerate(lines) if line.rating_id == rating.pk), len(lines))
    return lines[own - 1] if own else None


@Prepared
def _graded_lines(issuer_id: int) -> QuerySet[HistoryLine]:
    return HistoryLine.objects.filter(issuer=issuer_id).exclude(grade="").select_related("rating")


def heard_before(revision: Revision) -> Revision | None:
    """The last earlier revision on which the committee had a motion."""
    if revision.number == 1:
        return None
    older = Revision.objects.filter(rating=revision.rating_id, number__lt=revision.number)
    return older.filter(motions__isnull=False).order_by("number").last()


def unissued_decisions(user: User, rating: Rating) -> list[Decision]:
    """Decisions on the same company that never became a report. They are not for this rating's team."""
    others = _unissued(rating.issuer.company_id, rating.pk)
    if not rating.in_progress:
        others = [other for other in others if other.created_at <= rating.stage_since]
    if not others or user.has_role(Role.COMPLIANCE):
        return others
    seated = rating.participants.filter(user=user, capacity=Participant.Capacity.MEETING).exists()
    return others if seated and user.pk not in teams_of([rating.pk])[rating.pk] else []


@Prepared
def _unissued(company_id: int, rating_id: int) -> QuerySet[Decision]:
    others = Decision.objects.filter(rating__issuer__in=Issuer(id=company_id).records)
    return (
        others.exclude(rating=rating_id)
        .exclude(rating__stage=Stage.ISSUED)
        .select_related("rating__lead", "round__chair")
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
