from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import User
from accounts.models.agency import Rules
from committee.models.meetings import AgendaItem, Meeting
from committee.models.motions import Motion
from core.models import Sealed
from ratings.models import Rating


def votes_needed(attending: int, rules: Rules) -> int:
    """The majority of those attending, rounded up. Whoever abstains still attends."""
    return -(-attending * rules["majority_numerator"] // rules["majority_denominator"])


class Round(Sealed):
    """One vote on one motion by one set of people. It is open until it has a `Tally`."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="rounds")
    number = models.PositiveIntegerField()
    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="rounds")
    item = models.ForeignKey(AgendaItem, models.PROTECT, related_name="rounds")
    motion = models.ForeignKey(Motion, models.PROTECT, related_name="rounds")
    chair = models.ForeignKey(User, models.PROTECT, related_name="+")
    voter_ids = models.JSONField()
    # The agency's `Rules` when the round opened.
    rules = models.JSONField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(name="one_round_a_number", fields=["rating", "number"])]

    def __str__(self) -> str:
        return f"{self.rating} #{self.number}"

    @property
    def needed(self) -> int:
        return votes_needed(len(self.voter_ids), self.rules)


class Ballot(Sealed):
    class Choice(models.TextChoices):
        AGREE = "agree", _("Agree")
        DISSENT = "dissent", _("Dissent")
        ABSTAIN = "abstain", _("Abstain")

    round = models.ForeignKey(Round, models.PROTECT, related_name="ballots")
    voter = models.ForeignKey(User, models.PROTECT, related_name="+")
    choice = models.CharField(max_length=7, choices=Choice)
    # A dissenter's own grade.
    grade = models.CharField(max_length=4, blank=True)
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(name="one_ballot_a_voter", fields=["round", "voter"]),
            models.CheckConstraint(
                name="dissent_has_grade_and_reason",
                condition=Q(choice__in=["agree", "abstain"], grade="")
                | (Q(choice="dissent") & ~Q(grade="") & ~Q(reason="")),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.round} {self.voter}"


class Tally(Sealed):
    """How a round ended."""

    class Outcome(models.TextChoices):
        CARRIED = "carried", pgettext_lazy("motion", "Carried")
        FAILED = "failed", _("No decision")
        NEW_MOTION = "motion", _("Stopped: the motion changed")
        NEW_ATTENDANCE = "attendance", _("Stopped: the attendance changed")
        RETURNED = "returned", _("Stopped: sent back to the team")

    round = models.OneToOneField(Round, models.PROTECT, related_name="tally")
    outcome = models.CharField(max_length=10, choices=Outcome)
    attending = models.PositiveSmallIntegerField()
    quorum = models.PositiveSmallIntegerField()
    needed = models.PositiveSmallIntegerField()
    cast = models.PositiveSmallIntegerField()
    agreed = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [
            models.CheckConstraint(name="round_had_quorum", condition=Q(attending__gte=F("quorum"))),
            models.CheckConstraint(
                name="needed_is_over_half", condition=Q(attending__lt=F("needed") * 2, agreed__lte=F("cast"))
            ),
            models.CheckConstraint(
                name="outcome_follows_the_count",
                condition=Q(outcome="carried", cast=F("attending"), agreed__gte=F("needed"))
                | Q(outcome="failed", cast=F("attending"), agreed__lt=F("needed"))
                | Q(outcome__in=["motion", "attendance", "returned"], cast__lt=F("attending")),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.round} {self.get_outcome_display()}"

    @property
    def stopped(self) -> bool:
        return self.cast < self.attending
