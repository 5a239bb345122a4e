"""The exceptions that arise from decisions and issued ratings. Each list reads from an index."""

from datetime import date, datetime

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from committee.appeals.outcome import appeal_outcome
from committee.models import Decision
from committee.models.decisions import ALERT_NOTCHES
from compliance.exceptions.kinds import Kind, Matter
from compliance.models import FollowUp
from core import clock
from core.language import signed
from ratings.models import Declaration, HistoryLine, Standing

# A move of this many notches opens a back-test (Notice 2).
BACK_TEST_NOTCHES = 3


def overdue_surveillance() -> QuerySet[Standing]:
    overdue = Standing.objects.filter(status=Standing.Status.OUTSTANDING, surveillance_due__lt=clock.today())
    return overdue.select_related("issuer", "rating__lead").order_by("surveillance_due", "id")


def _overdue(standing: Standing) -> Matter:
    parts = [standing.grade, _("Last rated on %(date)s") % {"date": standing.rated_on}]
    if standing.rating:
        parts.append(_("Led by %(name)s") % {"name": standing.rating.lead.name})
    issuer = standing.issuer
    return Matter(
        str(issuer), issuer.get_absolute_url(), standing.surveillance_due, " · ".join(parts), due=True
    )


def large_moves() -> QuerySet[HistoryLine]:
    """Ratings from before this system are left out: there is no file here to test."""
    large = Q(move__gte=BACK_TEST_NOTCHES) | Q(move__lte=-BACK_TEST_NOTCHES)
    return (
        HistoryLine.objects.filter(large).exclude(rating=None).select_related("issuer").order_by("-on", "-id")
    )


def _move(move: HistoryLine) -> Matter:
    url = reverse("compliance:back_test", args=[move.rating_id])
    detail = f"{move.get_kind_display()} {move.grade} ({signed(move.move)})"
    return Matter(str(move.issuer), url, move.on, detail, move.rating_id)


def large_overrides() -> QuerySet[Decision]:
    later = Decision.objects.filter(rating=OuterRef("rating"), id__gt=OuterRef("pk"))
    decisions = Decision.objects.filter(gross_notches__gte=ALERT_NOTCHES).select_related("rating__issuer")
    return decisions.annotate(grade_on_appeal=Subquery(later.values("grade"))).order_by("-id")


def _override(decision: Decision) -> Matter:
    grades = {"model": decision.model_grade, "final": decision.grade}
    if on_appeal := getattr(decision, "grade_on_appeal", None):
        words = _("Model %(model)s, final %(appeal)s on appeal (first decided at %(final)s)")
        grades["appeal"] = on_appeal
    else:
        words = _("Model %(model)s, final %(final)s")
    url = reverse("compliance:override_review", args=[decision.rating_id, decision.pk])
    return Matter(str(decision.rating), url, _day(decision.created_at), words % grades, decision.rating_id)


def changed_on_appeal() -> QuerySet[Decision]:
    decisions = Decision.objects.filter(changed_on_appeal=True).select_related("rating__issuer")
    return decisions.order_by("-id")


def _appeal(decision: Decision) -> Matter:
    url = reverse("committee:minutes", args=[decision.rating_id])
    day = _day(decision.created_at)
    return Matter(str(decision.rating), url, day, appeal_outcome(decision), decision.rating_id)


def recusals() -> QuerySet[Declaration]:
    return Declaration.objects.exclude(ground="").select_related("issuer", "user").order_by("-id")


def _recusal(declaration: Declaration) -> Matter:
    issuer, day = declaration.issuer, _day(declaration.created_at)
    url = reverse("ratings:rating", args=[declaration.rating_id]) if declaration.rating_id else None
    detail = f"{declaration.user} · {declaration.get_ground_display()}\n{declaration.detail}"
    return Matter(str(issuer), url or issuer.get_absolute_url(), day, detail, declaration.rating_id)


def _concluded(subject: str) -> Exists:
    return Exists(FollowUp.objects.filter(**{subject: OuterRef("pk")}).exclude(conclusion=""))


def _day(moment: datetime) -> date:
    return timezone.localdate(moment)


APPEALS = Kind("appeals", _("Changed on appeal"), _("Review an appeal"), changed_on_appeal, _appeal)
MOVES = Kind(
    "moves",
    _("Moves awaiting a back-test"),
    _("Back-test a large move"),
    large_moves,
    _move,
    concluded=lambda: _concluded("move"),
)
OVERRIDES = Kind(
    "overrides",
    _("Large overrides"),
    _("Review a large override"),
    large_overrides,
    _override,
    concluded=lambda: _concluded("decision"),
)
SURVEILLANCE = Kind(
    "surveillance",
    _("Overdue surveillance"),
    _("Overdue surveillance"),
    overdue_surveillance,
    _overdue,
    recurs_on="surveillance_due",
)
RECUSALS = Kind("recusals", _("Recusals"), None, recusals, _recusal)
