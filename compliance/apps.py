from django.apps import AppConfig


class ComplianceConfig(AppConfig):
    name = "compliance"

    def ready(self) -> None:
        from accounts.home.waiting import find_waiting
        from compliance.exceptions import lists
        from compliance.exceptions.kinds import register_exceptions
        from compliance.independence import exceptions as independence
        from compliance.readable_copies.survey import SURVEY
        from compliance.verification.checks import VERIFY
        from compliance.waiting import waiting_for
        from core.jobs import register_jobs

        find_waiting.add(waiting_for)
        register_exceptions(lists.APPEALS, lists.MOVES, lists.OVERRIDES, lists.SURVEILLANCE, lists.RECUSALS)
        register_exceptions(*independence.KINDS)
        register_jobs(SURVEY, VERIFY)
