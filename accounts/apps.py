from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db.models.signals import pre_save


class AccountsConfig(AppConfig):
    name = "accounts"

    def ready(self) -> None:
        from accounts.audit.guards import append_only_guards, declare_guards
        from accounts.models.saving import keep_storable
        from accounts.sessions import mark_active

        declare_guards(append_only_guards)
        pre_save.connect(keep_storable)
        user_logged_in.connect(mark_active)
