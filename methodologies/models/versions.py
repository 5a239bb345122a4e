from functools import lru_cache
from hashlib import sha256
from typing import ClassVar, Self
from weakref import WeakValueDictionary

from django.conf import settings
from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.urls import reverse
from django.utils.translation import pgettext_lazy

from core import clock
from methodologies.engine import Definition, DefinitionError, Text, load_approved


class State(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("methodology", "Draft")
    DISCARDED = "discarded", pgettext_lazy("methodology", "Discarded")
    SCHEDULED = "scheduled", pgettext_lazy("methodology", "Approved")
    IN_FORCE = "in_force", pgettext_lazy("methodology", "In force")
    RETIRED = "retired", pgettext_lazy("methodology", "Retired")


class VersionQuerySet(models.QuerySet["MethodologyVersion"]):
    def drafts(self) -> Self:
        return self.filter(effective_from=None, discarded=False)

    def approved(self) -> Self:
        """Those that are, were or will be in force. One retired before its date never is."""
        return self.exclude(effective_from=None).exclude(retired_on__lt=F("effective_from"))

    def in_force(self) -> Self:
        """For each methodology, the newest version whose date has come, unless it is retired."""
        begun = Q(effective_from__lte=clock.today())
        newer = MethodologyVersion.objects.approved().filter(
            begun, key=OuterRef("key"), number__gt=OuterRef("number")
        )
        return self.filter(begun, ~Exists(newer), retired_on=None)


class MethodologyVersion(models.Model):
    """A draft until it has `effective_from`. From then on it never changes, except to be retired."""

    key = models.SlugField(max_length=60)
    number = models.PositiveIntegerField()
    source = models.TextField()
    sha256 = models.CharField(max_length=64)
    shipped = models.BooleanField(default=False)
    # The approved or shipped version whose figures this one's are judged against.
    based_on = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    editors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")
    discarded = models.BooleanField(default=False)
    effective_from = models.DateField(null=True, blank=True)
    retired_on = models.DateField(null=True, blank=True)
    created_at = models.DateTimeField(default=clock.now)

    objects: ClassVar = VersionQuerySet.as_manager()

    class Meta:
        ordering = ["key", "number"]
        constraints = [
            models.UniqueConstraint(name="one_version_a_number", fields=["key", "number"]),
            models.CheckConstraint(
                name="only_approved_versions_retire",
                condition=Q(retired_on=None) | Q(effective_from__isnull=False),
            ),
            models.CheckConstraint(
                name="only_drafts_are_discarded", condition=Q(discarded=False) | Q(effective_from=None)
            ),
        ]

    def __str__(self) -> str:
        return f"{self.key} v{self.number}"

    def get_absolute_url(self) -> str:
        return reverse("methodologies:version", args=[self.pk])

    @property
    def definition(self) -> Definition:
        """Checks gate saving and approving a draft. What has been stored loads without them."""
        # Everyday queries leave the long text out, so a process reads it only once.
        if "source" not in vars(self) and (known := _by_digest.get(self.sha256)):
            return known
        return stored_definition(self.source)

    @property
    def readable_definition(self) -> Definition | None:
        """For lists, which one damaged text must not take down."""
        try:
            return self.definition
        except DefinitionError:
            return None

    @property
    def title(self) -> Text:
        if definition := self.readable_definition:
            return definition.title
        return Text("{key}（定义无法读取）", "{key} (its definition cannot be read)").format(key=self.key)

    @property
    def is_draft(self) -> bool:
        return self.effective_from is None and not self.discarded

    @property
    def state(self) -> State:
        return self.state_given(in_force=self.family.in_force().filter(pk=self.pk).exists())

    def state_given(self, in_force: bool) -> State:
        if self.effective_from is None:
            return State.DISCARDED if self.discarded else State.DRAFT
        if self.retired_on is None and self.effective_from > clock.today():
            return State.SCHEDULED
        return State.IN_FORCE if in_force else State.RETIRED

    @property
    def family(self) -> VersionQuerySet:
        """Every version of the same methodology."""
        versions: VersionQuerySet = MethodologyVersion.objects.filter(key=self.key)
        return versions

    @property
    def predecessor(self) -> "MethodologyVersion | None":
        """The version that this one replaced, or would replace."""
        return self.family.approved().filter(number__lt=self.number).last()


def next_number(key: str) -> int:
    return (MethodologyVersion.objects.filter(key=key).values_list("number", flat=True).last() or 0) + 1


def digest_of(source: str) -> str:
    return sha256(source.encode()).hexdigest()


_by_digest: WeakValueDictionary[str, Definition] = WeakValueDictionary()


@lru_cache(maxsize=64)
def stored_definition(source: str) -> Definition:
    definition = _by_digest[digest_of(source)] = load_approved(source)
    return definition
