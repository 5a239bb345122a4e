from django.apps import AppConfig


class ComplianceConfig(AppConfig):
    name = "compliance"

    def ready(self) -> None:
        from accounts.home.waiting import find_waiting
        from compliance.api.jobs import CATCH_UP_FEED
        from compliance.disclosure.holding import follow_history
        from compliance.disclosure.site.exporting import EXPORT
        from compliance.disclosure.waiting import publishing_tasks
        from compliance.exceptions import backers, lists
        from compliance.exceptions.kinds import register_exceptions
        from compliance.independence import exceptions as independence
        from compliance.model_tests import due as model_tests
        from compliance.model_tests.papers import PAPERS
        from compliance.model_tests.running import MODEL_TEST
        from compliance.readable_copies.survey import SURVEY
        from compliance.statistics.keeping import COUNT_STATISTICS
        from compliance.verification.checks import VERIFY
        from compliance.waiting import waiting_for
        from core.jobs import register_daily_jobs, register_jobs
        from ratings.history.lines import history_changed

        find_waiting.add(waiting_for)
        find_waiting.add(publishing_tasks)
        register_jobs(EXPORT)
        history_changed.add(follow_history)
        register_exceptions(lists.APPEALS, lists.MOVES, lists.OVERRIDES, lists.SURVEILLANCE, lists.RECUSALS)
        register_exceptions(backers.BACKERS, *independence.KINDS)
        register_daily_jobs(CATCH_UP_FEED, COUNT_STATISTICS)
        register_jobs(SURVEY, VERIFY)

        find_waiting.add(model_tests.waiting_for)
        register_exceptions(model_tests.OVERDUE)
        register_jobs(MODEL_TEST, PAPERS)
