from typing import Any

from django.core.management import BaseCommand

from core.audit.guards import repair_guards
from notchbook.installation import require_agency


class Command(BaseCommand):
    help = "Put back the database's guards that somebody removed, and name them in the audit trail."
    requires_system_checks: list[str] = []

    def handle(self, *args: Any, **options: Any) -> None:
        require_agency()
        names = repair_guards()
        self.stdout.write(f"Put back: {', '.join(names)}" if names else "Every guard is in place.")
