import json
from hashlib import sha256
from typing import Any

from django.db import models

from accounts.models import User
from core import clock
from core.models import Sealed, StoredFile
from ratings.models.ratings import Rating


class Outline(models.Model):
    """The agency's own chapters for one kind of rating. Without a row, the shipped ones apply."""

    kind = models.CharField(max_length=12, choices=Rating.Kind, unique=True)
    # [{"key", "title": {"zh", "en"}}]
    chapters = models.JSONField()

    def __str__(self) -> str:
        return self.get_kind_display()


class Chapter(models.Model):
    """One part of the text that the team is working on. Revisions and approvals keep their own copies."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="chapters")
    key = models.CharField(max_length=40)
    # {"zh", "en"}
    title = models.JSONField()
    position = models.PositiveIntegerField()
    # See ratings.write_up.documents.schema.
    document = models.JSONField()
    # Of the document, so that a reader who has seen it need not fetch it. `save` sets it.
    digest = models.CharField(max_length=64, default="")
    # A removed chapter keeps its text and versions, and can be put back.
    removed = models.BooleanField(default=False)
    saved_at = models.DateTimeField(null=True)
    saved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(name="one_chapter_a_key", fields=["rating", "key"])]

    def __str__(self) -> str:
        return f"{self.rating}: {self.key}"

    def save(self, **options: Any) -> None:
        self.digest = sha256(json.dumps(self.document).encode()).hexdigest()
        super().save(**options)


class ChapterVersion(models.Model):
    """A chapter as one person left it after a few minutes' work."""

    chapter = models.ForeignKey(Chapter, models.PROTECT, related_name="versions")
    document = models.JSONField()
    # None for the text that the chapter was opened with.
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    begun_at = models.DateTimeField(default=clock.now)
    saved_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.chapter} {self.saved_at}"


class CarriedPassage(models.Model):
    """A passage of the last report that nobody has confirmed. It is marked wherever it stands unchanged."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="carried_passages")
    fingerprint = models.CharField(max_length=16)

    def __str__(self) -> str:
        return self.fingerprint


class Picture(Sealed):
    """A picture that a rating's text may show. The text names it by its file's SHA-256."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="pictures")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.file.name
