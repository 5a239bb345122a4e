"""Triggers by which the database itself refuses changes. Each app declares its own when it is ready.

`migrate` lifts them while it changes the schema. One that somebody removed stays missing, for `verify`
to report, until `repair_guards` puts it back on the record.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass

from django.apps import apps
from django.db import connection as default_connection
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from core.audit.events import Event
from core.audit.trail import action, record
from core.models import AuditEntry, Sealed

REPAIRED = Event("guards.repaired", _("Put back database guards that had been removed"))

REFUSING_FUNCTION = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE integrity_constraint_violation
USING MESSAGE = coalesce(TG_ARGV[0], TG_TABLE_NAME || ' is append-only'); END $$
"""


@dataclass(frozen=True)
class Guard:
    name: str
    table: str
    refuses: str  # UPDATE, DELETE, INSERT or TRUNCATE
    message: str
    when: str = ""
    # For a guard that is younger than its table: the migration that brings it, as (app, name).
    since: tuple[str, str] | None = None


# Given the database's vendor, yields the guards for it.
Declaration = Callable[[str], Iterable[Guard]]
_declarations: set[Declaration] = set()


def declare_guards(declaration: Declaration) -> None:
    _declarations.add(declaration)


def sealed_models() -> list[type[Sealed]]:
    return [model for model in apps.get_models() if issubclass(model, Sealed)]


def append_only_guards(vendor: str) -> Iterator[Guard]:
    models: list[type[Model]] = [AuditEntry, *sealed_models()]
    for model in models:
        table, key = model._meta.db_table, model._meta.pk.column
        message = f"{table} is append-only"
        if vendor == "postgresql":
            yield Guard(f"{table}_no_change", table, "UPDATE OR DELETE", message)
            yield Guard(f"{table}_no_truncate", table, "TRUNCATE", message)
        else:
            yield Guard(f"{table}_no_update", table, "UPDATE", message)
            yield Guard(f"{table}_no_delete", table, "DELETE", message)
            # INSERT OR REPLACE deletes without firing the delete trigger.
            taken = f"EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key})"
            yield Guard(f"{table}_no_replace", table, "INSERT", message, when=taken)


def missing_guards(connection: BaseDatabaseWrapper) -> list[str]:
    return [guard.name for guard in _missing(connection)]


def install_guards(connection: BaseDatabaseWrapper, *, except_for: Collection[str] = ()) -> None:
    wanted = [guard for guard in _missing(connection) if guard.name not in except_for]
    with connection.cursor() as cursor:
        if wanted and connection.vendor == "postgresql":
            cursor.execute(REFUSING_FUNCTION)
        for guard in wanted:
            cursor.execute(_creation(guard, connection.vendor))


def remove_guards(connection: BaseDatabaseWrapper) -> None:
    with connection.cursor() as cursor:
        for guard in _due(connection):
            on_table = f" ON {guard.table}" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TRIGGER IF EXISTS {guard.name}{on_table}")


@action
def repair_guards() -> list[str]:
    """Put back those that are missing, and name them in the audit trail."""
    if missing := missing_guards(default_connection):
        install_guards(default_connection)
        record(None, REPAIRED, after={"guards": ", ".join(missing)})
    return missing


def _due(connection: BaseDatabaseWrapper) -> list[Guard]:
    """The guards that a database must have, as far as it has been migrated."""
    tables = connection.introspection.table_names()
    applied = {None, *MigrationRecorder(connection).applied_migrations()}
    declared = (guard for declaration in _declarations for guard in declaration(connection.vendor))
    due = (guard for guard in declared if guard.table in tables and guard.since in applied)
    return sorted(due, key=lambda guard: guard.name)


def _missing(connection: BaseDatabaseWrapper) -> list[Guard]:
    postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        if postgresql:
            cursor.execute(
                "SELECT tgname, tgrelid::regclass::text FROM pg_trigger WHERE tgenabled IN ('O', 'A')"
            )
        else:
            cursor.execute("SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger'")
        present = set(cursor.fetchall())
    longest = connection.ops.max_name_length()  # PostgreSQL cuts a longer name short.
    return [guard for guard in _due(connection) if (guard.name[:longest], guard.table) not in present]


def _creation(guard: Guard, vendor: str) -> str:
    each = "STATEMENT" if guard.refuses == "TRUNCATE" else "ROW"
    when = f" WHEN ({guard.when})" if guard.when else ""
    trigger = f"TRIGGER {guard.name} BEFORE {guard.refuses} ON {guard.table} FOR EACH {each}{when}"
    message = guard.message.replace("'", "''")
    if vendor == "postgresql":
        return f"CREATE OR REPLACE {trigger} EXECUTE FUNCTION refuse_change('{message}')"
    return f"CREATE {trigger} BEGIN SELECT RAISE(ABORT, '{message}'); END"
