from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.models import Sealed
from ratings.models import Issuer


class Disclosure(Sealed):
    """Compliance's ruling that these items are public, or that they are not."""

    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    public = models.BooleanField()
    # Each item's key, such as "entry:12", with the keys of the private items that it may reveal all the same.
    items = models.JSONField()
    issuers = models.JSONField()
    reason = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"#{self.pk}"


class Mark(models.Model):
    """The last ruling on one item. An item without one is private."""

    class Kind(models.TextChoices):
        ENTRY = "entry", _("Issuer rating")
        REPORT = "report", _("Report")
        EARLIER_REPORT = "earlier_report", _("Earlier report")
        BOND = "bond", _("Bond")
        BOND_ENTRY = "bond_entry", _("Bond rating")

    kind = models.CharField(max_length=14, choices=Kind)
    row_id = models.BigIntegerField()
    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="+")
    disclosure = models.ForeignKey(Disclosure, models.PROTECT, related_name="+")
    public = models.BooleanField()
    accepted = models.JSONField(default=list)
    # Marked public, but kept back because it would reveal something private or voided.
    held = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_mark_an_item", fields=["kind", "row_id"])]
        indexes = [models.Index(fields=["issuer"], condition=models.Q(held=True), name="held_marks")]

    def __str__(self) -> str:
        return self.key

    @property
    def key(self) -> str:
        return f"{self.kind}:{self.row_id}"


class SiteExport(Sealed):
    """One export of the static site. Only the latest zip is kept, since it can be made again."""

    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    job_id = models.BigIntegerField(unique=True)
    statistics_on = models.DateField()
    sha256 = models.CharField(max_length=64)
    size = models.BigIntegerField()
    counts = models.JSONField()
    # The last rulings, entry and voiding that it reflects.
    stamp = models.JSONField()

    def __str__(self) -> str:
        return self.sha256
