from django.apps import AppConfig


class RatingsConfig(AppConfig):
    name = "ratings"

    def ready(self) -> None:
        from accounts.home.waiting import find_waiting
        from core.jobs import register_jobs
        from methodologies.impact.running import find_outstanding, find_uncovered
        from ratings.book.drafts import IMPORT_BOOK
        from ratings.book.staff.invitations import INVITATION_MAIL
        from ratings.comments.waiting import comments_waiting_for
        from ratings.history.lines import history_changed
        from ratings.history.outstanding import outstanding_ratings, uncovered_ratings
        from ratings.season.jobs import register_season_jobs
        from ratings.stress.running import STRESS_TEST
        from ratings.support.setbacks import refresh_flags
        from ratings.support.waiting import flags_waiting_for
        from ratings.waiting import waiting_for

        register_jobs(IMPORT_BOOK, INVITATION_MAIL)
        find_outstanding.add(outstanding_ratings)
        history_changed.add(refresh_flags)
        find_uncovered.add(uncovered_ratings)
        register_jobs(STRESS_TEST)
        find_waiting.add(waiting_for)
        find_waiting.add(flags_waiting_for)
        find_waiting.add(comments_waiting_for)
        register_season_jobs()
