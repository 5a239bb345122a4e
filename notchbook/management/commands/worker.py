from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from notchbook.celery import app
from notchbook.installation import require_fonts, require_redis


class Command(BaseCommand):
    help = "Run a Celery worker, which renders reports and sends mail. Needs REDIS_URL."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, help="jobs run at once (2)")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["concurrency"] < 1:
            raise CommandError("--concurrency must be at least 1.")
        alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        require_redis()
        require_fonts()
        app.start(["--quiet", "worker", f"--concurrency={options['concurrency']}", *alone])
