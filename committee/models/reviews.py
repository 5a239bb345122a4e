from django.db import models
from django.db.models import Q

from accounts.models import User
from core.models import Sealed
from ratings.models import Participant, Revision


class Review(Sealed):
    """One of the three reviews of a revision: a sign-off, or a send-back with its reason."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="reviews")
    level = models.PositiveSmallIntegerField()
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    approved = models.BooleanField()
    comment = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(name="three_review_levels", condition=Q(level__range=(1, 3))),
            models.CheckConstraint(name="send_back_has_reason", condition=Q(approved=True) | ~Q(comment="")),
            models.UniqueConstraint(name="one_review_a_level", fields=["revision", "level"]),
            models.UniqueConstraint(name="one_review_a_person", fields=["revision", "reviewer"]),
        ]

    def __str__(self) -> str:
        return f"{self.capacity.label}: {self.reviewer}"

    @property
    def capacity(self) -> Participant.Capacity:
        return Participant.REVIEWS[self.level - 1]


class Referral(Sealed):
    """A revision that went back to the team undecided, other than by a review."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="referral")
    # None when a reviewer's recusal voided the sign-offs.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reason = models.TextField()

    class Meta:
        constraints = [models.CheckConstraint(name="referral_has_reason", condition=~Q(reason=""))]

    def __str__(self) -> str:
        return str(self.revision)


class ReturnRequest(Sealed):
    """The team's request to have a revision sent back."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="return_requests")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.revision)
