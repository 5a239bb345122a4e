from django.conf import settings
from django.db import models

from core.models import Sealed
from methodologies.models.versions import MethodologyVersion


class ImpactTest(Sealed):
    """The outstanding ratings, rated again under the draft whose text has this SHA-256."""

    version = models.ForeignKey(MethodologyVersion, models.PROTECT, related_name="impact_tests")
    sha256 = models.CharField(max_length=64)
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    job_id = models.BigIntegerField(unique=True)
    counts = models.JSONField()
    # One entry for each rating, megabytes in all: defer it.
    rows = models.JSONField()
    # The outstanding ratings that have no worksheet. Empty in a test whose `counts` lack "uncovered".
    uncovered = models.JSONField(default=list)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"impact test #{self.pk}"


class Approval(Sealed):
    """What was put in force. The first version of a shipped methodology has no approver and no test."""

    version = models.OneToOneField(MethodologyVersion, models.PROTECT, related_name="approval")
    name = models.CharField(max_length=80)
    sha256 = models.CharField(max_length=64)
    effective_from = models.DateField()
    approver = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    reason = models.TextField(blank=True)
    impact_test = models.ForeignKey(ImpactTest, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return self.name


class Retirement(Sealed):
    version = models.OneToOneField(MethodologyVersion, models.PROTECT, related_name="retirement")
    retired_on = models.DateField()
    retired_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reason = models.TextField()

    def __str__(self) -> str:
        return f"retirement #{self.pk}"
