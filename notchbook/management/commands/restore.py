from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import DatabaseError

from notchbook.backups import BackupError, restore_backup
from notchbook.installation import connect


class Command(BaseCommand):
    help = "Load a backup into an empty database and data folder, migrate it to this release, and verify it."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("source", type=Path, help="a zip that `backup` wrote")

    def handle(self, *args: Any, **options: Any) -> None:
        connect()
        try:
            manifest = restore_backup(options["source"], self.stdout.write)
        except (BackupError, DatabaseError, OSError) as error:
            raise CommandError(f"Nothing was restored. {error}") from error
        self.stdout.write(
            f"Restored the backup of {manifest.made_at} into {settings.DATA_DIR}. Verifying it."
        )
        call_command("verify", head=manifest.chain_head, stdout=self.stdout, stderr=self.stderr)
