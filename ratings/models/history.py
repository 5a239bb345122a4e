from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.models import Sealed
from ratings.models.issuers import Issuer
from ratings.models.ratings import Outlook, Rating, Watch


class HistoryEvent(Sealed):
    """A dated line in an issuer's public rating history."""

    class Kind(models.TextChoices):
        ASSIGNED = "assigned", _("Assigned")
        AFFIRMED = "affirmed", _("Affirmed")
        UPGRADED = "upgraded", _("Upgraded")
        DOWNGRADED = "downgraded", _("Downgraded")
        SUSPENDED = "suspended", _("Suspended")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        DEFAULTED = "defaulted", _("Default")

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="history")
    # None for a suspension, withdrawal or default, and for ratings from before this system.
    rating = models.OneToOneField(Rating, models.PROTECT, null=True, blank=True, related_name="publication")
    kind = models.CharField(max_length=10, choices=Kind)
    on = models.DateField(db_index=True)
    grade = models.CharField(max_length=4, blank=True)
    # Notches from the previous grade; positive is up.
    move = models.SmallIntegerField(default=0)
    outlook = models.CharField(max_length=10, choices=Outlook, blank=True)
    watch = models.CharField(max_length=10, choices=Watch, blank=True)
    bonds = models.JSONField(default=list)
    ground = models.CharField(max_length=20, blank=True)
    detail = models.TextField(blank=True)

    class Meta:
        ordering = ["on", "id"]
        indexes = [
            models.Index(fields=["on", "id"], condition=Q(move__gte=3) | Q(move__lte=-3), name="large_moves")
        ]

    def __str__(self) -> str:
        return f"{self.on} {self.get_kind_display()} {self.grade}"


class Standing(models.Model):
    """Where an issuer's history has left it."""

    class Status(models.TextChoices):
        OUTSTANDING = "outstanding", _("Outstanding")
        SUSPENDED = "suspended", _("Suspended")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    issuer = models.OneToOneField(Issuer, models.PROTECT, related_name="standing")
    rating = models.OneToOneField(Rating, models.PROTECT, null=True, blank=True, related_name="standing")
    status = models.CharField(max_length=12, choices=Status, default=Status.OUTSTANDING)
    grade = models.CharField(max_length=4)
    outlook = models.CharField(max_length=10, choices=Outlook, blank=True)
    watch = models.CharField(max_length=10, choices=Watch, blank=True)
    rated_on = models.DateField()
    valid_until = models.DateField()
    surveillance_due = models.DateField()
    defaulted_on = models.DateField(null=True, blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["status", "surveillance_due", "id"]),
            models.Index(fields=["status", "rated_on", "id"]),
        ]

    def __str__(self) -> str:
        return f"{self.issuer} {self.grade}"
