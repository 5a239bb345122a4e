"""Check the chain, and the sealed records and stored files against it. Each function yields what is wrong."""

from collections.abc import Iterator

from django.db import connection
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from core.audit.guards import missing_guards, sealed_models
from core.audit.hashing import ENTRY_FIELDS, GENESIS, chain_key, digest
from core.batches import batches, in_batches
from core.characters import with_nuls
from core.files.storage import FileUnavailable, check_file
from core.models import AuditEntry, Sealed, StoredFile
from core.web.parameters import whole_number


def chain_head() -> str:
    """`sequence:hash` of the last entry. Kept elsewhere, it reveals a cut-off tail later."""
    sequence, last_hash = AuditEntry.objects.values_list("sequence", "hash").last() or (0, GENESIS)
    return f"{sequence}:{last_hash}"


def head_problems(saved_head: str) -> Iterator[str]:
    number, _colon, saved_hash = saved_head.strip().partition(":")
    sequence = whole_number(number)
    if sequence < 0 or len(saved_hash) != len(GENESIS):
        yield _("A chain head is an entry's number, a colon and its 64-character hash.")
    elif sequence and not AuditEntry.objects.filter(sequence=sequence, hash=saved_hash).exists():
        yield _("The saved head, entry %(n)s, is not in the chain: it was cut off or rewritten.") % {
            "n": sequence
        }


def chain_problems() -> Iterator[str]:
    key, sequence, previous_hash = chain_key(), 0, GENESIS
    for entry in in_batches(AuditEntry.objects.all(), 900):
        if entry.sequence != sequence + 1 or entry.previous_hash != previous_hash:
            yield _("The audit chain is broken before entry %(n)s.") % {"n": entry.sequence}
        if digest(key, entry, ENTRY_FIELDS) != entry.hash:
            yield _("Audit entry %(n)s was altered.") % {"n": entry.sequence}
        sequence, previous_hash = entry.sequence, entry.hash


def record_problems() -> Iterator[str]:
    for name in missing_guards(connection):
        yield _("The database's guard %(name)s is missing.") % {"name": name}
    for model in sealed_models():
        yield from _model_problems(model)


def file_problems() -> Iterator[str]:
    for stored in in_batches(StoredFile.objects.all(), 900):
        try:
            check_file(stored)
        except FileUnavailable as fault:
            yield str(fault)


def seal_holds(row: Sealed, covering: str = "id") -> bool:
    """Whether the row is as it was sealed, by an unaltered entry whose digest includes that column."""
    entries = AuditEntry.objects.filter(subject_type=row._meta.label_lower, subject_id=row.pk)
    entry, key = entries.exclude(sealed_digest="").first(), chain_key()
    if entry is None or digest(key, entry, ENTRY_FIELDS) != entry.hash:
        return False
    fields = entry.sealed_fields.split(",")
    return covering in fields and digest(key, row, fields) == entry.sealed_digest


def _model_problems(model: type[Sealed]) -> Iterator[str]:
    key, label = chain_key(), model._meta.label_lower
    entries = AuditEntry.objects.filter(subject_type=label).exclude(sealed_digest="")
    entries, rows = entries.order_by("subject_id", "sequence"), model._default_manager.all()
    for batch in batches(rows, 900):
        # Read after the records, since each is committed with its entry.
        found = entries.filter(subject_id__range=(batch[0].pk, batch[-1].pk))
        seals = {
            seal[0]: seal[1:] for seal in found.values_list("subject_id", "sealed_fields", "sealed_digest")
        }
        for row in batch:
            fields, sealed_digest = seals.get(row.pk, ("", ""))
            if not fields:
                yield _("Record %(record)s has no audit entry.") % {"record": f"{label} #{row.pk}"}
            elif not _as_sealed(key, row, fields.split(","), sealed_digest):
                yield _("Record %(record)s differs from its audit entry.") % {"record": f"{label} #{row.pk}"}
    bereft = entries.filter(~Exists(rows.filter(pk=OuterRef("subject_id"))))
    for row_id in bereft.values_list("subject_id", flat=True):
        yield _("Record %(record)s was deleted.") % {"record": f"{label} #{row_id}"}


def _as_sealed(key: bytes, row: Sealed, fields: list[str], sealed_digest: str) -> bool:
    if digest(key, row, fields) == sealed_digest:
        return True
    # A record sealed on SQLite with a NUL in it has a sign in that place once it is restored on PostgreSQL.
    for name in fields:
        setattr(row, name, with_nuls(getattr(row, name)))
    return digest(key, row, fields) == sealed_digest
