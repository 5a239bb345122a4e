from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar, Self

from django.db import models
from django.db.models import Exists, OuterRef, Q

from accounts import clock

if TYPE_CHECKING:
    from methodologies.engine import Definition


class VersionQuerySet(models.QuerySet["MethodologyVersion"]):
    def in_force(self) -> Self:
        """For each methodology, the newest version whose date has come, unless it is retired."""
        today = clock.today()
        begun = Q(effective_from__lte=today)
        newer = MethodologyVersion.objects.filter(begun, key=OuterRef("key"), number__gt=OuterRef("number"))
        return self.filter(begun, ~Exists(newer)).exclude(retired_on__lte=today)


class MethodologyVersion(models.Model):
    """A draft until it has `effective_from`. From then on its source never changes."""

    key = models.SlugField(max_length=60)
    number = models.PositiveIntegerField()
    source = models.TextField()
    sha256 = models.CharField(max_length=64)
    shipped = models.BooleanField(default=False)
    effective_from = models.DateField(null=True, blank=True)
    retired_on = models.DateField(null=True, blank=True)
    created_at = models.DateTimeField(default=clock.now)

    objects: ClassVar = VersionQuerySet.as_manager()

    class Meta:
        ordering = ["key", "number"]
        constraints = [models.UniqueConstraint(name="one_version_a_number", fields=["key", "number"])]

    def __str__(self) -> str:
        return f"{self.key} v{self.number}"

    @property
    def definition(self) -> "Definition":
        return _loaded(self.source)


@lru_cache(maxsize=64)
def _loaded(source: str) -> "Definition":
    from methodologies.engine import load_definition

    return load_definition(source)
