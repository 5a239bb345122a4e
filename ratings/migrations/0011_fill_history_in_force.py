"""Nothing could be voided or entered out of order before, so each entry is in force as it was sealed."""

import json
from collections import defaultdict
from typing import Any

from django.db import migrations

BATCH = 500


def copy_lines(apps: Any, _editor: object) -> None:
    Line, Bond = apps.get_model("ratings", "HistoryLine"), apps.get_model("ratings", "Bond")
    events = apps.get_model("ratings", "HistoryEvent").objects.order_by("on", "id")
    names = [field.attname for field in Line._meta.concrete_fields]
    ids = list(events.values_list("id", flat=True))
    last_grades: dict[int, tuple[str, Any]] = {}
    for start in range(0, len(ids), BATCH):
        rows = list(events.filter(id__in=ids[start : start + BATCH]).values(*names))
        Line.objects.bulk_create(Line(**row) for row in rows)
        last_grades |= {bond["bond"]: (bond["grade"], row["on"]) for row in rows for bond in row["bonds"]}
    for bond_id, (grade, on) in last_grades.items():
        Bond.objects.filter(id=bond_id).update(grade=grade, graded_on=on)


def recall_names(apps: Any, _editor: object) -> None:
    """The trail has each renaming of a rated issuer. Saving an issuer also spells its initials."""
    entries = apps.get_model("accounts", "AuditEntry").objects.filter(event="issuer.renamed")
    former = defaultdict(list)
    for issuer_id, before in entries.order_by("sequence").values_list("subject_id", "before"):
        former[issuer_id].append(" ".join(json.loads(before or "{}").get("name", "").split()))
    for issuer in apps.get_model("ratings", "Issuer").objects.all():
        names = (name for name in former[issuer.pk] if name and name != issuer.name)
        issuer.former_names = "\n".join(dict.fromkeys(names))
        issuer.save(update_fields=["former_names", "initials"])


class Migration(migrations.Migration):
    dependencies = [("ratings", "0010_history_in_force")]
    operations = [
        migrations.RunPython(copy_lines, migrations.RunPython.noop),
        migrations.RunPython(recall_names, migrations.RunPython.noop),
    ]
