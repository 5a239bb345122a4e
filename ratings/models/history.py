from typing import Self, TypeVar

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.models import Sealed
from ratings.models.issuers import Issuer
from ratings.models.ratings import Outlook, Rating, Watch

Entry = TypeVar("Entry", bound=models.Model)
# Its `bonds` took a guarantor's grade, which begins with one of these letters.
TOOK_A_GUARANTORS_GRADE = Q(
    *(("bonds__icontains", f'"guarantor_grade": "{letter}') for letter in "ABC"), _connector=Q.OR
)


class BookImport(Sealed):
    """One run of the importer. What it added to history points here, so that it can be voided whole."""

    # None for a command.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # Each has a `name` and a `sha256`.
    files = models.JSONField(default=list)
    # Whose rows were taken, from files that hold several agencies'.
    agency = models.CharField(max_length=200, blank=True)

    def __str__(self) -> str:
        return ", ".join(file["name"] for file in self.files)


class Entries(models.QuerySet[Entry]):
    # The field of a voiding that points to such an entry.
    voided_as: str

    def unvoided(self) -> Self:
        """By the joined columns: PostgreSQL takes a null in any other to be rare, and plans badly."""
        return self.filter(Q((f"voiding__{self.voided_as}", None)), book_import__voiding__book_import=None)


class IssuerEntries(Entries["HistoryEvent"]):
    voided_as = "event"


class RatingAction(models.Model):
    """What an entry in an issuer's history says."""

    class Kind(models.TextChoices):
        ASSIGNED = "assigned", _("Assigned")
        AFFIRMED = "affirmed", _("Affirmed")
        UPGRADED = "upgraded", _("Upgraded")
        DOWNGRADED = "downgraded", _("Downgraded")
        SUSPENDED = "suspended", _("Suspended")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        DEFAULTED = "defaulted", _("Default")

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
        abstract = True

    def __str__(self) -> str:
        return f"{self.on} {self.get_kind_display()} {self.grade}"


class HistoryEvent(RatingAction, Sealed):
    """An entry as it was made. It may since have been voided, or got other neighbours: read `HistoryLine`."""

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="events")
    # None for a suspension, withdrawal or default, and for ratings from before this system.
    rating = models.OneToOneField(Rating, models.PROTECT, null=True, blank=True, related_name="publication")
    book_import = models.ForeignKey(BookImport, models.PROTECT, null=True, related_name="events")

    objects = IssuerEntries.as_manager()

    class Meta:
        ordering = ["on", "id"]
        indexes = [models.Index(fields=["id"], condition=Q(grade=""), name="history_endings")]

    @property
    def particulars(self) -> dict[str, object]:
        """For the audit trail."""
        graded = {"grade": self.grade, "outlook": self.outlook, "watch": self.watch}
        what = graded if self.grade else {"entry": self.kind, "ground": self.ground}
        return {"issuer": self.issuer, "on": self.on, **what, "detail": self.detail}


class HistoryLine(RatingAction):
    """A line of the history in force: a copy of an unvoided entry, with the kind and move that it now has.

    `ratings.history.lines.rebuild` replaces these rows, so a foreign key belongs on the entry.
    """

    # Both are the entry's.
    id = models.BigIntegerField(primary_key=True)
    created_at = models.DateTimeField()
    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="history")
    rating = models.OneToOneField(Rating, models.PROTECT, null=True, blank=True, related_name="history_line")
    book_import = models.ForeignKey(BookImport, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["on", "id"]
        indexes = [
            models.Index(
                fields=["on", "id"], condition=Q(move__gte=3) | Q(move__lte=-3), name="large_line_moves"
            ),
            models.Index(fields=["id"], condition=TOOK_A_GUARANTORS_GRADE, name="guaranteed_lines"),
        ]

    @property
    def earlier(self) -> Q:
        """A filter for the lines that come before this one."""
        return Q(on__lt=self.on) | Q(on=self.on, id__lt=self.pk)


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
