"""The audit trail: a keyed hash chain that every action extends in its own transaction."""

from core.audit.actors import Actor
from core.audit.events import Event, event_label
from core.audit.trail import action, changes, record, seal

__all__ = ["Actor", "Event", "action", "changes", "event_label", "record", "seal"]
