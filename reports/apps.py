from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from accounts.home.waiting import find_waiting
        from core.jobs import register_jobs
        from reports.drafting.previews import PREVIEW
        from reports.issuing.publishing import ISSUE
        from reports.waiting import waiting_for

        find_waiting.add(waiting_for)
        register_jobs(ISSUE, PREVIEW)
