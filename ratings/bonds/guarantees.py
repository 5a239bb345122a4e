"""Bonds whose guarantor has weakened."""

from datetime import date

from django.db.models import OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce

from ratings.models import Bond, HistoryLine

WEAKENINGS = (HistoryLine.Kind.DOWNGRADED, HistoryLine.Kind.DEFAULTED)


def weakened_guarantees() -> QuerySet[Bond]:
    """Live bonds whose guarantor was downgraded, or defaulted, on or after the day of their last grade.

    Each has the latest such line's `weakened_on` and `weakened_kind`.
    """
    since = Coalesce(OuterRef("graded_on"), OuterRef("issued_on"), Value(date.min))
    lines = HistoryLine.objects.filter(issuer=OuterRef("guarantor"), kind__in=WEAKENINGS, on__gte=since)
    latest = lines.order_by("-on", "-id")[:1]
    guaranteed = Bond.objects.live().exclude(guarantor=None)
    return guaranteed.annotate(
        weakened_on=Subquery(latest.values("on")), weakened_kind=Subquery(latest.values("kind"))
    ).filter(weakened_on__isnull=False)
