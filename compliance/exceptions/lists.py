"""What compliance must look into. Each list reads from an index, newest or most urgent first."""

from typing import TypeVar

from django.db.models import Exists, OuterRef, Q, QuerySet

from committee.models import Decision
from committee.models.decisions import ALERT_NOTCHES
from compliance.models import FollowUp
from core import clock
from ratings.models import Declaration, HistoryEvent, Standing

# A move of this many notches opens a back-test (Notice 2).
BACK_TEST_NOTCHES = 3
Matter = TypeVar("Matter", Decision, HistoryEvent)


def overdue_surveillance() -> QuerySet[Standing]:
    overdue = Standing.objects.filter(status=Standing.Status.OUTSTANDING, surveillance_due__lt=clock.today())
    return overdue.select_related("issuer", "rating__lead").order_by("surveillance_due", "id")


def large_overrides() -> QuerySet[Decision]:
    decisions = Decision.objects.filter(gross_notches__gte=ALERT_NOTCHES)
    return decisions.select_related("rating__issuer").order_by("-id")


def large_moves() -> QuerySet[HistoryEvent]:
    """Ratings from before this system are left out: there is no file here to test."""
    large = Q(move__gte=BACK_TEST_NOTCHES) | Q(move__lte=-BACK_TEST_NOTCHES)
    return (
        HistoryEvent.objects.filter(large)
        .exclude(rating=None)
        .select_related("issuer")
        .order_by("-on", "-id")
    )


def recusals() -> QuerySet[Declaration]:
    return Declaration.objects.exclude(ground="").select_related("rating__issuer", "user").order_by("-id")


def resting_on_assumptions() -> QuerySet[Decision]:
    decisions = Decision.objects.exclude(revision__assumptions=[]).select_related(
        "rating__issuer", "revision"
    )
    wanted = (
        "created_at",
        "grade",
        "on_appeal",
        "rating__issuer",
        "revision__assumptions",
        "revision__version",
    )
    return decisions.only(*wanted).order_by("-id")


def still_open(matters: QuerySet[Matter]) -> QuerySet[Matter]:
    return matters.filter(~_concluded(matters))


def concluded(matters: QuerySet[Matter]) -> QuerySet[Matter]:
    return matters.filter(_concluded(matters))


def _concluded(matters: QuerySet[Matter]) -> Exists:
    subject = "decision" if matters.model is Decision else "move"
    return Exists(FollowUp.objects.filter(**{subject: OuterRef("pk")}).exclude(conclusion=""))
