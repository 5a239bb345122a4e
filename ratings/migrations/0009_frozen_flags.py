from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("ratings", "0008_independence_and_papers")]

    operations = [migrations.AddField(model_name="revision", name="flags", field=models.JSONField(null=True))]
