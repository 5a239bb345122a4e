from django.apps import AppConfig
from django.conf import settings


class NotchbookConfig(AppConfig):
    name = "notchbook"

    def ready(self) -> None:
        from core.jobs.queue import wake_worker

        if settings.REDIS_URL:
            from notchbook.celery import wake
        else:
            from core.jobs.local import wake
        wake_worker.add(wake)
