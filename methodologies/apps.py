from django.apps import AppConfig
from django.db.models.signals import post_migrate


class MethodologiesConfig(AppConfig):
    name = "methodologies"

    def ready(self) -> None:
        from methodologies.guard import install_after_migrate

        post_migrate.connect(install_after_migrate, sender=self)
