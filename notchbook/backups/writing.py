import json
import os
import tempfile
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from hashlib import sha256
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Max, Model
from django.utils import timezone

from core.audit.hashing import chain_key
from core.audit.verification import chain_head
from core.batches import in_batches
from core.models import StoredFile
from notchbook.backups import layout
from notchbook.backups.layout import BackupError, Manifest, Table


def write_backup(target: Path) -> tuple[Manifest, list[str]]:
    """Safe while people work. Returns the manifest, and the stored files that are lost or damaged."""
    if target.exists():
        raise BackupError(f"{target} exists already. Name a new file.")
    # Only its owner can read the draft, and it gets the target's name only once it is whole.
    descriptor, draft = tempfile.mkstemp(dir=target.parent, prefix=f".{target.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED) as archive:
                outcome = _fill(archive)
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(target)
    finally:
        Path(draft).unlink(missing_ok=True)
    return outcome


def _fill(archive: ZipFile) -> tuple[Manifest, list[str]]:
    with _snapshot():
        loader = MigrationLoader(connection)
        applied = sorted(key for key in loader.applied_migrations if key[0] not in layout.LEFT_OUT)
        if unknown := [".".join(key) for key in applied if key not in loader.graph.nodes]:
            raise BackupError(
                f"A later release migrated this database ({unknown[0]}). Back up with that one."
            )
        manifest = Manifest(
            format=layout.FORMAT,
            made_at=timezone.now().isoformat(timespec="seconds"),
            chain_head=chain_head(),
            migrations=applied,
            tables={},
            sha256={layout.CHAIN_KEY: _add(archive, layout.CHAIN_KEY, [chain_key()])},
        )
        for label, model in layout.models_at(loader, applied).items():
            table = manifest.tables[label] = Table(columns=list(layout.stored_fields(model)), rows=0)
            member = layout.table_member(label)
            manifest.sha256[member] = _add(archive, member, _lines(model, table))
        stored = StoredFile.objects.filter(id__lte=StoredFile.objects.aggregate(last=Max("id"))["last"] or 0)
    # A file is written before its row and neither changes, so those of the snapshot are all there.
    for path in _files_in(settings.MEDIA_ROOT):
        member = layout.FILES + path.relative_to(settings.MEDIA_ROOT).as_posix()
        # The files of a preview go when it is applied or discarded.
        with suppress(FileNotFoundError), path.open("rb") as file:
            manifest.sha256[member] = _add(archive, member, iter(partial(file.read, 2**20), b""))
    archive.writestr(layout.MANIFEST, manifest.model_dump_json(indent=1))
    expected = in_batches(stored.values_list("path", "sha256"))
    damaged = {path for path, digest in expected if manifest.sha256.get(layout.FILES + path) != digest}
    return manifest, sorted(damaged)


def _files_in(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.glob("*")):
        if path.is_dir():
            yield from _files_in(path)
        elif path.is_file():
            yield path


@contextmanager
def _snapshot() -> Iterator[None]:
    """One view of all tables that blocks no writer. Django's `atomic` would take SQLite's write lock."""
    postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" if postgresql else "BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _lines(model: type[Model], table: Table) -> Iterator[bytes]:
    for row in in_batches(model._base_manager.values_list(*table.columns)):
        table.rows += 1
        # A lone surrogate has no UTF-8. Its backslash form is also JSON's.
        yield json.dumps(row, ensure_ascii=False, default=_as_text).encode(errors="backslashreplace") + b"\n"


def _as_text(value: object) -> str:
    """As each field's `to_python` reads it back."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _add(archive: ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    digest = sha256()
    with archive.open(name, "w", force_zip64=True) as member:
        for chunk in chunks:
            digest.update(chunk)
            member.write(chunk)
    return digest.hexdigest()
