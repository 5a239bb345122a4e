from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.models import Sealed
from ratings.models import Rating, Revision
from ratings.models.names import Names


class Meeting(models.Model):
    date = models.DateField(db_index=True)
    time = models.TimeField(null=True)
    # Meetings are numbered within each year, in the order in which they were scheduled.
    year = models.PositiveSmallIntegerField()
    number = models.PositiveIntegerField()
    # None where release 1.0.0 scheduled it.
    convener = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # Everyone who has chosen its chair or members. A rating of theirs cannot join its agenda.
    arranged_by = models.ManyToManyField(User, related_name="+")
    chair = models.ForeignKey(User, models.PROTECT, related_name="+")
    attending = models.ManyToManyField(User, related_name="meetings")
    # Each change names the count that it saw, so that a stale page cannot undo another's change.
    change_count = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_meeting_a_number", fields=["year", "number"])]

    def __str__(self) -> str:
        return f"{self.date} [{self.year}-{self.number}]"

    def get_absolute_url(self) -> str:
        return reverse("committee:meeting", args=[self.pk])

    @property
    def title(self) -> str:
        return _("Meeting %(number)s of %(year)s") % {"number": self.number, "year": self.year}

    @property
    def when(self) -> str:
        return f"{self.date} {self.time:%H:%M}" if self.time else str(self.date)


class AgendaItem(models.Model):
    """One revision before one meeting. Its chair and attendance follow the meeting's until it is closed."""

    class State(models.TextChoices):
        OPEN = "open", _("Before the committee")
        DECIDED = "decided", _("Decided")
        RETURNED = "returned", _("Sent back to the team")
        MOVED = "moved", _("Moved to another meeting")

    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="agenda")
    rating = models.ForeignKey(Rating, models.PROTECT, related_name="agenda_items")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    state = models.CharField(max_length=8, choices=State, default=State.OPEN, db_index=True)
    # The meeting's chair, or a stand-in where that person cannot act on this rating.
    chair = models.ForeignKey(User, models.PROTECT, related_name="+")
    attending = models.ManyToManyField(User, related_name="agenda_items")
    open_round = models.OneToOneField("committee.Round", models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                name="one_agenda_at_a_time", fields=["rating"], condition=Q(state="open")
            ),
            models.CheckConstraint(
                name="closed_item_has_no_open_round", condition=Q(state="open") | Q(open_round=None)
            ),
        ]

    def __str__(self) -> str:
        return f"{self.meeting} {self.rating}"

    @property
    def names(self) -> Names:
        """As its revision froze them. A list annotates `frozen_names`, to spare reading each revision."""
        return Names.from_json(getattr(self, "frozen_names", None) or self.revision.frozen_names)


class Minute(Sealed):
    """The chair's note of the discussion. Minutes are kept by rating, because each is confidential."""

    item = models.ForeignKey(AgendaItem, models.PROTECT, related_name="minutes")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.item)


class MeetingNote(Sealed):
    """A note on the meeting as a whole, which people read who may not know its grades."""

    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="notes")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.meeting)
