from typing import Any

from django.db import migrations, models


def published(decision: Any) -> tuple[object, ...]:
    bonds = {bond["bond"]: bond["grade"] for bond in decision.bonds}
    return decision.grade, decision.standalone_grade, decision.outlook, decision.watch, bonds


def mark_changed_appeals(apps: Any, schema_editor: Any) -> None:
    decisions = apps.get_model("committee", "Decision").objects
    for second in decisions.filter(on_appeal=True):
        first = decisions.get(rating=second.rating_id, on_appeal=False)
        if published(first) != published(second):
            decisions.filter(id=second.pk).update(changed_on_appeal=True)


class Migration(migrations.Migration):
    dependencies = [("committee", "0002_longer_ranges")]

    operations = [
        migrations.AddField(
            model_name="decision",
            name="changed_on_appeal",
            field=models.BooleanField(default=False),
        ),
        migrations.AddIndex(
            model_name="decision",
            index=models.Index(
                condition=models.Q(("changed_on_appeal", True)), fields=["id"], name="changed_on_appeal"
            ),
        ),
        migrations.RunPython(mark_changed_appeals, migrations.RunPython.noop),
    ]
