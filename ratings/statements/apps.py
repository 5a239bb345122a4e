from django.apps import AppConfig


class StatementsConfig(AppConfig):
    name = "ratings.statements"
    label = "importing"  # Stored in table names, audit entries and backups.

    def ready(self) -> None:
        from core.jobs import register_daily_jobs, register_jobs
        from ratings.statements.uploads.actions import DISCARD_OLD_UPLOADS, RECOGNISE_SCANS

        register_daily_jobs(DISCARD_OLD_UPLOADS)
        register_jobs(RECOGNISE_SCANS)
