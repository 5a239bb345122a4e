"""What a backup holds. Every later release must read format 1: add a format, never change this one."""

from typing import Any

from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model
from pydantic import BaseModel

FORMAT = 1
MANIFEST = "manifest.json"
CHAIN_KEY = "chain.key"
FILES = "files/"
# Sessions and failed sign-ins are passing state. Django fills the other two itself.
LEFT_OUT = {"sessions", "axes", "auth", "contenttypes"}

Migration = tuple[str, str]


class BackupError(Exception):
    pass


class Table(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    format: int
    made_at: str
    chain_head: str
    migrations: list[Migration]
    tables: dict[str, Table]
    sha256: dict[str, str]


def table_member(label: str) -> str:
    return f"tables/{label}.jsonl"


def models_at(loader: MigrationLoader, migrations: list[Migration]) -> dict[str, type[Model]]:
    """The models as they stood after these migrations, whatever the code says today."""
    models = loader.project_state(migrations).apps.get_models(include_auto_created=True)
    return {model._meta.label_lower: model for model in models if model._meta.app_label not in LEFT_OUT}


def stored_fields(model: type[Model]) -> dict[str, "Field[Any, Any]"]:
    return {field.attname: field for field in model._meta.local_concrete_fields if not field.generated}
