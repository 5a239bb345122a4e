from argparse import ArgumentParser
from collections.abc import Iterable
from hashlib import file_digest
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.utils import translation
from django.utils.translation import gettext as _

from compliance.packs.verification import check_pack
from compliance.verification.checks import CHECKS, findings
from compliance.verification.revisions import Corrected
from core.audit.verification import chain_head
from core.models import AuditEntry

LANGUAGES = {"zh": "zh-hans", "en": "en"}


class Command(BaseCommand):
    help = "Check the agency's records, or an evidence pack. Exits 1 and names what is wrong."
    # A pack is checked on machines that have no database.
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        subject = parser.add_mutually_exclusive_group()
        subject.add_argument("pack", nargs="?", type=Path, metavar="PACK.zip", help="check this pack instead")
        subject.add_argument("--head", metavar="N:HASH", help="a chain head saved earlier, to look for")
        parser.add_argument("--language", choices=LANGUAGES, default="en")

    def handle(self, *args: Any, pack: Path | None, head: str | None, language: str, **options: Any) -> None:
        with translation.override(LANGUAGES[language]):
            count = self._check_pack(pack) if pack else self._check_records(head)
            if count:
                raise CommandError(_("Problems found: %(count)s") % {"count": count})
            self.stdout.write(_("Verified: no problem was found."))

    def _check_pack(self, path: Path) -> int:
        found = check_pack(path)
        for line in found.confirmed:
            self.stdout.write(line)
        for notice in found.notices:
            self._notify(notice)
        if not found.problems:
            with path.open("rb") as file:
                self.stdout.write(f"SHA-256: {file_digest(file, 'sha256').hexdigest()}")
        return self._name(found.problems)

    def _check_records(self, saved_head: str | None) -> int:
        try:
            if AuditEntry._meta.db_table not in connection.introspection.table_names():
                raise CommandError(
                    _("This database has no audit trail. Check NOTCHBOOK_DATA and DATABASE_URL.")
                )
            head = chain_head()
            count = self._name(findings(saved_head))
        except DatabaseError as error:
            raise CommandError(_("The database cannot be read: %(cause)s") % {"cause": error}) from error
        for label, _check in [] if count else CHECKS:
            self.stdout.write(_("Checked: %(check)s") % {"check": label})
        self.stdout.write(_("Chain head: %(head)s") % {"head": head})
        return count

    def _name(self, found: Iterable[str | Corrected]) -> int:
        count = 0
        for finding in found:
            if isinstance(finding, Corrected):
                self._notify(finding.text)
            else:
                self.stdout.write(_("Problem: %(problem)s") % {"problem": finding})
                count += 1
        return count

    def _notify(self, notice: str) -> None:
        self.stdout.write(_("Notice: %(notice)s") % {"notice": notice})
