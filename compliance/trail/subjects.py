"""Name what an entry is about, where its changed values alone would not say."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet

from accounts.models import User
from committee.models import Meeting
from core.models import AuditEntry
from methodologies.models import MethodologyVersion
from ratings.models import Bond, Issuer


def subjects_of(entries: Sequence[AuditEntry]) -> dict[int, str]:
    """By entry number, with one query for each kind of subject among them."""
    kinds: list[QuerySet[Any]] = [
        *(model.objects.all() for model in (User, Issuer, Bond, Meeting)),
        MethodologyVersion.objects.only("key", "number"),
    ]
    named: dict[int, str] = {}
    for kind in kinds:
        about = [entry for entry in entries if entry.subject_type == kind.model._meta.label_lower]
        if kind.model is User:
            about = [entry for entry in about if entry.subject_id != entry.actor_id]
        rows = kind.in_bulk({entry.subject_id for entry in about})
        named |= {entry.sequence: str(rows.get(entry.subject_id, "")) for entry in about}
    return named
