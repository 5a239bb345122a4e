from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import User
from core.models import Sealed
from ratings.models.ratings import Rating


class Comment(Sealed):
    """One step of an internal discussion: its opening remark, a reply, or its resolving or reopening."""

    class About(models.TextChoices):
        PASSAGE = "passage", _("Passage")
        JUDGMENT = "judgment", pgettext_lazy("subject of a comment", "Judgment")
        FIGURE = "figure", pgettext_lazy("subject of a comment", "Figure")

    class Step(models.TextChoices):
        OPENED = "opened", _("Commented")
        REPLIED = "replied", _("Replied")
        RESOLVED = "resolved", _("Resolved")
        REOPENED = "reopened", _("Reopened")

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="comments")
    # What the author was reading. None for the team's working text.
    revision = models.ForeignKey("ratings.Revision", models.PROTECT, null=True, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    step = models.CharField(max_length=8, choices=Step)
    text = models.TextField(blank=True)
    # The opening remark, for every later step.
    thread = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    # The rest is for an opening remark. `place` is a chapter's key, or a field's name in the worksheet.
    about = models.CharField(max_length=8, choices=About, blank=True)
    place = models.CharField(max_length=200, blank=True)
    # The place's name, {"zh", "en"}, and its words or value at the time.
    label = models.JSONField(default=dict)
    quote = models.TextField(blank=True)
    # The fingerprint of the passage in which the quote begins.
    passage = models.CharField(max_length=16, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.author}: {self.text[:40]}"
