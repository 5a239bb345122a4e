import os
import sys
from argparse import ArgumentParser, BooleanOptionalAction
from contextlib import redirect_stdout
from typing import Any

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.utils import translation

from accounts.models import Agency, Role, User
from accounts.people.actions import create_person
from accounts.sign_in.lockouts import erase_unknown_names
from accounts.sign_in.passwords import issue_password_link
from compliance.readable_copies.survey import start_survey
from core.cores import usable_cores
from core.locking import limited_waits
from notchbook.installation import migrate_if_behind, require_fonts, set_up_agency, taking_turns
from notchbook.serving.server import Server, listen
from notchbook.serving.warming import warm_up


class Command(BaseCommand):
    help = "Migrate, create the first administrator if there is none, and serve Notchbook."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (127.0.0.1)")
        parser.add_argument("--port", type=int, default=settings.PORT, help="port ($PORT, or 8000)")
        parser.add_argument("--processes", type=int, help="processes that serve (one for each core)")
        parser.add_argument("--threads", type=int, help="requests served at once (8, or two a process)")
        parser.add_argument(
            "--demo", action=BooleanOptionalAction, help="load the demo first, or refuse a demo's data"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not 0 < options["port"] < 2**16:
            raise CommandError("The port must be between 1 and 65535.")
        for name in ("processes", "threads"):
            if options[name] is not None and options[name] < 1:
                raise CommandError(f"--{name} must be at least 1.")
        processes = options["processes"] or usable_cores()
        threads = options["threads"] or max(8, 2 * processes)
        require_fonts()
        if not settings.PUBLIC_URL:
            settings.SITE_URL = f"http://127.0.0.1:{options['port']}"
        with redirect_stdout(sys.stderr), taking_turns():
            self._prepare(demo=options["demo"])
            link = self._first_administrator_link()
        warm_up()  # It reads the database, so it comes before the port opens.
        try:
            sockets = listen(options["host"], options["port"])
        except (OSError, ValueError) as error:
            where = f"{options['host']}:{options['port']}"
            raise CommandError(f"Cannot listen on {where}: {error}. Set PORT to another.") from error
        server = Server(sockets, processes, threads)
        self.stdout.write(f"Notchbook is at {settings.SITE_URL}/ (data in {settings.DATA_DIR})")
        if link:
            self.stdout.write(link)
        self.stdout.flush()
        server.run()

    def _prepare(self, demo: bool | None) -> None:
        migrate_if_behind(announce=True)
        if demo:
            call_command("demo")
        agency = Agency.current()
        if agency.is_demo and demo is False:
            raise CommandError(
                f"{settings.DATA_DIR} holds the demo, where anyone can act as anyone. "
                "For a real agency, name another folder in NOTCHBOOK_DATA."
            )
        set_up_agency()
        erase_unknown_names()
        with limited_waits(settings.STALL_SECONDS + settings.LOCK_SECONDS):
            start_survey()

    @translation.override("en")
    def _first_administrator_link(self) -> str | None:
        """Needs no terminal, and repeats at each start until an administrator has a password."""
        if not User.objects.exists():
            password = os.environ.get("NOTCHBOOK_ADMIN_PASSWORD") or None
            try:
                if password:
                    validate_password(password)
            except ValidationError as error:
                raise CommandError(f"NOTCHBOOK_ADMIN_PASSWORD: {' '.join(error.messages)}") from error
            create_person(
                None, username="admin", name="管理员", roles=[Role.ADMINISTRATOR], password=password
            )
        administrators = User.objects.holding(Role.ADMINISTRATOR)
        first = administrators.order_by("pk").first()
        if not first or Agency.current().is_demo or any(a.has_usable_password() for a in administrators):
            return None
        link = settings.SITE_URL + issue_password_link(None, first)
        return f"Choose the password of the first administrator, {first.username} (设置管理员密码):\n{link}"
