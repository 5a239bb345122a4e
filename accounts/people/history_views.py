"""The audit entries about people's accounts, in words."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role, User
from accounts.people import oversight
from core.audit import event_label
from core.models import AuditEntry
from core.web.paging import paged

DETAILS = {
    "roles": _("Roles"),
    "is_active": _("Active"),
    "name": _("Full name"),
    "email": _("E-mail"),
}


class Described(NamedTuple):
    entry: AuditEntry
    label: str
    person: User | None
    details: list[str]


@role_required(Role.ADMINISTRATOR, Role.COMPLIANCE)
def access_changes(request: SignedInRequest) -> HttpResponse:
    page = paged(request, oversight.access_changes())
    return render(request, "accounts/access_changes.html", {"page": page, "history": described(page)})


def described(entries: Iterable[AuditEntry]) -> list[Described]:
    entries = list(entries)
    people = User.objects.in_bulk({entry.subject_id for entry in entries})
    return [Described(e, event_label(e.event), people.get(e.subject_id), _details(e)) for e in entries]


def _details(entry: AuditEntry) -> list[str]:
    before, after = json.loads(entry.before or "{}"), json.loads(entry.after or "{}")
    if not before:
        return [_in_words(after[key]) for key in ("roles", "address", "linked_name") if after.get(key)]
    return [
        f"{label}: {_in_words(before[key])} → {_in_words(after[key])}"
        for key, label in DETAILS.items()
        if key in before
    ]


def _in_words(value: Any) -> str:
    if isinstance(value, bool):
        return str(_("Yes") if value else _("No"))
    if isinstance(value, list):
        value = " / ".join(str(Role(role).label) for role in value)
    return str(value or "—")
