"""The last check before any row is saved: SQLite must hold nothing that PostgreSQL would refuse."""

import json
from collections.abc import Collection

from django.apps import apps
from django.db.models import JSONField, Model
from django.utils.translation import gettext as _

from core.characters import UNSTORABLE, storable
from core.refusals import Refusal


def keep_storable(instance: Model, update_fields: Collection[str] | None = None, **_signal: object) -> None:
    if instance._meta.apps is not apps:  # A migration must leave sealed values as they are.
        return
    for field in instance._meta.concrete_fields:
        if update_fields is not None and field.name not in update_fields:
            continue
        value = vars(instance).get(field.attname)
        if isinstance(field, JSONField):
            # It may be copied from a row that an earlier release stored, which nobody can retype.
            if _may_be_unstorable(value) and (mended := storable(value)) != value:
                setattr(instance, field.attname, mended)
        elif isinstance(value, str) and (found := UNSTORABLE.search(value)):
            message = _("The text holds an invisible character (%(code)s), perhaps from pasting. Retype it.")
            raise Refusal(message % {"code": f"U+{ord(found[0]):04X}"})


def _may_be_unstorable(value: object) -> bool:
    """Far quicker than a walk through whole statements. JSON writes a NUL and a surrogate as escapes."""
    text = json.dumps(value, default=str)
    return "\\u0000" in text or "\\ud" in text
