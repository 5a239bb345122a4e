"""Backups: one zip with the tables, the stored files and the chain key. docs/operations.md has the format."""

from notchbook.backups.layout import BackupError
from notchbook.backups.restoring import restore_backup
from notchbook.backups.writing import write_backup

__all__ = ["BackupError", "restore_backup", "write_backup"]
