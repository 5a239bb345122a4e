"""Move a rating between stages. Only actions call these."""

from django.utils.translation import gettext_lazy as _

from accounts import clock
from accounts.audit import Event, record
from accounts.models import User
from ratings.models import Rating, Stage

MOVED = Event("rating.moved", _("Moved the rating to another stage"))


def why_not_at(rating: Rating, *stages: Stage) -> str | None:
    if rating.stage in stages:
        return None
    return _("This cannot be done now: the rating is at the stage “%(stage)s”.") % {
        "stage": rating.get_stage_display()
    }


def move_to(actor: User | None, rating: Rating, stage: Stage, reason: str = "") -> None:
    after = {"stage": stage} | ({"reason": reason} if reason else {})
    record(actor, MOVED, rating, rating_id=rating.pk, before={"stage": rating.stage}, after=after)
    rating.stage, rating.stage_since = stage, clock.now()
    rating.save(update_fields=["stage", "stage_since"])
