from django.db import models

from accounts.models import User
from core.models import Sealed
from ratings.models.issuers import Issuer
from ratings.models.worksheets import Revision


class Reliance(Sealed):
    """A revision's supporter that is an issuer here. Its case says so too, but cannot be indexed."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="reliances")
    supporter = models.ForeignKey(Issuer, models.PROTECT, related_name="+")
    # Its rating at this agency on submission. Blank if it had none.
    grade = models.CharField(max_length=4, blank=True)
    rated_on = models.DateField(null=True)

    def __str__(self) -> str:
        return f"{self.revision}: {self.supporter}"


class StressTest(Sealed):
    """The outstanding ratings, rated again after the same shocks."""

    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    job_id = models.BigIntegerField(unique=True)
    # Each has an `item`, and an `amount` in percent.
    shocks = models.JSONField()
    every_year = models.BooleanField()
    counts = models.JSONField()
    # One entry for each rating, megabytes in all: defer it.
    rows = models.JSONField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"stress test #{self.pk}"
