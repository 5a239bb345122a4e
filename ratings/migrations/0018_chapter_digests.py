import json
from hashlib import sha256
from typing import Any

from django.db import migrations, models


def fill(apps: Any, _schema_editor: Any) -> None:
    chapters = apps.get_model("ratings", "Chapter").objects
    for pk in list(chapters.values_list("pk", flat=True)):
        row = chapters.filter(pk=pk)
        row.update(digest=sha256(json.dumps(row.get().document).encode()).hexdigest())


class Migration(migrations.Migration):
    dependencies = [("ratings", "0017_fill_backer_flags")]

    operations = [
        migrations.AddField("chapter", "digest", models.CharField(default="", max_length=64)),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
