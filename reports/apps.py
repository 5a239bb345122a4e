from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from accounts.home.waiting import find_waiting
        from committee.voting.decisions import standing_decision
        from core.jobs import register_jobs
        from ratings.write_up import hooks
        from reports.drafting.drafts import stands_in, stored_wording
        from reports.drafting.previews import PREVIEW
        from reports.issuing.approval import take_back_from_chair, why_not_reword
        from reports.issuing.publishing import ISSUE
        from reports.waiting import waiting_for

        find_waiting.add(waiting_for)
        register_jobs(ISSUE, PREVIEW)
        hooks.find_decision.add(standing_decision)
        hooks.later_wording.add(stored_wording)
        hooks.reworded.add(take_back_from_chair)
        hooks.stands_in.add(stands_in)
        hooks.why_not_reword.add(why_not_reword)
