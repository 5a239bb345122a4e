from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("ratings", "0002_engine_and_ranges")]

    operations = [
        migrations.AddField(model_name="worksheet", name="clashes", field=models.JSONField(default=list)),
    ]
