"""When each methodology's test is due, and whose task it is."""

from datetime import date, timedelta
from typing import Any

from dateutil.relativedelta import relativedelta
from django.db.models import DateField, F, OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from compliance.exceptions.kinds import Kind, Matter
from compliance.model_tests.approving import TO_APPROVE
from compliance.model_tests.models import ModelTest
from core import clock
from core.language import local
from methodologies.models import MethodologyVersion
from ratings.models import Rating

YEAR = relativedelta(years=1)
NOTICE = timedelta(days=30)
# A note closes the exception for this long. Only an approved test ends it.
CLOSED_FOR = timedelta(days=90)


def schedule() -> QuerySet[Any]:
    """The versions in force. A year runs from the last approved test, or else the first issued rating."""
    approved = ModelTest.objects.filter(version__key=OuterRef("key"), review__approved=True).order_by("-on")
    # Version by version, so that an index gives each one's first rating without sorting them all.
    issued = Rating.objects.filter(version=OuterRef("pk"), history_line__isnull=False).order_by("id")
    used = MethodologyVersion.objects.filter(key=OuterRef("key")).annotate(
        first_issued=Subquery(issued.values("history_line__on")[:1])
    )
    first_issued = used.order_by(F("first_issued").asc(nulls_last=True)).values("first_issued")[:1]
    tested_on = Subquery(approved.values("on")[:1])
    versions: QuerySet[Any] = MethodologyVersion.objects.in_force().annotate(
        tested_on=tested_on, year_from=Coalesce(tested_on, Subquery(first_issued))
    )
    return versions


def due_on(scheduled: Any) -> date | None:
    """None for a methodology that has been neither used nor tested."""
    day: date | None = scheduled.year_from + YEAR if scheduled.year_from else None
    return day


def _overdue() -> QuerySet[Any]:
    today = clock.today()
    late = schedule().filter(year_from__lt=today - YEAR).order_by("year_from", "key")
    overdue: QuerySet[Any] = late.annotate(closures_count_from=Value(today - CLOSED_FOR, DateField()))
    return overdue


def _last_tested(scheduled: Any) -> str:
    if scheduled.tested_on:
        return _("Last tested on %(date)s") % {"date": scheduled.tested_on}
    return str(_("No test has been approved"))


def _matter(scheduled: Any) -> Matter:
    url, due = reverse("model_tests:desk"), scheduled.year_from + YEAR
    return Matter(local(scheduled.title), url, due, _last_tested(scheduled), due=True)


OVERDUE = Kind(
    "model_tests",
    _("Overdue model tests"),
    _("Overdue model test"),
    _overdue,
    _matter,
    recurs_on="closures_count_from",
)


def waiting_for(user: User) -> list[Waiting]:
    """A methodologist's tasks. Compliance's come from `OVERDUE`."""
    if not user.has_role(Role.METHODOLOGIST):
        return []
    submitted = ModelTest.objects.filter(finding__isnull=False, review=None).exclude(author=user)
    tasks = [
        Waiting(
            Role.METHODOLOGIST, TO_APPROVE, local(test.version.title), test.get_absolute_url(), test.number
        )
        for test in submitted.select_related("version").defer("rows", "results")[:SHOWN]
    ]
    for version in schedule():
        if (due := due_on(version)) and due - NOTICE <= clock.today():
            task, url = _("Test a methodology's model"), reverse("model_tests:list")
            tasks.append(
                Waiting(Role.METHODOLOGIST, task, local(version.title), url, _last_tested(version), due)
            )
    return tasks
