"""The surveillance season: who is to do each, statements from vendors, and what they suggest."""

from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import User
from core import clock
from core.models import Sealed
from ratings.models.issuers import Issuer
from ratings.models.ratings import Rating


class UntilNextRating(models.Model):
    """It lapses once the issuer's standing rests on another rating."""

    # As in the standing when this was written.
    rated_on = models.DateField()
    follows = models.ForeignKey(Rating, models.PROTECT, null=True, related_name="+")

    class Meta:
        abstract = True


class Assignment(UntilNextRating):
    """The head's choice of people for an issuer's next surveillance. It opens no file to them."""

    issuer = models.OneToOneField(Issuer, models.PROTECT, related_name="assignment")
    lead = models.ForeignKey(User, models.PROTECT, related_name="+")
    # Ids: of the other analysts, and of the three reviewers, with None for an empty place.
    team = models.JSONField(default=list)
    reviewers = models.JSONField(default=list)
    methodology = models.SlugField(max_length=60, blank=True, db_index=False)

    def __str__(self) -> str:
        return f"{self.issuer}: {self.lead}"


class Delivery(models.Model):
    """A vendor's files of many companies' statements, from upload to loading."""

    class State(models.TextChoices):
        READING = "reading", pgettext_lazy("vendor file", "Being read")
        PREVIEW = "preview", pgettext_lazy("vendor file", "In preview")
        LOADING = "loading", pgettext_lazy("vendor file", "Being loaded")
        LOADED = "loaded", pgettext_lazy("vendor file", "Loaded")
        VOIDED = "voided", pgettext_lazy("vendor file", "Voided")

    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=clock.now)
    state = models.CharField(max_length=10, choices=State, default=State.READING)
    # Each has a "name", and a "path" while it waits; once kept, a `StoredFile`'s "id" and "sha256".
    files = models.JSONField()
    answers = models.JSONField(default=dict)
    # A `Reading` without figures: the errors, warnings and questions of the files as a whole.
    remarks = models.JSONField(default=dict)
    # Counts each change to the preview, so that only what was seen is loaded.
    changes = models.PositiveIntegerField(default=0)
    void_reason = models.TextField(blank=True)

    def __str__(self) -> str:
        return ", ".join(file["name"] for file in self.files)

    def get_absolute_url(self) -> str:
        return reverse("season:delivery", args=[self.pk])


class DeliveredCompany(models.Model):
    """A company in a delivery, and which issuer it is."""

    class Status(models.TextChoices):
        ASKED = "asked", pgettext_lazy("vendor file", "To be confirmed")
        UNKNOWN = "unknown", pgettext_lazy("vendor file", "No such issuer")
        FAULTY = "faulty", pgettext_lazy("vendor file", "Unreadable")
        MATCHED = "matched", pgettext_lazy("vendor file", "Matched")
        LOADED = "loaded", pgettext_lazy("vendor file", "Loaded")
        REPEATED = "repeated", pgettext_lazy("vendor file", "Already held")
        LEFT_OUT = "left_out", pgettext_lazy("vendor file", "Left out")

    class Ground(models.TextChoices):
        IDENTITY = "identity", _("By credit code or exact name")
        EARLIER = "earlier", _("As answered for an earlier file")
        CHOSEN = "chosen", _("As you chose")
        CONTRADICTORY = "contradictory", _("Its names and codes point to different issuers")
        SHARED = "shared", _("Another company in the files, with other figures, matches the same issuer")
        RECUSED = "recused", _("You are recused from this issuer")

    delivery = models.ForeignKey(Delivery, models.CASCADE, related_name="companies")
    # "key", "code", "names" and "credit_codes", as the reader found them.
    identity = models.JSONField()
    # "years", "closing", "headline", "fingerprint", "failed_checks" and "remarks" of a reader's `Company`.
    found = models.JSONField()
    # Packed by `ratings.statements.reader.many.results`. Emptied once the delivery is loaded.
    figures = models.TextField()
    status = models.CharField(max_length=10, choices=Status)
    ground = models.CharField(max_length=15, choices=Ground, blank=True)
    issuer = models.ForeignKey(Issuer, models.PROTECT, null=True, related_name="+")
    candidates = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.label

    @cached_property
    def label(self) -> str:
        return identity_label(self.identity)


def identity_label(identity: dict[str, str | list[str]]) -> str:
    return " ".join([str(identity["code"]), *identity["names"], *identity["credit_codes"]]).strip()


class IssuerStatements(Sealed):
    """One issuer's figures from one delivery, each with its file and cell."""

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="vendor_statements")
    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="statements")
    # Copies of the delivery's and its company's, so that the seal covers them.
    files = models.JSONField()
    answers = models.JSONField()
    identity = models.JSONField()
    remarks = models.JSONField()
    figures = models.TextField()
    fingerprint = models.CharField(max_length=64)
    # Of its latest full or part year.
    last_year = models.PositiveSmallIntegerField()
    # A person said which issuer this company is.
    was_answered = models.BooleanField()

    class Meta:
        constraints = [models.UniqueConstraint(name="once_a_delivery", fields=["delivery", "issuer"])]

    def __str__(self) -> str:
        return f"{self.issuer} {self.last_year}"


class Prompt(UntilNextRating):
    """What new statements suggest. It holds no grade, and can be computed again at any time."""

    issuer = models.OneToOneField(Issuer, models.PROTECT, related_name="prompt")
    # The ids of the `IssuerStatements` that it rests on.
    statements = models.JSONField()
    # The latest full year. None if the statements hold nothing that the last rating could not have known.
    year = models.PositiveSmallIntegerField(null=True)
    # Notches that the model would move; positive is up. None if it could not be re-scored.
    move = models.SmallIntegerField(null=True)
    new_flag_count = models.PositiveSmallIntegerField(default=0)
    # Higher comes first on the board; 0 keeps its place by date.
    urgency = models.PositiveSmallIntegerField(default=0)
    # "flags", "steps" and "notes": see ratings.season.prompts.rescoring.
    findings = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.issuer)
