from django.db import models
from django.utils.translation import gettext as _

from accounts.models import User
from core.models import Sealed
from ratings.models.issuers import Bond, Issuer
from ratings.models.ratings import Rating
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


class BackerFlag(models.Model):
    """A rating, or else a bond, whose supporter or guarantor has had a setback since it was graded.

    It is no record: `ratings.support.setbacks` derives these rows from the history in force.
    """

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="+")
    rating = models.ForeignKey(Rating, models.PROTECT, null=True, related_name="+")
    bond = models.ForeignKey(Bond, models.PROTECT, null=True, related_name="+")
    backer = models.ForeignKey(Issuer, models.PROTECT, related_name="+")
    # Of the latest setback. With a blank kind, they are those of a rating that was relied on and then voided.
    kind = models.CharField(max_length=10, blank=True)
    on = models.DateField()
    grade = models.CharField(max_length=4, blank=True)

    class Meta:
        indexes = [models.Index(fields=["-on", "id"], name="latest_flags_first")]

    def __str__(self) -> str:
        who = _("%(name)s, the guarantor of %(bond)s") if self.bond_id else _("%(name)s, the supporter")
        words = {
            "downgraded": _("%(who)s, was downgraded to %(grade)s on %(date)s."),
            "defaulted": _("%(who)s, defaulted on %(date)s."),
            "suspended": _("%(who)s, had its rating suspended on %(date)s."),
            "withdrawn": _("%(who)s, had its rating withdrawn on %(date)s."),
            "": _("%(who)s, had the rating that was relied on voided."),
        }
        named = who % {"name": self.backer, "bond": self.bond}
        return words[self.kind] % {"who": named, "grade": self.grade, "date": self.on}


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
