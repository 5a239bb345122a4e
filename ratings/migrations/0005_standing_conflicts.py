from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import core.clock


def name_the_issuers(apps: Any, schema_editor: Any) -> None:
    ratings = apps.get_model("ratings", "Rating").objects.filter(id=models.OuterRef("rating"))
    apps.get_model("ratings", "Declaration").objects.update(issuer=models.Subquery(ratings.values("issuer")))


class Migration(migrations.Migration):

    dependencies = [
        ('ratings', '0004_authors_and_return_notes'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name='issuer',
            name='same_as',
            field=models.ForeignKey(editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='ratings.issuer'),
        ),
        migrations.AddField(
            model_name='declaration',
            name='issuer',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='declarations', to='ratings.issuer'),
        ),
        migrations.RunPython(name_the_issuers, migrations.RunPython.noop),
        migrations.AlterField(
            model_name='declaration',
            name='issuer',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='declarations', to='ratings.issuer'),
        ),
        migrations.AlterField(
            model_name='declaration',
            name='rating',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='declarations', to='ratings.rating'),
        ),
        migrations.CreateModel(
            name='Lifting',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('reason', models.TextField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('conflict', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='lifting', to='ratings.declaration')),
            ],
            options={
                'abstract': False,
            },
        ),
    ]
