from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from committee.models.motions import Motion, Terms
from committee.models.rounds import Round
from core.models import Sealed
from ratings.models import Rating, Revision

# Overrides of this many notches in all alert compliance.
ALERT_NOTCHES = 3


class Decision(Sealed, Terms):
    rating = models.ForeignKey(Rating, models.PROTECT, related_name="decisions")
    revision = models.OneToOneField(Revision, models.PROTECT, related_name="decision")
    round = models.OneToOneField(Round, models.PROTECT, related_name="decision")
    motion = models.ForeignKey(Motion, models.PROTECT, related_name="+")
    # The overrides' sizes added up, whatever their signs.
    gross_notches = models.PositiveIntegerField()
    on_appeal = models.BooleanField(default=False)
    # A grade, the outlook or the watch differs from the first decision's, which alerts compliance.
    changed_on_appeal = models.BooleanField(default=False)
    # The agency's `Rules` that the round was held under.
    rules = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_decision_and_one_on_appeal", fields=["rating", "on_appeal"])
        ]
        indexes = [
            models.Index(
                fields=["id"], condition=Q(gross_notches__gte=ALERT_NOTCHES), name="large_overrides"
            ),
            models.Index(fields=["id"], condition=Q(changed_on_appeal=True), name="changed_on_appeal"),
        ]

    def __str__(self) -> str:
        return f"{self.rating} {self.grade}"


class Notice(Sealed):
    """The issuer was told of a decision, which starts the time to appeal."""

    decision = models.OneToOneField(Decision, models.PROTECT, related_name="notice")
    told_on = models.DateField()
    appeal_by = models.DateField()
    # The year's holiday arrangement was unknown, so only weekends and statutory holidays were skipped.
    estimated = models.BooleanField()
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        constraints = [
            models.CheckConstraint(name="appeal_follows_notice", condition=Q(appeal_by__gte=F("told_on")))
        ]

    def __str__(self) -> str:
        return f"{self.decision} {self.told_on}"


class Feedback(Sealed):
    """The issuer's answer. A decision on appeal has no notice, so there is one answer, and one appeal."""

    class Answer(models.TextChoices):
        ACCEPTED = "accepted", _("The issuer accepts")
        OBJECTED = "objected", _("The issuer objects, but brought no new material in time")
        SILENT = "silent", _("The issuer did not answer in time")
        APPEALED = "appealed", _("The issuer appeals")

    rating = models.OneToOneField(Rating, models.PROTECT, related_name="feedback")
    notice = models.OneToOneField(Notice, models.PROTECT, related_name="feedback")
    answer = models.CharField(max_length=8, choices=Answer)
    on = models.DateField()
    note = models.TextField(blank=True)
    # An appeal's new material, as ids of the rating's source files.
    material_ids = models.JSONField(null=True)
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="appeal_has_grounds_and_material",
                condition=~Q(answer="appealed") | (~Q(note="") & Q(material_ids__isnull=False)),
            )
        ]

    def __str__(self) -> str:
        return f"{self.rating}: {self.get_answer_display()}"
