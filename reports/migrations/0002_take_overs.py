from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


def fill_from_the_trail(apps: Any, schema_editor: Any) -> None:
    TakeOver = apps.get_model("reports", "TakeOver")
    entries = apps.get_model("accounts", "AuditEntry").objects.filter(event="report.taken_over").order_by()
    TakeOver.objects.bulk_create(
        TakeOver(rating_id=rating, user_id=actor)
        for rating, actor in entries.values_list("rating_id", "actor_id").distinct()
    )


class Migration(migrations.Migration):

    dependencies = [
        ('ratings', '0004_authors_and_return_notes'),
        ('reports', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='TakeOver',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('rating', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='take_overs', to='ratings.rating')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('rating', 'user'), name='one_take_over_a_person')],
            },
        ),
        migrations.RunPython(fill_from_the_trail, migrations.RunPython.noop),
    ]
