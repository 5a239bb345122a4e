"""`record` and `seal` for hundreds of rows at once, inside an action. Each row gets an entry of its own."""

from collections.abc import Sequence

from django.db.models import Model

from core.audit.actors import Actor
from core.audit.events import Event
from core.audit.hashing import chain_key
from core.audit.trail import Details, S, carry_digest, chain, new_entry
from core.models import AuditEntry
from core.models.storable_rows import keep_storable


def record_all(actor: Actor | None, event: Event, rows: Sequence[tuple[Model, Details]]) -> None:
    """Each saved row comes with the `after` of its entry."""
    _append([new_entry(actor, event, row, None, None, after) for row, after in rows])


def seal_all(actor: Actor | None, event: Event, rows: Sequence[tuple[S, Details]]) -> None:
    """Each new row, all of one model, comes with the `after` of its entry."""
    if not rows:
        return
    records, key = [row for row, _after in rows], chain_key()
    for row in records:
        keep_storable(row)
    type(records[0])._default_manager.bulk_create(records)
    _append([carry_digest(new_entry(actor, event, row, None, None, after), row, key) for row, after in rows])


def _append(entries: list[AuditEntry]) -> None:
    for entry in entries:
        keep_storable(entry)
    chain(entries)
    AuditEntry.objects.bulk_create(entries)
