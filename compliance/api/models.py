from django.db import models

from core import clock


class FeedChange(models.Model):
    """Something public appeared, changed or went. It is derived, and holds nothing of the thing itself."""

    created_at = models.DateTimeField(default=clock.now)
    kind = models.CharField(max_length=20)
    row_id = models.BigIntegerField()
    issuer_id = models.BigIntegerField(db_index=True)
    # Of what the API said of it. Blank once it is gone.
    sha256 = models.CharField(max_length=64, blank=True)
    # False once the same thing has changed again. The row stays, since a cursor may name it.
    latest = models.BooleanField(default=True)

    def __str__(self) -> str:
        return f"{self.kind} {self.row_id}"


class FeedPosition(models.Model):
    """The one row says how far through the audit trail the feed has been brought, and on which day."""

    sequence = models.BigIntegerField()
    day = models.DateField()

    def __str__(self) -> str:
        return f"#{self.sequence} {self.day}"
