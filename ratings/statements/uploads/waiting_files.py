"""Files wait in storage while their preview is open: one of 200 MB is too much to write under the lock."""

from contextlib import suppress
from datetime import timedelta
from hashlib import sha256

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from core.files.storage import FileUnavailable
from ratings.models import Delivery, Rating
from ratings.statements.models import UploadedFile

_FOLDER = "waiting"


def put_aside(actor: User, rating: Rating | None, content: bytes) -> str:
    """Without a rating, the file is a vendor's, for many issuers."""
    path = f"{_FOLDER}/{rating.pk if rating else 'many'}-{actor.pk}-{sha256(content).hexdigest()}"
    try:
        if default_storage.exists(path) and default_storage.size(path) == len(content):
            return path
        return default_storage.save(path, ContentFile(content))
    except OSError as error:
        message = _("The file could not be stored: %(cause)s.") % {"cause": error.strerror or error}
        raise FileUnavailable(message) from error


def remove_unused(paths: list[str]) -> None:
    delivered = {
        file.get("path") for files in Delivery.objects.values_list("files", flat=True) for file in files
    }
    for path in set(paths) - {"", *delivered, *UploadedFile.objects.values_list("path", flat=True)}:
        with suppress(OSError):
            default_storage.delete(path)


def remove_strays() -> None:
    """Those of an upload that was refused or cut short. A young one may be about to get its row."""
    with suppress(FileNotFoundError):
        paths = [f"{_FOLDER}/{name}" for name in default_storage.listdir(_FOLDER)[1]]
        yesterday = timezone.now() - timedelta(days=1)
        remove_unused([path for path in paths if default_storage.get_modified_time(path) < yesterday])
