"""What the chain hashes. Stored hashes depend on every detail here: add a format, never change this one."""

import hmac
import json
from collections.abc import Iterable
from datetime import UTC, date, datetime
from decimal import Decimal

from django.conf import settings
from django.db.models import Model
from django.utils.functional import Promise

from core.keys import read_or_create_key
from core.models import AuditEntry

GENESIS = "0" * 64
ENTRY_FIELDS = (
    "sequence",
    "at",
    "actor_id",
    "actor_name",
    "event",
    "subject_type",
    "subject_id",
    "rating_id",
    "before",
    "after",
    "sealed_fields",
    "sealed_digest",
    "previous_hash",
)


class ChainKeyMissingError(RuntimeError):
    pass


def chain_key() -> bytes:
    path = settings.CHAIN_KEY_FILE
    if not path.exists() and AuditEntry.objects.exists():
        raise ChainKeyMissingError(f"The audit trail has entries, but its key {path} is missing. Restore it.")
    return read_or_create_key(path).encode()


def canonical(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, sort_keys=True, separators=(",", ":"), default=_plain)


def digest(key: bytes, row: Model, fields: Iterable[str]) -> str:
    """Keyed, so that a sealed ballot cannot be guessed from its digest."""
    content = canonical({name: getattr(row, name) for name in fields})
    return hmac.new(key, content.encode(), "sha256").hexdigest()


def _plain(value: object) -> object:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    if isinstance(value, date | Decimal | Promise):
        return str(value)
    if isinstance(value, Model):
        return f"{value} (#{value.pk})"
    raise TypeError(f"{type(value).__name__} cannot go into the audit trail")
