from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class AccountsConfig(AppConfig):
    name = "accounts"

    def ready(self) -> None:
        from accounts.audit.guards import append_only_guards, declare_guards
        from accounts.sessions import mark_active

        declare_guards(append_only_guards)
        user_logged_in.connect(mark_active)
