"""The trigger by which the database refuses to change an approved version, other than to retire it once.

Deleting one is refused by its sealed approval's foreign key.
"""

from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper

from methodologies.models import MethodologyVersion

TABLE = MethodologyVersion._meta.db_table
GUARD = f"{TABLE}_frozen"
FROZEN = ("id", "key", "number", "source", "sha256", "shipped", "based_on_id", "effective_from", "created_at")
MESSAGE = "an approved methodology version never changes"


def install_after_migrate(using: str, **_signal: object) -> None:
    connection = connections[using]
    if TABLE in connection.introspection.table_names() and not has_guard(connection):
        install_guard(connection)


def install_guard(connection: BaseDatabaseWrapper) -> None:
    differs = "IS DISTINCT FROM" if connection.vendor == "postgresql" else "IS NOT"
    changes = [f'NEW."{column}" {differs} OLD."{column}"' for column in FROZEN]
    changes.append(f"(OLD.retired_on IS NOT NULL AND NEW.retired_on {differs} OLD.retired_on)")
    condition = f"OLD.effective_from IS NOT NULL AND ({' OR '.join(changes)})"
    trigger = f"TRIGGER {GUARD} BEFORE UPDATE ON {TABLE} FOR EACH ROW WHEN ({condition})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                f"CREATE OR REPLACE FUNCTION {GUARD}() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END $$"
            )
            cursor.execute(f"CREATE OR REPLACE {trigger} EXECUTE FUNCTION {GUARD}()")
        else:
            cursor.execute(f"CREATE {trigger} BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END")


def remove_guard(connection: BaseDatabaseWrapper) -> None:
    """For tests that play the part of someone who tampers with a version."""
    with connection.cursor() as cursor:
        cursor.execute(
            f"DROP TRIGGER {GUARD}" + (f" ON {TABLE}" if connection.vendor == "postgresql" else "")
        )


def has_guard(connection: BaseDatabaseWrapper) -> bool:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT 1 FROM pg_trigger WHERE tgname = %s AND tgenabled IN ('O', 'A')", [GUARD])
        else:
            cursor.execute("SELECT 1 FROM sqlite_master WHERE type = 'trigger' AND name = %s", [GUARD])
        return cursor.fetchone() is not None
