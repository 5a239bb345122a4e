from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class AccountsConfig(AppConfig):
    name = "accounts"

    def ready(self) -> None:
        from accounts.home.waiting import MAIL, find_waiting
        from accounts.people.oversight import waiting_for
        from accounts.sign_in.passwords import RESET_MAIL
        from accounts.sign_in.sessions import CLEAR_SESSIONS, mark_active
        from core.jobs import register_daily_jobs, register_jobs

        find_waiting.add(waiting_for)
        register_jobs(MAIL, RESET_MAIL)
        register_daily_jobs(CLEAR_SESSIONS)
        user_logged_in.connect(mark_active)
