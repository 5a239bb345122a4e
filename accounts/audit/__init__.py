"""The audit trail: a keyed hash chain that every action extends in its own transaction."""

from accounts.audit.events import Event, event_label
from accounts.audit.trail import action, changes, record, seal

__all__ = ["Event", "action", "changes", "event_label", "record", "seal"]
