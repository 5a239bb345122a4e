from collections import Counter
from typing import Any

from django.conf import settings
from django.db import migrations, models

import core.clock

PERSON = settings.AUTH_USER_MODEL


def number_meetings(apps: Any, schema_editor: Any) -> None:
    """In the order in which they were scheduled. The trail says who chose each one's members."""
    meetings, counts = apps.get_model("committee", "Meeting"), Counter[int]()
    for meeting_id, date in list(meetings.objects.order_by("id").values_list("id", "date")):
        counts[date.year] += 1
        meetings.objects.filter(id=meeting_id).update(year=date.year, number=counts[date.year])
    entries = apps.get_model("accounts", "AuditEntry").objects.exclude(actor=None)
    entries = entries.filter(event__in=["meeting.scheduled", "meeting.changed"])
    arranged = meetings.arranged_by.through
    arranged.objects.bulk_create(
        arranged(meeting_id=meeting_id, user_id=user_id)
        for meeting_id, user_id in sorted(set(entries.values_list("subject_id", "actor")))
    )


def sealed() -> list[tuple[str, Any]]:
    return [
        ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
        ("created_at", models.DateTimeField(default=core.clock.now, editable=False)),
    ]


def link(to: str, related_name: str = "+", **options: Any) -> Any:
    return models.ForeignKey(on_delete=models.PROTECT, related_name=related_name, to=to, **options)


class Migration(migrations.Migration):
    dependencies = [("committee", "0003_changed_on_appeal"), migrations.swappable_dependency(PERSON)]

    operations = [
        migrations.AddField("meeting", "time", models.TimeField(null=True)),
        migrations.AddField("meeting", "year", models.PositiveSmallIntegerField(default=0), False),
        migrations.AddField("meeting", "number", models.PositiveIntegerField(default=0), False),
        migrations.AddField("meeting", "convener", link(PERSON, null=True)),
        migrations.AddField("meeting", "arranged_by", models.ManyToManyField(related_name="+", to=PERSON)),
        migrations.RunPython(number_meetings, migrations.RunPython.noop),
        migrations.AddConstraint(
            "meeting", models.UniqueConstraint(fields=("year", "number"), name="one_meeting_a_number")
        ),
        migrations.CreateModel(
            "MeetingNote",
            [
                *sealed(),
                ("text", models.TextField()),
                ("author", link(PERSON)),
                ("meeting", link("committee.meeting", "notes")),
            ],
            options={"ordering": ["id"]},
        ),
        migrations.CreateModel(
            "ReturnRequest",
            [
                *sealed(),
                ("reason", models.TextField()),
                ("by", link(PERSON)),
                ("revision", link("ratings.revision", "return_requests")),
            ],
            options={"ordering": ["id"]},
        ),
    ]
