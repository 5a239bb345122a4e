"""Rows from SQLite may hold characters that PostgreSQL refuses. They get a visible sign in their place."""

from collections.abc import Callable
from typing import Any

from django.db.models import Model

from core.audit.guards import sealed_models
from core.characters import storable, with_nuls
from core.models import AuditEntry
from notchbook.backups.layout import BackupError


def mended(model: type[Model], row: dict[str, Any], tell: Callable[[str], None]) -> dict[str, Any]:
    """Refuses where `verify` could no longer tell the row from an altered one."""
    new: dict[str, Any] = storable(row)
    if new == row:
        return row
    label = model._meta.label_lower
    columns = ", ".join(column for column in row if new[column] != row[column])
    place = f"{label} #{row[model._meta.pk.attname]} ({columns})"
    sealed = label in {one._meta.label_lower for one in sealed_models()}
    if label == AuditEntry._meta.label_lower or (sealed and with_nuls(new) != row):
        raise BackupError(
            f"{place} holds a character that PostgreSQL cannot store, and to replace it would break "
            "the record's seal. Restore this backup on SQLite."
        )
    tell(f"{place}: a character that PostgreSQL cannot store now has a visible sign in its place.")
    return new
