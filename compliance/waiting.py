"""The alerts on compliance's home page."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from compliance.exceptions.kinds import KINDS
from compliance.verification.checks import JOB_KEY, VERIFY, corrected_revisions
from core import clock
from core.jobs import latest_job
from methodologies.engine import FIRST_ENGINE, engine_number
from ratings.models import Revision
from reports.models import Report

NEW_FOR = timedelta(days=7)


def waiting_for(user: User) -> list[Waiting]:
    return list(_alerts()) if user.has_role(Role.COMPLIANCE) else []


def _alerts() -> Iterator[Waiting]:
    job = latest_job(VERIFY, JOB_KEY)
    if job and job.result.get("count"):
        subject = _("Problems found: %(count)s") % job.result
        yield Waiting(
            Role.COMPLIANCE, _("The records failed verification"), subject, reverse("compliance:verify")
        )
    unlisted = engine_number() > FIRST_ENGINE and corrected_revisions(job) is None
    if unlisted and Revision.objects.filter(engine__lt=engine_number()).exists():
        subject = _("Verify the records to see which ratings it would move")
        yield Waiting(
            Role.COMPLIANCE, _("The engine has been corrected"), subject, reverse("compliance:verify")
        )
    for kind in KINDS.values():
        # Most lists are empty, and asking so takes half as long as reading them with their related rows.
        for row in rows[:SHOWN] if kind.task and (rows := kind.open_rows()).exists() else ():
            matter = kind.describe(row)
            url, due = (matter.url, matter.on) if matter.due else (kind.action_url(row), None)
            yield Waiting(Role.COMPLIANCE, kind.task or "", matter.subject, url, matter.detail, due)
    new = Report.objects.filter(issued_on__gt=clock.today() - NEW_FOR).select_related("rating__issuer")
    for report in new.order_by("-issued_on", "-id")[:SHOWN]:
        detail = f"{report.number} · {report.issued_on}"
        yield Waiting(Role.COMPLIANCE, _("New report"), str(report.rating), report.get_absolute_url(), detail)
