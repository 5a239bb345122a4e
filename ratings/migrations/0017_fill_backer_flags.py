from django.db import migrations

from ratings.support.setbacks import BATCH, refresh_flags


def fill(apps, schema_editor):
    guaranteed = apps.get_model("ratings", "Bond").objects.exclude(guarantor=None)
    ids = sorted(set(guaranteed.values_list("issuer", flat=True)))
    for start in range(0, len(ids), BATCH):
        refresh_flags(ids[start : start + BATCH], apps)


class Migration(migrations.Migration):
    dependencies = [("ratings", "0016_backer_flags")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
