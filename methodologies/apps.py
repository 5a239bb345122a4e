from django.apps import AppConfig


class MethodologiesConfig(AppConfig):
    name = "methodologies"

    def ready(self) -> None:
        from accounts.home.waiting import find_waiting
        from core.audit.guards import declare_guards
        from core.jobs import register_jobs
        from methodologies.impact.running import IMPACT_TEST
        from methodologies.versions.triggers import version_guards
        from methodologies.waiting import waiting_for

        declare_guards(version_guards)
        find_waiting.add(waiting_for)
        register_jobs(IMPACT_TEST)
