from typing import Any

from django.core.management import BaseCommand

from notchbook.celery import app
from notchbook.installation import require_redis


class Command(BaseCommand):
    help = "Run Celery beat, which wakes a worker every few seconds. Needs REDIS_URL."
    requires_system_checks: list[str] = []

    def handle(self, *args: Any, **options: Any) -> None:
        require_redis()
        app.start(["--quiet", "beat"])
