import json
from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


def fill_from_the_trail(apps: Any, schema_editor: Any) -> None:
    Author, ReturnNote = apps.get_model("ratings", "Author"), apps.get_model("ratings", "ReturnNote")
    ratings = apps.get_model("ratings", "Rating").objects.values("id")
    entries = apps.get_model("accounts", "AuditEntry").objects.filter(rating_id__in=ratings)
    written = entries.filter(event__startswith="worksheet.", actor__isnull=False).order_by()
    Author.objects.bulk_create(
        Author(rating_id=rating, user_id=actor)
        for rating, actor in written.values_list("rating_id", "actor_id").distinct()
    )
    moves = entries.filter(event="rating.moved").order_by("sequence")
    ReturnNote.objects.bulk_create(
        ReturnNote(rating_id=rating, by_id=actor, at=at, reason=move.get("reason", "").replace("\0", "␀"))
        for rating, actor, at, after in moves.values_list("rating_id", "actor_id", "at", "after")
        if (move := json.loads(after))["stage"] == "worksheet"
    )


class Migration(migrations.Migration):

    dependencies = [
        ('ratings', '0003_worksheet_clashes'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='ReturnNote',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reason', models.TextField(blank=True)),
                ('at', models.DateTimeField()),
                ('by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('rating', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='return_notes', to='ratings.rating')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Author',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('rating', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='authors', to='ratings.rating')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('rating', 'user'), name='an_author_once')],
            },
        ),
        migrations.RunPython(fill_from_the_trail, migrations.RunPython.noop),
    ]
