from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import User
from core.models import Sealed, StoredFile
from methodologies.models import MethodologyVersion


class ModelTest(Sealed):
    """One version of a methodology, measured against the grades that the agency gave."""

    class State(models.TextChoices):
        OPEN = "open", pgettext_lazy("model test", "Not submitted")
        SUBMITTED = "submitted", pgettext_lazy("model test", "Awaiting approval")
        APPROVED = "approved", pgettext_lazy("model test", "Approved")
        REJECTED = "rejected", pgettext_lazy("model test", "Rejected")

    version = models.ForeignKey(MethodologyVersion, models.PROTECT, related_name="model_tests")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    on = models.DateField()
    job_id = models.BigIntegerField(unique=True)
    # The uploaded cases. None for a test on the agency's issued ratings.
    cases = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    # Earlier ratings were not read.
    since = models.DateField(null=True)
    horizon_years = models.PositiveSmallIntegerField()
    # What `analyse` gives. Figures are decimal strings.
    results = models.JSONField()
    # One entry for each rating, megabytes in all: defer it.
    rows = models.JSONField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("model_tests:test", args=[self.pk])

    @property
    def number(self) -> str:
        return f"MT-{self.on.year}-{self.pk}"

    @property
    def state(self) -> "ModelTest.State":
        if review := getattr(self, "review", None):
            return self.State.APPROVED if review.approved else self.State.REJECTED
        return self.State.SUBMITTED if hasattr(self, "finding") else self.State.OPEN


class ModelTestFinding(Sealed):
    """What its author concludes from a test. It puts the test up for approval."""

    class Conclusion(models.TextChoices):
        FIT = "fit", _("The model remains fit for use")
        RECALIBRATE = "recalibrate", _("The model needs recalibration")
        REVISE = "revise", _("The methodology needs review")
        UNTESTED = "untested", _("There is too little evidence to judge the model")

    test = models.OneToOneField(ModelTest, models.PROTECT, related_name="finding")
    conclusion = models.CharField(max_length=12, choices=Conclusion)
    text = models.TextField()

    def __str__(self) -> str:
        return str(self.test)


class ModelTestReview(Sealed):
    """A second methodologist's answer. Only an approved test counts as the year's."""

    test = models.OneToOneField(ModelTest, models.PROTECT, related_name="review")
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    approved = models.BooleanField()
    on = models.DateField()
    note = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.test)


class ModelTestPaper(Sealed):
    """An approved test's PDF in one language."""

    test = models.ForeignKey(ModelTest, models.PROTECT, related_name="papers")
    language = models.CharField(max_length=10, choices=[("zh-hans", "中文"), ("en", "English")])
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(name="one_paper_a_language", fields=["test", "language"])]

    def __str__(self) -> str:
        return str(self.test)


class Recalibration(Sealed):
    """The draft that a test's cut-offs became, and the SHA-256 of its text at that moment."""

    test = models.ForeignKey(ModelTest, models.PROTECT, related_name="recalibrations")
    draft = models.OneToOneField(MethodologyVersion, models.PROTECT, related_name="recalibration")
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.draft)

    @property
    def test_was_rejected(self) -> bool:
        return ModelTestReview.objects.filter(test=self.test_id, approved=False).exists()
