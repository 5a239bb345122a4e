from django.db import models

from core import clock


class Sealed(models.Model):
    """A record that is written once, by `audit.seal`. The database refuses to change or delete it."""

    created_at = models.DateTimeField(default=clock.now, editable=False)

    class Meta:
        abstract = True


class AuditEntry(models.Model):
    sequence = models.BigIntegerField(primary_key=True)
    at = models.DateTimeField(db_index=True)
    actor = models.ForeignKey("accounts.User", models.PROTECT, null=True, related_name="+")
    actor_name = models.CharField(max_length=160, blank=True)
    event = models.CharField(max_length=60)
    subject_type = models.CharField(max_length=60, blank=True)
    subject_id = models.BigIntegerField(null=True)
    # A plain number: this package lies beneath `ratings`.
    rating_id = models.BigIntegerField(null=True, db_index=True)
    # JSON as text, so that the hashed bytes are the stored bytes on every database.
    before = models.TextField(blank=True)
    after = models.TextField(blank=True)
    sealed_fields = models.TextField(blank=True)
    sealed_digest = models.CharField(max_length=64, blank=True)
    previous_hash = models.CharField(max_length=64, unique=True)
    hash = models.CharField(max_length=64)

    class Meta:
        app_label = "accounts"
        ordering = ["sequence"]
        indexes = [
            models.Index(fields=["subject_type", "subject_id"]),
            models.Index(fields=["event", "sequence"]),
            models.Index(fields=["actor", "sequence"]),
        ]

    def __str__(self) -> str:
        return f"#{self.sequence} {self.event}"
