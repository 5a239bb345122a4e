from django.db import migrations, models

RECUSAL = ~models.Q(ground="")
GUARANTEED = models.Q(
    *(("bonds__icontains", f'"guarantor_grade": "{letter}') for letter in "ABC"), _connector="OR"
)


class Migration(migrations.Migration):
    dependencies = [("ratings", "0018_chapter_digests")]

    operations = [
        migrations.AddIndex("backerflag", models.Index(fields=["-on", "id"], name="latest_flags_first")),
        migrations.AddIndex(
            "declaration",
            models.Index(
                fields=["user", "issuer", "rating", "id"], condition=RECUSAL, name="recusals_of_a_person"
            ),
        ),
        migrations.AddIndex(
            "declaration", models.Index(fields=["issuer"], condition=RECUSAL, name="recusals_from_an_issuer")
        ),
        migrations.AddIndex(
            "historyevent", models.Index(fields=["id"], condition=models.Q(grade=""), name="history_endings")
        ),
        migrations.AddIndex(
            "historyline", models.Index(fields=["id"], condition=GUARANTEED, name="guaranteed_lines")
        ),
    ]
