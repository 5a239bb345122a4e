from django.apps import AppConfig
from django.db.models.signals import pre_save


class CoreConfig(AppConfig):
    name = "core"

    def ready(self) -> None:
        from core.audit.guards import append_only_guards, declare_guards
        from core.models.storable_rows import keep_storable

        declare_guards(append_only_guards)
        pre_save.connect(keep_storable)
