from datetime import date
from hashlib import sha256

from django.conf import settings
from django.db import models
from django.urls import reverse

from accounts.models import User
from committee.models import Decision
from core.audit.hashing import canonical
from core.models import Sealed, StoredFile
from ratings.models import Rating
from ratings.write_up.chapters.reading import from_plain
from ratings.write_up.documents.nodes import ChapterText


class Wording(models.Model):
    """The part of a report that can still change after the vote. Figures and grades are not in it."""

    decision = models.ForeignKey(Decision, models.PROTECT, related_name="+")
    language = models.CharField(max_length=10, choices=settings.LANGUAGES, default="zh-hans")
    # See ratings.write_up.chapters. A draft's follow the team's working text: read it with `current_draft`.
    chapters = models.JSONField(default=list)
    # Plain text by section, in wording that has no chapters.
    text = models.JSONField(default=dict)
    # What to print for each character that no font has. It may stand in a record that is already sealed.
    substitutes = models.JSONField(default=dict)
    corrects = models.ForeignKey("reports.Report", models.PROTECT, null=True, blank=True, related_name="+")
    correction_reason = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def wording(self) -> dict[str, object]:
        return {field.attname: getattr(self, field.attname) for field in Wording._meta.fields}

    @property
    def printed_chapters(self) -> list[ChapterText]:
        return list(self.chapters) or from_plain(self.text)

    @property
    def fingerprint(self) -> str:
        """Each save and approval names the fingerprint that it saw, so that nobody acts on unseen text."""
        return sha256(canonical(self.wording).encode()).hexdigest()


class Approval(Sealed, Wording):
    """The exact wording that the chair approved."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="report_approvals")
    approved_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.rating} #{self.pk}"


class Draft(Wording):
    """Wording on its way to issue. Issuing removes it; a correction opens another."""

    rating = models.OneToOneField(Rating, models.PROTECT, related_name="report_draft")
    with_chair = models.BooleanField(default=False)
    returned_because = models.TextField(blank=True)
    approval = models.OneToOneField(Approval, models.PROTECT, null=True, blank=True, related_name="draft")

    def __str__(self) -> str:
        return str(self.rating)


class TakeOver(models.Model):
    """An analyst who took over an issued report after its whole team had left."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="take_overs")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(name="one_take_over_a_person", fields=["rating", "user"])]

    def __str__(self) -> str:
        return f"{self.rating}: {self.user}"


class Certificate(Sealed):
    """The public part of a certificate that the agency has installed to sign its reports."""

    holder = models.TextField()
    authority = models.TextField()
    self_signed = models.BooleanField()
    sha256 = models.CharField(max_length=64)
    valid_from = models.DateTimeField()
    valid_until = models.DateTimeField()
    # PEM: the agency's own certificate, then those of its authorities.
    chain = models.TextField()

    def __str__(self) -> str:
        return self.holder


class SigningKey(models.Model):
    """The private key of the one certificate in use; see reports.signing.keys."""

    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="key")
    encrypted = models.TextField()

    def __str__(self) -> str:
        return str(self.certificate)


class Report(Sealed):
    """An issued report. Its bytes never change: a correction is a new one that supersedes it."""

    number = models.CharField(max_length=40, unique=True)
    # The number's two parts. Serials start at 1 each year.
    year = models.PositiveSmallIntegerField()
    serial = models.PositiveIntegerField()
    rating = models.ForeignKey(Rating, models.PROTECT, related_name="reports")
    decision = models.ForeignKey(Decision, models.PROTECT, related_name="reports")
    approval = models.OneToOneField(Approval, models.PROTECT, related_name="report")
    language = models.CharField(max_length=10, choices=settings.LANGUAGES)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    issued_on = models.DateField()
    valid_until = models.DateField()
    supersedes = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="superseded_by"
    )
    # None for a report without a digital signature.
    certificate = models.ForeignKey(Certificate, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        indexes = [models.Index(fields=["issued_on", "id"])]
        constraints = [
            models.UniqueConstraint(name="one_report_a_serial", fields=["year", "serial"]),
            models.UniqueConstraint(
                name="one_original_a_rating", fields=["rating"], condition=models.Q(supersedes=None)
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("reports:report", args=[self.rating_id])

    @property
    def valid_from(self) -> date:
        """The day of issue; for a correction, that of the original report."""
        return self.supersedes.valid_from if self.supersedes else self.issued_on


class Preview(models.Model):
    """A person's latest watermarked draft of a report. It is no record: the next one replaces it."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    # `Edition.stamp`, by which the page tells that the preview is out of date.
    stamp = models.CharField(max_length=64)
    pdf = models.BinaryField()
    pages = models.PositiveIntegerField()
    rendered_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(name="one_preview_a_person", fields=["rating", "user"])]

    def __str__(self) -> str:
        return f"{self.rating} {self.rendered_at}"
