from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.models import Sealed
from ratings.models import Outlook, Revision, Watch


class Terms(models.Model):
    """What a motion proposes and a decision settles."""

    model_grade = models.CharField(max_length=4)
    # The sum of the overrides: `grade` is exactly this far from `model_grade`.
    override_notches = models.SmallIntegerField()
    # After the overrides. `grade` is `support_notches` above it.
    standalone_grade = models.CharField(max_length=80)
    support_notches = models.SmallIntegerField()
    grade = models.CharField(max_length=4)
    outlook = models.CharField(max_length=10, choices=Outlook)
    watch = models.CharField(max_length=10, choices=Watch, blank=True)
    # A `BondRating` for each bond.
    bonds = models.JSONField(default=list)

    class Meta:
        abstract = True

    @property
    def terms(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in Terms._meta.fields}


class Motion(Sealed, Terms):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="motions")
    proposer = models.ForeignKey(User, models.PROTECT, related_name="+")
    note = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"{self.grade} #{self.pk}"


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

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                name="override_is_complete",
                condition=~Q(name="")
                & ~Q(notches=0)
                & ~Q(reason="")
                & Q(target__in=["standalone", "support"]),
            )
        ]

    def __str__(self) -> str:
        return f"{self.name} {self.notches:+}"
