"""Move a rating between stages. Only actions call these."""

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core import clock
from core.audit import Event, record
from core.refusals import refuse_if
from ratings.models import Rating, ReturnNote, Stage

MOVED = Event("rating.moved", _("Moved the rating to another stage"))

# Every move that the procedure allows. Who may make one, and when, is for the action to say.
TRANSITIONS: dict[Stage, tuple[Stage, ...]] = {
    Stage.WORKSHEET: (Stage.REVIEW, Stage.ABANDONED),
    Stage.REVIEW: (Stage.COMMITTEE, Stage.WORKSHEET, Stage.ABANDONED),
    # A decision on appeal is final, so it skips the issuer's feedback.
    Stage.COMMITTEE: (Stage.FEEDBACK, Stage.REPORT, Stage.WORKSHEET),
    Stage.FEEDBACK: (Stage.REPORT, Stage.WORKSHEET, Stage.ABANDONED),
    Stage.REPORT: (Stage.ISSUED, Stage.ABANDONED),
    Stage.ISSUED: (),
    Stage.ABANDONED: (),
}


def why_not_at(rating: Rating, *stages: Stage) -> str | None:
    if rating.stage in stages:
        return None
    return _("This cannot be done now: the rating is at the stage “%(stage)s”.") % {
        "stage": rating.get_stage_display()
    }


def why_not_move(rating: Rating, stage: Stage) -> str | None:
    return why_not_at(rating, *(start for start, ends in TRANSITIONS.items() if stage in ends))


def move_to(actor: User | None, rating: Rating, stage: Stage, reason: str = "") -> None:
    refuse_if(why_not_move(rating, stage))
    after = {"stage": stage} | ({"reason": reason} if reason else {})
    entry = record(actor, MOVED, rating, rating_id=rating.pk, before={"stage": rating.stage}, after=after)
    if stage == Stage.WORKSHEET:
        ReturnNote.objects.create(rating=rating, by=actor, reason=reason, at=entry.at)
    rating.stage, rating.stage_since = stage, clock.now()
    rating.save(update_fields=["stage", "stage_since"])
