"""An issuer's public history: issued ratings, suspension, withdrawal and default."""

from collections.abc import Sequence
from datetime import date

from dateutil.relativedelta import relativedelta
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core import clock
from core.audit import Event, action, seal
from core.refusals import Refusal
from methodologies.engine import GRADES
from ratings.bonds.grades import BondRating
from ratings.models import HistoryEvent, Issuer, Outlook, Rating, Stage, Standing
from ratings.stages import move_to

PUBLISHED = Event("history.published", _("Published the rating"))
EARLIER = Event("history.earlier_rating", _("Recorded an earlier rating"))
STOPPED = Event("history.stopped", _("Suspended or withdrew the rating"))
DEFAULTED = Event("history.defaulted", _("Recorded a default"))
Kind = HistoryEvent.Kind
YEAR = relativedelta(years=1)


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
    """Enter a rating from before this system, oldest first, so that history and statistics are whole."""
    require_role(actor, Role.COMPLIANCE)
    if issuer.history.exclude(rating=None).exists():
        raise Refusal(
            _("This issuer has been rated here, so its grade can change only by a committee's vote.")
        )
    if grade not in GRADES or outlook not in ["", *Outlook.values]:
        raise Refusal(_("Choose a grade and an outlook from the lists."))
    _check_date(issuer, on)
    return _add_grade(
        actor, EARLIER, HistoryEvent(issuer=issuer, on=on, grade=grade, outlook=outlook), on + YEAR
    )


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
    first = issuer.history.first()
    if first is None:
        raise Refusal(_("This issuer has never been rated."))
    if not first.on <= on <= clock.today():
        raise Refusal(_("The date must lie between %(first)s and today.") % {"first": first.on})
    if not detail.strip():
        raise Refusal(_("Describe the default."))
    if issuer.history.filter(kind=Kind.DEFAULTED, on=on).exists():
        raise Refusal(_("A default on this date is already recorded."))
    event = HistoryEvent(issuer=issuer, kind=Kind.DEFAULTED, on=on, detail=detail.strip())
    seal(actor, DEFAULTED, event, after={"issuer": issuer, "on": on, "detail": event.detail})
    Standing.objects.filter(issuer=issuer).exclude(defaulted_on__gt=on).update(defaulted_on=on)
    return event


def _add_grade(
    actor: User | None, audit_event: Event, event: HistoryEvent, valid_until: date
) -> HistoryEvent:
    standing = Standing.objects.filter(issuer=event.issuer).first()
    previous = standing.grade if standing and standing.status != Standing.Status.WITHDRAWN else ""
    event.kind = Kind.ASSIGNED
    if previous:
        event.move = GRADES.index(previous) - GRADES.index(event.grade)
        event.kind = Kind.UPGRADED if event.move > 0 else Kind.DOWNGRADED if event.move else Kind.AFFIRMED
    outcome = {"grade": event.grade, "outlook": event.outlook, "watch": event.watch}
    after = {"issuer": event.issuer, "on": event.on, **outcome}
    seal(actor, audit_event, event, rating_id=event.rating_id, before={"grade": previous}, after=after)
    Standing.objects.update_or_create(
        issuer=event.issuer,
        defaults={
            **outcome,
            "rating": event.rating,
            "status": Standing.Status.OUTSTANDING,
            "rated_on": event.on,
            "valid_until": valid_until,
            "surveillance_due": min(valid_until, event.on + YEAR),
        },
    )
    return event


def _stop(
    actor: User, issuer: Issuer, status: Standing.Status, ground: str, detail: str, on: date
) -> HistoryEvent:
    require_role(actor, Role.COMPLIANCE)
    standing = Standing.objects.filter(issuer=issuer).first()
    if standing is None or standing.status in (status, Standing.Status.WITHDRAWN):
        raise Refusal(_("This issuer has no rating that this could apply to."))
    if ground not in StopGround.values or not detail.strip():
        raise Refusal(_("Choose the ground and explain it."))
    _check_date(issuer, on)
    event = HistoryEvent(issuer=issuer, kind=Kind(status.value), on=on, ground=ground, detail=detail.strip())
    after = {"issuer": issuer, "status": status, "on": on, "ground": ground, "detail": event.detail}
    seal(actor, STOPPED, event, rating_id=standing.rating_id, before={"status": standing.status}, after=after)
    standing.status = status
    standing.save()
    return event


def _check_date(issuer: Issuer, on: date) -> None:
    last = issuer.history.exclude(kind=Kind.DEFAULTED).last()
    first = last.on if last else date(1987, 1, 1)
    if not first <= on <= clock.today():
        raise Refusal(_("The date must lie between %(first)s and today.") % {"first": first})
