"""When outstanding ratings must be looked at again (arts. 27-28)."""

from datetime import date, timedelta

from django.db.models import QuerySet

from core import clock
from ratings.models import Standing

# How long before the due date the team is reminded.
NOTICE = timedelta(days=60)


def reminder_cutoff() -> date:
    return clock.today() + NOTICE


def due_first() -> QuerySet[Standing]:
    outstanding = Standing.objects.filter(status=Standing.Status.OUTSTANDING)
    return outstanding.select_related("issuer").order_by("surveillance_due", "id")
