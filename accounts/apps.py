from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class AccountsConfig(AppConfig):
    name = "accounts"

    def ready(self) -> None:
        from accounts.access import announce_staff_change
        from accounts.home.waiting import MAIL, find_waiting
        from accounts.people.oversight import waiting_for
        from accounts.sign_in.passwords import RESET_MAIL
        from accounts.sign_in.sessions import CLEAR_SESSIONS, mark_active
        from accounts.tokens.actions import revoke_a_leavers_tokens
        from core.jobs import register_daily_jobs, register_jobs

        announce_staff_change.add(revoke_a_leavers_tokens)
        find_waiting.add(waiting_for)
        register_jobs(MAIL, RESET_MAIL)
        register_daily_jobs(CLEAR_SESSIONS)
        user_logged_in.connect(mark_active)
