from functools import cached_property

from django.core.files.storage import default_storage
from django.db import models
from django.utils.translation import gettext as _
from pydantic import TypeAdapter

from accounts.models import User
from core import clock
from core.characters import storable
from core.refusals import Refusal
from ratings.models import Rating
from ratings.statements.reader.results import Reading, Source

READING = TypeAdapter(Reading)


def read_waiting(name: str, path: str) -> bytes:
    try:
        with default_storage.open(path) as file:
            return bytes(file.read())
    except OSError as error:
        message = _("%(name)s is no longer in storage. Discard the files and drop them again.")
        raise Refusal(message % {"name": name}) from error


class RememberedCaption(models.Model):
    """A caption that an analyst confirmed as an item, for the whole agency."""

    key = models.CharField(max_length=400, unique=True)  # The caption's normal form.
    caption = models.CharField(max_length=200)
    item = models.CharField(max_length=100)
    confirmed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    confirmed_at = models.DateTimeField(default=clock.now)

    def __str__(self) -> str:
        return self.caption


class Upload(models.Model):
    """Files that await the analyst's confirmation. They are no part of the rating until applied."""

    rating = models.ForeignKey(Rating, models.CASCADE, related_name="+")
    analyst = models.ForeignKey(User, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(default=clock.now)
    answers = models.JSONField(default=dict)
    stored_reading = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(name="one_upload_an_analyst", fields=["rating", "analyst"])]

    def __str__(self) -> str:
        return str(self.rating)

    @cached_property
    def reading(self) -> Reading:
        return READING.validate_python(storable(self.stored_reading))

    def sources(self) -> list[Source]:
        return [Source(file.name, file.read(), file.recognised) for file in self.files.order_by("id")]


class UploadedFile(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    content = models.BinaryField(default=b"")  # Only in rows with no path, as 1.0.0 wrote them.
    path = models.CharField(max_length=255, default="")  # In storage.
    recognised = models.TextField(default="")  # What OCR saw on its scanned pages.

    def __str__(self) -> str:
        return self.name

    def read(self) -> bytes:
        return read_waiting(self.name, self.path) if self.path else bytes(self.content)
