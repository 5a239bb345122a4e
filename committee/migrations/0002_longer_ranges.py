from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("committee", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="decision",
            name="standalone_grade",
            field=models.CharField(max_length=80),
        ),
        migrations.AlterField(
            model_name="motion",
            name="standalone_grade",
            field=models.CharField(max_length=80),
        ),
    ]
