"""The alerts on compliance's home page."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from compliance.exceptions.lists import large_moves, large_overrides, overdue_surveillance, still_open
from compliance.verification.checks import JOB_KEY, VERIFY, corrected_revisions
from core import clock
from core.jobs import latest_job
from core.language import signed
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
    for move in still_open(large_moves())[:SHOWN]:
        url = reverse("compliance:back_test", args=[move.rating_id])
        detail = f"{move.on} {move.get_kind_display()} {move.grade} ({signed(move.move)})"
        yield Waiting(Role.COMPLIANCE, _("Back-test a large move"), str(move.issuer), url, detail)
    for decision in still_open(large_overrides())[:SHOWN]:
        url = reverse("compliance:override_review", args=[decision.rating_id, decision.pk])
        detail = _("Model %(model)s, final %(final)s") % {
            "model": decision.model_grade,
            "final": decision.grade,
        }
        yield Waiting(Role.COMPLIANCE, _("Review a large override"), str(decision.rating), url, detail)
    for standing in overdue_surveillance()[:SHOWN]:
        issuer, task = standing.issuer, _("Overdue surveillance")
        url, due = issuer.get_absolute_url(), standing.surveillance_due
        yield Waiting(Role.COMPLIANCE, task, str(issuer), url, standing.grade, due)
    new = Report.objects.filter(issued_on__gt=clock.today() - NEW_FOR).select_related("rating__issuer")
    for report in new.order_by("-issued_on", "-id")[:SHOWN]:
        detail = f"{report.number} · {report.issued_on}"
        yield Waiting(Role.COMPLIANCE, _("New report"), str(report.rating), report.get_absolute_url(), detail)
