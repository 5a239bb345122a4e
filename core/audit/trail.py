from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from functools import wraps
from typing import ParamSpec, TypeVar

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction
from django.db.models import Model, QuerySet

from core import clock
from core.audit.actors import Actor
from core.audit.events import Event
from core.audit.hashing import ENTRY_FIELDS, GENESIS, canonical, chain_key, digest
from core.locking import take_lock, write_lock
from core.models import AuditEntry, Sealed
from core.prepared import Prepared, reread

P = ParamSpec("P")
R = TypeVar("R")
S = TypeVar("S", bound=Sealed)
Details = Mapping[str, object]


def action(function: Callable[P, R]) -> Callable[P, R]:
    """Run in one transaction that holds the agency's single write lock, with the actor freshly read.

    The chain serialises writers anyway. Taking its lock first rules out deadlocks, and gives PostgreSQL
    the behaviour that SQLite's IMMEDIATE transactions have. Other rows must be read again inside.
    """

    @wraps(function)
    def locked(*args: P.args, **kwargs: P.kwargs) -> R:
        with write_lock():
            if args and isinstance(args[0], AbstractBaseUser):
                reread(args[0])
            return function(*args, **kwargs)

    return locked


def record(
    actor: Actor | None,
    event: Event,
    subject: Model | None = None,
    *,
    rating_id: int | None = None,
    before: Details | None = None,
    after: Details | None = None,
) -> AuditEntry:
    """Append an entry. An actor of None is the system itself."""
    with _transaction():
        return _append(new_entry(actor, event, subject, rating_id, before, after))


def seal(
    actor: Actor | None,
    event: Event,
    row: S,
    *,
    rating_id: int | None = None,
    before: Details | None = None,
    after: Details | None = None,
) -> S:
    """Insert a sealed record, with an entry that carries the digest of all its columns."""
    with _transaction():
        row.save(force_insert=True)
        _append(carry_digest(new_entry(actor, event, row, rating_id, before, after), row, chain_key()))
    return row


def changes(before: Details, after: Details) -> tuple[dict[str, object], dict[str, object]]:
    """Only the keys that differ, as `before` and `after` for an entry."""
    keys = [key for key in {**before, **after} if before.get(key) != after.get(key)]
    return {key: before.get(key) for key in keys}, {key: after.get(key) for key in keys}


def _transaction() -> AbstractContextManager[object]:
    """The caller's, if there is one."""
    return write_lock() if transaction.get_autocommit() else transaction.atomic(savepoint=False)


def new_entry(
    actor: Actor | None,
    event: Event,
    subject: Model | None,
    rating_id: int | None,
    before: Details | None,
    after: Details | None,
) -> AuditEntry:
    return AuditEntry(
        actor_id=actor.pk if actor else None,
        actor_name=f"{actor.name} ({actor.username})" if actor else "",
        event=event.code,
        subject_type=subject._meta.label_lower if subject else "",
        subject_id=subject.pk if subject else None,
        rating_id=rating_id,
        before=canonical(before) if before else "",
        after=canonical(after) if after else "",
    )


def carry_digest(entry: AuditEntry, row: Sealed, key: bytes) -> AuditEntry:
    # The names are stored so that a column added later leaves old digests true.
    fields = [field.attname for field in row._meta.concrete_fields]
    entry.sealed_fields, entry.sealed_digest = ",".join(fields), digest(key, row, fields)
    return entry


def chain(entries: Sequence[AuditEntry]) -> None:
    """Number and hash new entries to follow the last. The caller inserts them in this transaction."""
    take_lock()
    sequence, previous_hash = _tail.first() or (0, GENESIS)
    key = chain_key()
    for number, entry in enumerate(entries, start=sequence + 1):
        entry.sequence, entry.previous_hash, entry.at = number, previous_hash, clock.now()
        entry.hash = previous_hash = digest(key, entry, ENTRY_FIELDS)


@Prepared
def _tail() -> QuerySet[AuditEntry, tuple[int, str]]:
    return AuditEntry.objects.order_by("-sequence").values_list("sequence", "hash")[:1]


def _append(entry: AuditEntry) -> AuditEntry:
    chain([entry])
    entry.save(force_insert=True)
    return entry
