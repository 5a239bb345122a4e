"""Triggers by which the database itself refuses to change audit entries and sealed records.

They are installed after every `migrate`, because SQLite loses a table's triggers whenever it is altered.
"""

from django.apps import apps
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Model

from accounts.models import AuditEntry, Sealed

REFUSING_FUNCTION = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$
"""


def sealed_models() -> list[type[Sealed]]:
    return [model for model in apps.get_models() if issubclass(model, Sealed)]


def install_after_migrate(using: str, **_signal: object) -> None:
    install_guards(connections[using])


def install_guards(connection: BaseDatabaseWrapper) -> None:
    missing = missing_guards(connection)
    with connection.cursor() as cursor:
        if missing and connection.vendor == "postgresql":
            cursor.execute(REFUSING_FUNCTION)
        for name, (_table, definition) in _triggers(connection).items():
            if name in missing:
                replace = "OR REPLACE " if connection.vendor == "postgresql" else ""
                cursor.execute(f"CREATE {replace}TRIGGER {name} {definition}")


def remove_guards(connection: BaseDatabaseWrapper) -> None:
    """For tests, which empty the tables and play the part of someone who tampers with them."""
    with connection.cursor() as cursor:
        for name, (table, _definition) in _triggers(connection).items():
            on_table = f" ON {table}" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TRIGGER IF EXISTS {name}{on_table}")


def missing_guards(connection: BaseDatabaseWrapper) -> list[str]:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT tgname FROM pg_trigger WHERE tgenabled IN ('O', 'A')")
        else:
            cursor.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        present = {name for (name,) in cursor.fetchall()}
    return [name for name in _triggers(connection) if name not in present]


def _triggers(connection: BaseDatabaseWrapper) -> dict[str, tuple[str, str]]:
    """Each trigger's name, with its table and definition."""
    tables = connection.introspection.table_names()
    models: list[type[Model]] = [AuditEntry, *sealed_models()]
    return {
        f"{model._meta.db_table}_no_{verb}": (model._meta.db_table, definition)
        for model in models
        if model._meta.db_table in tables
        for verb, definition in _definitions(model, connection.vendor).items()
    }


def _definitions(model: type[Model], vendor: str) -> dict[str, str]:
    table, key = model._meta.db_table, model._meta.pk.column
    if vendor == "postgresql":
        return {
            "change": f"BEFORE UPDATE OR DELETE ON {table} FOR EACH ROW EXECUTE FUNCTION refuse_change()",
            "truncate": f"BEFORE TRUNCATE ON {table} EXECUTE FUNCTION refuse_change()",
        }
    refuse = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
    taken = f"EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key})"
    return {
        "update": f"BEFORE UPDATE ON {table} {refuse}",
        "delete": f"BEFORE DELETE ON {table} {refuse}",
        # INSERT OR REPLACE deletes without firing the delete trigger.
        "replace": f"BEFORE INSERT ON {table} WHEN {taken} {refuse}",
    }
