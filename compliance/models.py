from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from committee.models import Decision
from compliance.api.models import FeedChange as FeedChange
from compliance.api.models import FeedPosition as FeedPosition
from compliance.disclosure.models import Disclosure as Disclosure
from compliance.disclosure.models import Mark as Mark
from compliance.disclosure.models import SiteExport as SiteExport
from compliance.model_tests.models import ModelTest as ModelTest
from core.models import Sealed
from ratings.models import HistoryEvent, Rating
from reports.models import Report


class FollowUp(Sealed):
    """Compliance's note on the back-test of a large move, or on a large override. A conclusion closes it."""

    class Conclusion(models.TextChoices):
        SOUND = "sound", _("No fault found")
        METHODOLOGY = "methodology", _("The methodology needs review")
        PROCESS = "process", _("The rating work needs correction")

    move = models.ForeignKey(HistoryEvent, models.PROTECT, null=True, blank=True, related_name="follow_ups")
    decision = models.ForeignKey(Decision, models.PROTECT, null=True, blank=True, related_name="follow_ups")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    finding = models.TextField()
    conclusion = models.CharField(max_length=12, choices=Conclusion, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                name="follow_up_has_one_subject",
                condition=Q(move=None, decision__isnull=False) | Q(move__isnull=False, decision=None),
            ),
            models.UniqueConstraint(name="move_closed_once", fields=["move"], condition=~Q(conclusion="")),
            models.UniqueConstraint(
                name="override_closed_once", fields=["decision"], condition=~Q(conclusion="")
            ),
        ]

    def __str__(self) -> str:
        return str(self.move or self.decision)


class Closure(Sealed):
    """Compliance's note that closes an exception. It keeps the words that described the matter then."""

    # The name of a `Kind`, and the id of one of its rows.
    kind = models.CharField(max_length=30)
    row_id = models.BigIntegerField()
    rating = models.ForeignKey(Rating, models.PROTECT, null=True, blank=True, related_name="+")
    subject = models.TextField()
    detail = models.TextField(blank=True)
    on = models.DateField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    note = models.TextField()

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["kind", "row_id"], name="closures")]

    def __str__(self) -> str:
        return self.subject


class FontCheck(models.Model):
    """What an issued report's bytes say about its fonts. It is no record: the file can be read again."""

    report = models.OneToOneField(Report, models.CASCADE, primary_key=True, related_name="font_check")
    faulty = models.BooleanField(db_index=True)

    def __str__(self) -> str:
        return str(self.report)
