from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from core.audit.hashing import ChainKeyMissingError
from notchbook.backups import BackupError, write_backup
from notchbook.installation import require_agency


class Command(BaseCommand):
    help = "Write the database, the stored files and the chain key to one zip. Safe while Notchbook runs."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("target", nargs="?", default=".", help="a new file, or a folder (.)")

    def handle(self, *args: Any, **options: Any) -> None:
        require_agency()
        try:
            target = _file_for(str(options["target"]))
            manifest, damaged = write_backup(target)
        except (BackupError, ChainKeyMissingError, OSError) as error:
            raise CommandError(f"No backup was written. {error}") from error
        self.stdout.write(f"Wrote {target}\nChain head: {manifest.chain_head}")
        if damaged:
            raise CommandError(f"These stored files are lost or damaged: {', '.join(damaged)}")


def _file_for(name: str) -> Path:
    target = Path(name)
    if target.is_dir() or name.endswith("/"):  # Path drops the slash, which would make the folder a file.
        target /= f"notchbook-{timezone.localtime():%Y%m%d-%H%M%S}.zip"
    if not target.parent.is_dir():
        raise BackupError(f"There is no folder {target.parent}.")
    return target
