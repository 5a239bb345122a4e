import gc
import os
import signal
import sys
from argparse import ArgumentParser, BooleanOptionalAction
from contextlib import redirect_stdout, suppress
from importlib import import_module
from typing import Any

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.core.wsgi import get_wsgi_application
from django.utils import translation
from waitress.server import create_server

from accounts.agency.actions import update_agency
from accounts.models import Agency, Role, User
from accounts.people.actions import create_person
from accounts.sign_in.lockouts import erase_unknown_names
from accounts.sign_in.passwords import issue_password_link
from compliance.readable_copies.survey import start_survey
from core.audit.hashing import ChainKeyMissingError, chain_key
from core.jobs import local
from core.locking import limited_waits
from methodologies.versions.installing import install_shipped
from notchbook.dispatching import Dispatcher
from notchbook.installation import migrate_if_behind, require_fonts, taking_turns
from reports.rendering.process import renderer

LARGEST_REQUEST = 260 * 1024 * 1024  # The files of one import, and their form.


class Command(BaseCommand):
    help = "Migrate, create the first administrator if there is none, and serve Notchbook."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (127.0.0.1)")
        parser.add_argument("--port", type=int, default=settings.PORT, help="port ($PORT, or 8000)")
        parser.add_argument("--threads", type=int, default=8, help="requests served at once (8)")
        parser.add_argument(
            "--demo", action=BooleanOptionalAction, help="load the demo first, or refuse a demo's data"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not 0 < options["port"] < 2**16:
            raise CommandError("The port must be between 1 and 65535.")
        if options["threads"] < 1:
            raise CommandError("--threads must be at least 1.")
        require_fonts()
        if not settings.PUBLIC_URL:
            settings.SITE_URL = f"http://127.0.0.1:{options['port']}"
        with redirect_stdout(sys.stderr), taking_turns():
            self._prepare(demo=options["demo"])
            link = self._first_administrator_link()
        import_module(settings.ROOT_URLCONF)
        server = self._listen(options["host"], options["port"], options["threads"])
        if not settings.REDIS_URL:
            local.start()
            renderer.warm_up()
        self.stdout.write(f"Notchbook is at {settings.SITE_URL}/ (data in {settings.DATA_DIR})")
        if link:
            self.stdout.write(link)
        self.stdout.flush()
        signal.signal(signal.SIGTERM, lambda *_signal: sys.exit())  # Waitress then finishes its requests.
        # Otherwise a large page sets off collections that walk all of Django's own objects.
        gc.freeze()
        gc.set_threshold(50_000)
        server.run()

    def _prepare(self, demo: bool | None) -> None:
        migrate_if_behind()
        if demo:
            call_command("demo")
        agency = Agency.current()
        if agency.is_demo and demo is False:
            raise CommandError(
                f"{settings.DATA_DIR} holds the demo, where anyone can act as anyone. "
                "For a real agency, name another folder in NOTCHBOOK_DATA."
            )
        try:
            chain_key()
        except (ChainKeyMissingError, OSError) as error:
            raise CommandError(error) from error
        with suppress(OSError):  # People can vote without storage; the health check reports it.
            settings.MEDIA_ROOT.mkdir(exist_ok=True)
        erase_unknown_names()
        with limited_waits(settings.STALL_SECONDS + settings.LOCK_SECONDS):  # Outlasts a stalled server.
            update_agency(None)
            install_shipped()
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

    def _listen(self, host: str, port: int, threads: int) -> Any:
        proxy: dict[str, Any] = {}
        if settings.BEHIND_TLS:
            headers = {"x-forwarded-for", "x-forwarded-proto"}
            proxy = {"trusted_proxy": settings.TRUSTED_PROXY, "trusted_proxy_headers": headers}
        dispatcher: Any = Dispatcher(threads)
        try:
            return create_server(
                dispatcher.reporting_queue_to(get_wsgi_application()),
                _dispatcher=dispatcher,
                host=host,
                port=port,
                connection_limit=1000,
                asyncore_use_poll=True,
                max_request_body_size=LARGEST_REQUEST,
                ident="Notchbook",
                **proxy,
            )
        except (OSError, ValueError) as error:
            raise CommandError(f"Cannot listen on {host}:{port}: {error}. Set PORT to another.") from error
