from django.apps import AppConfig


class MethodologiesConfig(AppConfig):
    name = "methodologies"

    def ready(self) -> None:
        from accounts.audit.guards import declare_guards
        from methodologies.guard import version_guards

        declare_guards(version_guards)
