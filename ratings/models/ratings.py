from typing import Any, ClassVar, Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import OVERSEEING_ROLES, WORKING_ROLES, Role, User
from core import clock
from core.models import Sealed, StoredFile
from core.queries import ExistsByRow
from methodologies.models import MethodologyVersion
from ratings.models.issuers import Bond, Issuer
from ratings.models.names import Names


class Stage(models.TextChoices):
    WORKSHEET = "worksheet", _("Worksheet")
    REVIEW = "review", _("Three reviews")
    COMMITTEE = "committee", _("Committee")
    FEEDBACK = "feedback", _("Issuer's feedback")
    REPORT = "report", _("Report sign-off")
    ISSUED = "issued", _("Issued")
    ABANDONED = "abandoned", _("Discontinued")


CLOSED_STAGES = (Stage.ISSUED, Stage.ABANDONED)


class Outlook(models.TextChoices):
    POSITIVE = "positive", _("Positive")
    STABLE = "stable", _("Stable")
    NEGATIVE = "negative", _("Negative")
    DEVELOPING = "developing", _("Developing")


class Watch(models.TextChoices):
    """Blank means not on watch."""

    POSITIVE = "positive", _("Watch positive")
    NEGATIVE = "negative", _("Watch negative")
    DEVELOPING = "developing", _("Watch developing")


class OutlookLabels:
    """For plain data that holds the codes, as `get_outlook_display` is for a row."""

    outlook: str
    watch: str

    @property
    def outlook_label(self) -> str:
        return str(Outlook(self.outlook).label) if self.outlook else ""

    @property
    def watch_label(self) -> str:
        return str(Watch(self.watch).label) if self.watch else ""


class RatingQuerySet(models.QuerySet["Rating"]):
    def visible_to(self, user: User) -> Self:
        """Issued ratings, and the unissued ones that are open to this person."""
        if user.has_role(Role.COMPLIANCE):
            return self
        if not user.reads_ratings:
            return self.none()
        return self.filter(Q(stage=Stage.ISSUED) | _inside(user, ExistsByRow))

    def open_to(self, user: User) -> Self:
        """Ratings whose internal file (drafts, reviews, ballots, minutes) this person may read."""
        if user.has_role(Role.COMPLIANCE):
            return self
        return self.filter(_inside(user))

    def assigned_to(self, user: User) -> Self:
        """Ratings on which this person has a place and no conflict, whether or not they have declared."""
        return self.filter(_placed(user))

    def known_to(self, user: User) -> Self:
        """Ratings whose existence, people and stage this person may know. Show no grade or file from it."""
        if user.has_role(*OVERSEEING_ROLES):
            return self
        if not user.reads_ratings:
            return self.none()
        return self.filter(Q(stage=Stage.ISSUED) | _placed(user, ExistsByRow))

    def in_progress(self) -> Self:
        return self.filter(stage__in=[stage for stage in Stage if stage not in CLOSED_STAGES])


def conflicted(user: User | OuterRef) -> Q:
    """For a query of ratings: the person was recused from it, or has a standing conflict with its issuer."""
    conflicts = Declaration.objects.filter(user=user).exclude(ground="")
    company = Coalesce(OuterRef("issuer__same_as"), OuterRef("issuer"))
    conflicts = conflicts.alias(company=Coalesce("issuer__same_as", "issuer"))
    return Q(Exists(conflicts.filter(Q(rating=OuterRef("pk")) | Q(lifting=None, company=company))))


def _placed(user: User, exists: type[Exists] = Exists) -> Q:
    if not user.has_role(*WORKING_ROLES):
        return Q(id__in=[])
    return Q(exists(Participant.objects.filter(rating=OuterRef("pk"), user=user)), ~conflicted(user))


def _inside(user: User, exists: type[Exists] = Exists) -> Q:
    return _placed(user, exists) & Q(exists(Declaration.objects.filter(rating=OuterRef("pk"), user=user)))


class Rating(models.Model):
    """One assignment: an issuer and any of its bonds, from worksheet to report."""

    class Kind(models.TextChoices):
        INITIAL = "initial", _("First rating")
        SURVEILLANCE = "surveillance", _("Regular surveillance")
        EVENT = "event", _("Event-driven surveillance")

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="ratings")
    bonds = models.ManyToManyField(Bond, blank=True, related_name="ratings")
    version = models.ForeignKey(MethodologyVersion, models.PROTECT, related_name="ratings")
    kind = models.CharField(max_length=12, choices=Kind, default=Kind.INITIAL)
    # The material event behind an event-driven surveillance.
    occasion = models.TextField(blank=True)
    previous = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    lead = models.ForeignKey(User, models.PROTECT, related_name="+")
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.WORKSHEET, db_index=True)
    # The latest frozen revision. It stays set while a returned worksheet is being reworked.
    revision = models.ForeignKey("ratings.Revision", models.PROTECT, null=True, blank=True, related_name="+")
    # A copy of that revision's, so that a list need not load revisions.
    frozen_names = models.JSONField(default=dict)
    # False for a rating that was started before there was a checklist.
    needs_papers = models.BooleanField(default=True)
    started_at = models.DateTimeField(default=clock.now)
    stage_since = models.DateTimeField(default=clock.now)

    objects: ClassVar = RatingQuerySet.as_manager()

    def __str__(self) -> str:
        return str(self.names if self.names_are_frozen else self.issuer)

    def get_absolute_url(self) -> str:
        return reverse("ratings:rating", args=[self.pk])

    @property
    def in_progress(self) -> bool:
        return self.stage not in CLOSED_STAGES

    @property
    def names_are_frozen(self) -> bool:
        return bool(self.frozen_names) and self.stage != Stage.WORKSHEET

    @property
    def names(self) -> Names:
        """What its pages and documents print: from submission on, a change to the issuer has no effect."""
        return Names.from_json(self.frozen_names if self.names_are_frozen else self.names_today())

    def names_today(self) -> dict[str, Any]:
        names = {field: getattr(self.issuer, field) for field in ("name", "name_en", "credit_code")}
        return names | {"bond_codes": {str(bond.pk): bond.code for bond in self.bonds.all()}}

    def people(self, *capacities: "Participant.Capacity") -> models.QuerySet[User]:
        return User.objects.filter(id__in=self.participants.filter(capacity__in=capacities).values("user_id"))

    @property
    def team(self) -> models.QuerySet[User]:
        return self.people(Participant.Capacity.TEAM)


class Participant(models.Model):
    """A person on a rating. These rows decide who may see it before it is issued."""

    class Capacity(models.TextChoices):
        TEAM = "team", _("Team")
        TEAM_REVIEW = "review1", _("Team review")
        DEPARTMENT_REVIEW = "review2", _("Department review")
        COMPANY_REVIEW = "review3", _("Company review")
        MEETING = "meeting", _("Committee member")

    REVIEWS = (Capacity.TEAM_REVIEW, Capacity.DEPARTMENT_REVIEW, Capacity.COMPANY_REVIEW)

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="participants")
    user = models.ForeignKey(User, models.PROTECT, related_name="participations")
    capacity = models.CharField(max_length=10, choices=Capacity)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="once_in_a_capacity", fields=["rating", "user", "capacity"]),
            models.UniqueConstraint(
                name="one_reviewer_a_level",
                fields=["rating", "capacity"],
                condition=Q(capacity__startswith="review"),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user} ({self.get_capacity_display()})"


class TeamService(models.Model):
    """Someone who has been on a team with its file open to them. Leaving the team does not undo that."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="team_services")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(name="served_once", fields=["rating", "user"])]

    def __str__(self) -> str:
        return f"{self.rating}: {self.user}"


class Declaration(Sealed):
    """A statement on conflicts of interest (art. 35).

    Any ground recuses the person from that rating for good, and from the issuer's others until it is lifted.
    """

    class Ground(models.TextChoices):
        # xgettext:no-python-format
        OWNERSHIP = "ownership", _("I or a direct relative hold 5% or more of the issuer, or control it")
        OFFICE = "office", _("I or a direct relative serve as its director, supervisor or senior manager")
        ADVISER = "adviser", _("I or a direct relative head or sign for one of its advisers")
        DEALINGS = (
            "dealings",
            _("I or a direct relative hold its securities or dealt with it, over RMB 500,000"),
        )
        OTHER = "other", pgettext_lazy("conflict", "Another ground")

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="declarations")
    # None for a conflict that was declared apart from any rating.
    rating = models.ForeignKey(Rating, models.PROTECT, null=True, related_name="declarations")
    user = models.ForeignKey(User, models.PROTECT, related_name="declarations")
    ground = models.CharField(max_length=10, choices=Ground, blank=True)
    detail = models.TextField(blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["id"], condition=~Q(ground=""), name="recusals"),
            # It holds all that `conflicted` reads.
            models.Index(
                fields=["user", "issuer", "rating", "id"],
                condition=~Q(ground=""),
                name="recusals_of_a_person",
            ),
            models.Index(fields=["issuer"], condition=~Q(ground=""), name="recusals_from_an_issuer"),
        ]

    def __str__(self) -> str:
        ground = self.get_ground_display() or _("No conflict")
        return f"{self.user}: {ground}"


class Lifting(Sealed):
    """Compliance's finding that a declared conflict has ended."""

    conflict = models.OneToOneField(Declaration, models.PROTECT, related_name="lifting")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField()

    def __str__(self) -> str:
        return str(self.conflict.user)


class SourceFile(Sealed):
    """Material kept with a rating: imported statements, an appeal's new material, anything else."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="source_files")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.file.name
