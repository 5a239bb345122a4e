from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("ratings", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="revision",
            name="engine",
            field=models.PositiveSmallIntegerField(default=1),
        ),
        migrations.AlterField(
            model_name="revision",
            name="indicative_grade",
            field=models.CharField(max_length=80),
        ),
        migrations.AlterField(
            model_name="revision",
            name="standalone_grade",
            field=models.CharField(max_length=80),
        ),
    ]
