from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from accounts.audit.hashing import ChainKeyMissingError
from notchbook.backups import BackupError, write_backup
from notchbook.installation import require_agency


class Command(BaseCommand):
    help = "Write the database, the stored files and the chain key to one zip. Safe while Notchbook runs."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "target", nargs="?", type=Path, default=Path(), help="a new file, or a folder (.)"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        require_agency()
        target = options["target"]
        if target.is_dir():
            target /= f"notchbook-{timezone.localtime():%Y%m%d-%H%M%S}.zip"
        try:
            manifest, damaged = write_backup(target)
        except (BackupError, ChainKeyMissingError, OSError) as error:
            raise CommandError(f"No backup was written. {error}") from error
        self.stdout.write(f"Wrote {target}\nChain head: {manifest.chain_head}")
        if damaged:
            raise CommandError(f"These stored files are lost or damaged: {', '.join(damaged)}")
