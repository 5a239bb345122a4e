"""A change of schema happens whole or not at all, so no failure or kill leaves the guards down."""

from collections.abc import Callable

from django.db import connection

from core.audit import action


def all_or_nothing(change: Callable[[], object]) -> None:
    """Run it in one transaction, under the write lock."""

    @action
    def unhurried() -> None:
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
                cursor.execute("SET LOCAL statement_timeout = 0")
                # It refuses to alter a table whose changed rows still await a deferred check.
                cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        change()

    # SQLite alters tables with foreign keys off, and cannot turn them off inside a transaction.
    # Django checks them after each migration.
    with connection.constraint_checks_disabled():
        unhurried()
