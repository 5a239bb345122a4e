from django.conf import settings
from django.db import models

from accounts.models import Sealed, StoredFile
from committee.models import Decision
from ratings.models import Rating


class Report(Sealed):
    """An issued report. Its bytes never change: a correction is a new one that supersedes it."""

    number = models.CharField(max_length=40, unique=True)
    rating = models.ForeignKey(Rating, models.PROTECT, related_name="reports")
    decision = models.ForeignKey(Decision, models.PROTECT, related_name="reports")
    language = models.CharField(max_length=10, choices=settings.LANGUAGES)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    issued_on = models.DateField(db_index=True)
    valid_until = models.DateField()
    supersedes = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="superseded_by"
    )

    def __str__(self) -> str:
        return self.number
