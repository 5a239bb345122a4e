from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Sealed, User
from committee.models.meetings import Meeting
from ratings.models import Outlook, Rating, Revision, Watch


class Motion(Sealed):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="motions")

    def __str__(self) -> str:
        return f"#{self.pk}"


class Override(Sealed):
    class Target(models.TextChoices):
        STANDALONE = "standalone", _("Stand-alone grade")
        SUPPORT = "support", _("External support")

    motion = models.ForeignKey(Motion, models.PROTECT, related_name="overrides")
    name = models.CharField(max_length=120)
    notches = models.SmallIntegerField()
    target = models.CharField(max_length=10, choices=Target)
    reason = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.name} {self.notches:+}"


class Round(models.Model):
    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="rounds")
    motion = models.ForeignKey(Motion, models.PROTECT, related_name="rounds")

    def __str__(self) -> str:
        return f"#{self.pk}"


class Decision(Sealed):
    rating = models.ForeignKey(Rating, models.PROTECT, related_name="decisions")
    revision = models.OneToOneField(Revision, models.PROTECT, related_name="decision")
    round = models.OneToOneField(Round, models.PROTECT, related_name="decision")
    motion = models.ForeignKey(Motion, models.PROTECT, related_name="+")
    model_grade = models.CharField(max_length=4)
    override_notches = models.SmallIntegerField()
    standalone_grade = models.CharField(max_length=12)
    grade = models.CharField(max_length=4)
    outlook = models.CharField(max_length=10, choices=Outlook)
    watch = models.CharField(max_length=10, choices=Watch, blank=True)
    bonds = models.JSONField(default=list)
    # The agency's `Rules` that the round was held under.
    rules = models.JSONField()

    def __str__(self) -> str:
        return f"{self.rating} {self.grade}"
