"""Rebuild the schema as it was when the backup was made, load the rows, then migrate to this release."""

import json
import shutil
import zlib
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from core.audit.guards import install_guards
from core.batches import limited_runs
from notchbook.backups import layout
from notchbook.backups.layout import BackupError, Manifest
from notchbook.backups.mending import mended
from notchbook.migrating import all_or_nothing

# What `migrate` alone puts into a database.
BOOKKEEPING = {"django_migrations", "django_content_type", "auth_permission"}
ROWS_AT_ONCE = 200


def restore_backup(source: Path, tell: Callable[[str], None] = print) -> Manifest:
    """Never overwrites an agency. After a failure the database is still empty, so it can be tried again."""
    try:
        archive = ZipFile(source)
    except BadZipFile as error:
        raise BackupError(f"{source} is not a whole backup: {error}.") from error
    with archive:
        manifest = _checked_manifest(archive)
        key = archive.read(layout.CHAIN_KEY)
        _refuse_if_in_use(key)
        _unpack_files(archive, manifest)
        had_key = settings.CHAIN_KEY_FILE.exists()
        try:
            if not had_key:
                settings.CHAIN_KEY_FILE.touch(mode=0o600)
                settings.CHAIN_KEY_FILE.write_bytes(key)
            all_or_nothing(lambda: _rebuild(archive, manifest, tell))
        except BaseException:
            if not had_key:
                settings.CHAIN_KEY_FILE.unlink(missing_ok=True)
            raise
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")
    return manifest


def _rebuild(archive: ZipFile, manifest: Manifest, tell: Callable[[str], None]) -> None:
    _drop_tables()
    executor = MigrationExecutor(connection)
    # Left to plan for itself, Django reads a target that it has already passed as "go back to it".
    graph = executor.loader.graph
    steps = dict.fromkeys(step for key in manifest.migrations for step in graph.forwards_plan(key))
    executor.migrate(manifest.migrations, plan=[(graph.nodes[step], False) for step in steps])
    models = layout.models_at(executor.loader, manifest.migrations)
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        for model in models.values():  # Rows that a migration inserts are in the backup too.
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
        for label, table in manifest.tables.items():
            _load(archive, models[label], table.columns, tell)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
    connection.check_constraints()
    install_guards(connection)
    call_command("migrate", interactive=False, verbosity=0)


def _checked_manifest(archive: ZipFile) -> Manifest:
    try:
        written = json.loads(archive.read(layout.MANIFEST))
        if written["format"] > layout.FORMAT:
            raise BackupError("A later release made this backup. Upgrade Notchbook, then restore it.")
        manifest = Manifest.model_validate(written)
        for name in {layout.CHAIN_KEY, *map(layout.table_member, manifest.tables), *manifest.sha256}:
            if _digest(archive, name) != manifest.sha256[name]:
                raise BackupError(f"The backup is damaged: {name} does not match its SHA-256.")
            if name.startswith(layout.FILES) and not _place(name).is_relative_to(_place(layout.FILES)):
                raise BackupError(f"The backup names a file outside its folder: {name}.")
    except (KeyError, TypeError, ValueError, EOFError, BadZipFile, zlib.error) as error:
        raise BackupError(f"This is not a Notchbook backup, or it is damaged: {error}") from error
    _check_schema(manifest)
    return manifest


def _digest(archive: ZipFile, name: str) -> str:
    digest = sha256()
    with archive.open(name) as member:
        while chunk := member.read(2**20):
            digest.update(chunk)
    return digest.hexdigest()


def _place(member: str) -> Path:
    return Path(settings.MEDIA_ROOT, member.removeprefix(layout.FILES)).resolve()


def _check_schema(manifest: Manifest) -> None:
    loader = MigrationLoader(None)
    if unknown := [".".join(key) for key in manifest.migrations if key not in loader.graph.nodes]:
        raise BackupError(f"A later release made this backup ({unknown[0]}). Upgrade Notchbook first.")
    models = layout.models_at(loader, manifest.migrations)
    wanted = {label: set(layout.stored_fields(model)) for label, model in models.items()}
    found = {label: set(table.columns) for label, table in manifest.tables.items()}
    if differing := sorted(label for label in wanted | found if wanted.get(label) != found.get(label)):
        raise BackupError(f"These tables do not fit the backup's own migrations: {', '.join(differing)}.")


def _refuse_if_in_use(key: bytes) -> None:
    tables = set(connection.introspection.table_names())
    ours = set(connection.introspection.django_table_names()) | BOOKKEEPING
    with connection.cursor() as cursor:
        for table in sorted(tables - BOOKKEEPING):
            cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
            if cursor.fetchone() or table not in ours:
                raise BackupError(
                    f"The database is not empty ({table}), and a restore never overwrites. "
                    "Name a new folder in NOTCHBOOK_DATA, and on PostgreSQL a new database."
                )
    if settings.CHAIN_KEY_FILE.exists() and settings.CHAIN_KEY_FILE.read_bytes().strip() != key:
        raise BackupError(
            f"{settings.DATA_DIR} holds another chain key. Name a new folder in NOTCHBOOK_DATA."
        )


def _drop_tables() -> None:
    """They are empty, but may be of a later schema than the backup's."""
    with connection.schema_editor() as editor:
        for table in connection.introspection.table_names():
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _unpack_files(archive: ZipFile, manifest: Manifest) -> None:
    for name in manifest.sha256:
        if name.startswith(layout.FILES):
            path = _place(name)
            path.parent.mkdir(parents=True, exist_ok=True)
            with archive.open(name) as member, path.open("wb") as file:
                shutil.copyfileobj(member, file)


def _load(archive: ZipFile, model: type[Model], columns: list[str], tell: Callable[[str], None]) -> None:
    """Plain SQL, so that no default or automatic timestamp changes a value that the chain has hashed."""
    fields = [layout.stored_fields(model)[column] for column in columns]
    quote, label = connection.ops.quote_name, model._meta.label_lower
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(quote(str(f.column)) for f in fields)})"
    row_marks = f"({', '.join(['%s'] * len(fields))})"
    with archive.open(layout.table_member(label)) as member, connection.cursor() as cursor:
        for lines in limited_runs(member, len, ROWS_AT_ONCE):
            rows = [dict(zip(columns, json.loads(line), strict=True)) for line in lines]
            if connection.vendor == "postgresql":
                rows = [mended(model, row, tell) for row in rows]
            values = [
                None if value is None else field.get_db_prep_save(field.to_python(value), connection)
                for row in rows
                for field, value in zip(fields, row.values(), strict=True)
            ]
            try:
                cursor.execute(f"{insert} VALUES {', '.join([row_marks] * len(lines))}", values)
            except (DatabaseError, ValueError) as error:
                raise BackupError(f"The database refused a row of {label}: {error}") from error
