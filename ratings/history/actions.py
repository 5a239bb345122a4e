"""An issuer's public history: issued ratings, suspension, withdrawal and default."""

from collections.abc import Sequence
from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core import clock
from core.audit import Event, action, seal
from core.refusals import Refusal
from ratings.bonds.grades import BondRating
from ratings.history.lines import action_after, rebuild
from ratings.history.sifting import NEW, sift_events
from ratings.models import HistoryEvent, HistoryLine, Issuer, Rating, Stage, Standing
from ratings.stages import move_to

PUBLISHED = Event("history.published", _("Published the rating"))
EARLIER = Event("history.earlier_rating", _("Recorded an earlier rating"))
STOPPED = Event("history.stopped", _("Suspended or withdrew the rating"))
DEFAULTED = Event("history.defaulted", _("Recorded a default"))
Kind = HistoryEvent.Kind


class StopGround(models.TextChoices):
    """Why a rating is suspended or withdrawn (art. 31)."""

    MATERIAL = "material", _("Key material is withheld, false or misleading")
    FEES = "fees", _("The client has not paid as agreed")
    ISSUER_GONE = "issuer_gone", _("The issuer is dissolved or bankrupt")
    DEBT_GONE = "debt_gone", _("The rated debt no longer exists")
    EXPIRED = "expired", _("The engagement has ended")
    OTHER = "other", _("The work cannot go on for another reason")


def publish_rating(
    actor: User | None,
    rating: Rating,
    *,
    grade: str,
    outlook: str,
    watch: str,
    bonds: Sequence[BondRating],
    valid_until: date,
) -> HistoryEvent:
    """Make a decided rating the issuer's standing one. Called inside the action that issues its report."""
    event = HistoryEvent(issuer=rating.issuer, rating=rating, on=clock.today(), bonds=list(bonds))
    event.grade, event.outlook, event.watch = grade, outlook, watch
    _add_grade(actor, PUBLISHED, event, valid_until)
    move_to(actor, rating, Stage.ISSUED)
    return event


@action
def record_earlier_rating(
    actor: User, issuer: Issuer, on: date, grade: str, outlook: str = ""
) -> HistoryEvent:
    """Enter a rating from before this system, in any order, so that history and statistics are whole."""
    require_role(actor, Role.COMPLIANCE)
    event = HistoryEvent(issuer=issuer, on=on, grade=grade, outlook=outlook)
    _check(event)
    return _add_grade(actor, EARLIER, event)


@action
def suspend_rating(
    actor: User, issuer: Issuer, ground: str, detail: str, on: date | None = None
) -> HistoryEvent:
    """A new surveillance rating ends the suspension."""
    return _stop(actor, issuer, Standing.Status.SUSPENDED, ground, detail, on or clock.today())


@action
def withdraw_rating(
    actor: User, issuer: Issuer, ground: str, detail: str, on: date | None = None
) -> HistoryEvent:
    return _stop(actor, issuer, Standing.Status.WITHDRAWN, ground, detail, on or clock.today())


@action
def record_default(actor: User, issuer: Issuer, on: date, detail: str) -> HistoryEvent:
    """A default is a dated event: it changes no grade, and may be learnt of late or after a withdrawal."""
    require_role(actor, Role.COMPLIANCE)
    event = HistoryEvent(issuer=issuer, kind=Kind.DEFAULTED, on=on, detail=detail.strip())
    _check(event)
    if not event.detail:
        raise Refusal(_("Describe the default."))
    seal(actor, DEFAULTED, event, after={"issuer": issuer, "on": on, "detail": event.detail})
    rebuild([issuer.pk])
    return event


def _add_grade(
    actor: User | None, audit_event: Event, event: HistoryEvent, valid_until: date | None = None
) -> HistoryEvent:
    last = _until(event).exclude(kind=Kind.SUSPENDED).last()
    previous = last.grade if last else ""
    event.kind, event.move = action_after(previous, event.grade)
    outcome = {"grade": event.grade, "outlook": event.outlook, "watch": event.watch}
    after = {"issuer": event.issuer, "on": event.on, **outcome}
    seal(actor, audit_event, event, rating_id=event.rating_id, before={"grade": previous}, after=after)
    rebuild([event.issuer_id], valid_until)
    return event


def _stop(
    actor: User, issuer: Issuer, status: Standing.Status, ground: str, detail: str, on: date
) -> HistoryEvent:
    require_role(actor, Role.COMPLIANCE)
    event = HistoryEvent(issuer=issuer, kind=Kind(status.value), on=on, ground=ground, detail=detail.strip())
    last = _until(event).last()
    if not issuer.history.exists() or (last and last.kind in (status, Kind.WITHDRAWN)):
        raise Refusal(_("This issuer has no rating that this could apply to."))
    if ground not in StopGround.values or not event.detail:
        raise Refusal(_("Choose the ground and explain it."))
    _check(event)
    before = {"status": last.kind if last and not last.grade else Standing.Status.OUTSTANDING}
    after = {"issuer": issuer, "status": status, "on": on, "ground": ground, "detail": event.detail}
    stopped = _until(event).exclude(grade="").values_list("rating", flat=True).last()
    seal(actor, STOPPED, event, rating_id=stopped, before=before, after=after)
    rebuild([issuer.pk])
    return event


def _until(event: HistoryEvent) -> models.QuerySet[HistoryLine]:
    """The grades, suspensions and withdrawals that a new entry follows."""
    return event.issuer.history.filter(on__lte=event.on).exclude(kind=Kind.DEFAULTED)


def _check(event: HistoryEvent) -> None:
    event.issuer.refresh_from_db()
    (verdict,) = sift_events([event], typed=True)
    if verdict is not NEW:
        raise Refusal(verdict.message)
