from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import transaction

from accounts.models import Agency
from core.models import AuditEntry
from notchbook.demo.story import STEPS, act_out
from notchbook.installation import connect, migrate_if_behind, require_fonts
from reports.rendering.process import renderer


class Command(BaseCommand):
    help = "Load the invented demo agency, with its reports, into an empty data folder."
    requires_system_checks: list[str] = []

    def handle(self, *args: Any, **options: Any) -> None:
        connect()
        migrate_if_behind(announce=True)
        if Agency.current().is_demo:
            return
        if AuditEntry.objects.exists():
            raise CommandError(
                f"The database used with {settings.DATA_DIR} holds a real agency, and the demo never joins "
                "one. Name an empty folder in NOTCHBOOK_DATA, and leave DATABASE_URL unset."
            )
        require_fonts()
        renderer.warm_up()
        # One transaction, so that an interrupted load leaves no half of a demo.
        with transaction.atomic():
            for number, step in enumerate(act_out(), 1):
                self.stderr.write(f"[Demo {number}/{STEPS}] {step}", style_func=str)
        self.stdout.write(f"The demo is in {settings.DATA_DIR}")
