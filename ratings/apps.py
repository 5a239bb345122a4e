from django.apps import AppConfig


class RatingsConfig(AppConfig):
    name = "ratings"

    def ready(self) -> None:
        from accounts.home.waiting import find_waiting
        from methodologies.impact.running import find_outstanding
        from ratings.comments.waiting import comments_waiting_for
        from ratings.history.outstanding import outstanding_ratings
        from ratings.waiting import waiting_for

        find_outstanding.add(outstanding_ratings)
        find_waiting.add(waiting_for)
        find_waiting.add(comments_waiting_for)
