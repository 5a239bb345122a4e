from django.db import models

from accounts.models import User
from core.models import StoredFile


class BookDraft(models.Model):
    """Files that someone is about to import, and their answers to the preview's questions."""

    class Purpose(models.TextChoices):
        BOOK = "book"
        STAFF = "staff"

    owner = models.ForeignKey(User, models.PROTECT, related_name="+")
    purpose = models.CharField(max_length=5, choices=Purpose)
    files = models.ManyToManyField(StoredFile, related_name="+")
    answers = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_draft_a_purpose", fields=["owner", "purpose"])]

    def __str__(self) -> str:
        return f"{self.owner} {self.purpose}"
