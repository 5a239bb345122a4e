from functools import partial
from typing import Any

from django.core.management.commands import migrate
from django.db import connection

from core.audit.guards import install_guards, missing_guards, remove_guards
from notchbook.installation import connect
from notchbook.migrating import all_or_nothing


class Command(migrate.Command):
    help = "Bring the database to this release, in one transaction. A failure changes nothing."

    def handle(self, *args: Any, **options: Any) -> None:
        connect()
        all_or_nothing(partial(self._migrate, *args, **options))

    def _migrate(self, *args: Any, **options: Any) -> None:
        removed = missing_guards(connection)
        self.guards_lifted = False
        super().handle(*args, **options)
        if self.guards_lifted:
            # To put back one that somebody removed would hide that from `verify`.
            install_guards(connection, except_for=removed)
        if removed:
            self.stderr.write(
                f"These guards were removed from the database: {', '.join(removed)}. "
                "Run `verify`, and then `repair_guards`."
            )

    def migration_progress_callback(self, action: str, migration: Any = None, fake: bool = False) -> None:
        if action in ("apply_start", "unapply_start") and not self.guards_lifted:
            remove_guards(connection)
            self.guards_lifted = True
        super().migration_progress_callback(action, migration, fake)
