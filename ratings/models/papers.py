"""The papers that a rating's file must hold."""

from django.db import models

from accounts.models import User
from core.models import Sealed
from ratings.models.ratings import Rating, SourceFile


class ChecklistVersion(Sealed):
    """The latest is in force. While there is none, the standard checklist is."""

    # Each is a `ratings.papers.checklist.Category`.
    categories = models.JSONField()

    def __str__(self) -> str:
        return f"#{self.pk}"


class Categorisation(Sealed):
    """What kind of paper a file is. The file's latest one counts."""

    source = models.ForeignKey(SourceFile, models.PROTECT, related_name="categorisations")
    category = models.CharField(max_length=30)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.source}: {self.category}"


class StrikeOut(Sealed):
    """The file is kept, and no longer counts."""

    source = models.OneToOneField(SourceFile, models.PROTECT, related_name="strike_out")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField()

    def __str__(self) -> str:
        return str(self.source)


class Waiver(Sealed):
    """Why a rating goes ahead without a paper that the checklist requires."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="waivers")
    category = models.CharField(max_length=30)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(name="waived_once", fields=["rating", "category"])]

    def __str__(self) -> str:
        return f"{self.rating}: {self.category}"
