"""What goes with history that was not decided here: bonds' entries, earlier reports, and voidings."""

from typing import Self

from django.db import models
from django.db.models import OuterRef, Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import User
from core.models import Sealed, StoredFile
from core.queries import ExistsByRow
from ratings.models.history import BookImport, Entries, HistoryEvent, HistoryLine
from ratings.models.issuers import Bond

VOIDABLE = ("event", "bond_event", "book_import", "report")


class BondEntries(Entries["BondEvent"]):
    voided_as = "bond_event"


class BondEvent(Sealed):
    """What happened to one bond. The grades that our ratings gave it are in `HistoryEvent.bonds`."""

    class Kind(models.TextChoices):
        GRADED = "graded", pgettext_lazy("bond", "Graded")
        REPAID = "repaid", _("Repaid")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        DEFAULTED = "defaulted", _("Default")

    bond = models.ForeignKey(Bond, models.PROTECT, related_name="events")
    kind = models.CharField(max_length=10, choices=Kind)
    on = models.DateField()
    grade = models.CharField(max_length=4, blank=True)
    detail = models.TextField(blank=True)
    book_import = models.ForeignKey(BookImport, models.PROTECT, null=True, related_name="bond_events")

    objects = BondEntries.as_manager()

    class Meta:
        ordering = ["on", "id"]

    def __str__(self) -> str:
        return f"{self.on} {self.get_kind_display()} {self.grade}"

    @property
    def particulars(self) -> dict[str, object]:
        """For the audit trail."""
        what = {"grade": self.grade} if self.grade else {"entry": self.kind}
        return {"bond": self.bond.name, "on": self.on, **what, "detail": self.detail}


class EarlierReports(models.QuerySet["EarlierReport"]):
    def in_force(self) -> Self:
        """Neither voided, nor attached to an entry that is."""
        line = HistoryLine.objects.filter(id=OuterRef("event"))
        return self.filter(ExistsByRow(line), voiding__report=None)


class EarlierReport(Sealed):
    """A report from before this system, kept as it was given. Notchbook did not issue it."""

    event = models.ForeignKey(HistoryEvent, models.PROTECT, related_name="earlier_reports")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    objects = EarlierReports.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file.name


def _only(chosen: str) -> Q:
    return Q(*((f"{name}__isnull", name != chosen) for name in VOIDABLE))


class Voiding(Sealed):
    """Compliance's ruling that one entry, one earlier report or a whole import was wrong."""

    event = models.OneToOneField(HistoryEvent, models.PROTECT, null=True, related_name="voiding")
    bond_event = models.OneToOneField(BondEvent, models.PROTECT, null=True, related_name="voiding")
    book_import = models.OneToOneField(BookImport, models.PROTECT, null=True, related_name="voiding")
    report = models.OneToOneField(EarlierReport, models.PROTECT, null=True, related_name="voiding")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField()

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="voids_one_thing", condition=Q(*map(_only, VOIDABLE), _connector=Q.OR)
            )
        ]

    def __str__(self) -> str:
        return self.reason
