"""Publishing's tasks on compliance's home page."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import Waiting
from accounts.models import Role, User
from compliance.disclosure.positions import positions
from compliance.disclosure.site.exporting import latest_export, stamp, why_retracted
from compliance.models import Mark


def publishing_tasks(user: User) -> list[Waiting]:
    return list(_tasks()) if user.has_role(Role.COMPLIANCE) and Mark.objects.exists() else []


def _tasks() -> Iterator[Waiting]:
    if (export := latest_export()) and (reason := why_retracted(export.stamp, stamp())):
        yield Waiting(Role.COMPLIANCE, _("Export the public site"), reason, reverse("compliance:site"))
    found = positions()
    for task, show, issuers in [
        (_("Rule on publishing new ratings"), "news", found.with_new_ratings),
        (_("Look at what is held back from publishing"), "held", found.held),
    ]:
        if issuers:
            subject = _("Issuers: %(count)s") % {"count": len(issuers)}
            yield Waiting(Role.COMPLIANCE, task, subject, f"{reverse('compliance:publishing')}?show={show}")
