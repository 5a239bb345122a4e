"""Publishing's tasks on compliance's home page."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import Waiting
from accounts.models import Role, User
from compliance.disclosure.site.exporting import latest_export, stamp, why_retracted
from compliance.models import Mark
from ratings.models import HistoryLine
from reports.models import Report


def publishing_tasks(user: User) -> list[Waiting]:
    return list(_tasks()) if user.has_role(Role.COMPLIANCE) and Mark.objects.exists() else []


def _tasks() -> Iterator[Waiting]:
    if (export := latest_export()) and (reason := why_retracted(export.stamp, stamp())):
        yield Waiting(Role.COMPLIANCE, _("Export the public site"), reason, reverse("compliance:site"))
    held = set(Mark.objects.filter(held=True).values_list("issuer", flat=True))
    for task, show, issuers in [
        (_("Rule on publishing new ratings"), "news", _with_news()),
        (_("Look at what is held back from publishing"), "held", held),
    ]:
        if issuers:
            subject = _("Issuers: %(count)s") % {"count": len(issuers)}
            yield Waiting(Role.COMPLIANCE, task, subject, f"{reverse('compliance:publishing')}?show={show}")


def _with_news() -> set[int]:
    """Public issuers with a grade or an issued report that nobody has ruled on."""
    ruled = Mark.objects.filter(row_id=OuterRef("id"))
    grades = HistoryLine.objects.exclude(grade="").filter(~Exists(ruled.filter(kind=Mark.Kind.ENTRY)))
    reports = Report.objects.filter(~Exists(ruled.filter(kind=Mark.Kind.REPORT)))
    published = Mark.objects.filter(public=True).values("issuer")
    return {
        *grades.filter(issuer__in=published).values_list("issuer", flat=True),
        *reports.filter(rating__issuer__in=published).values_list("rating__issuer", flat=True),
    }
