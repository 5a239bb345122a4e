from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db.models.signals import post_migrate


class AccountsConfig(AppConfig):
    name = "accounts"

    def ready(self) -> None:
        from accounts.audit.guards import install_after_migrate
        from accounts.sessions import mark_active

        post_migrate.connect(install_after_migrate, sender=self)
        user_logged_in.connect(mark_active)
