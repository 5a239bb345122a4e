"""Store, read and hand out files. Nothing in storage has a URL of its own."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from io import BytesIO
from secrets import token_hex

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import Model
from django.http import FileResponse
from django.utils.translation import gettext_lazy as _

from core.audit import Actor, Event, record, seal
from core.files.names import portable_name, safe_name
from core.locking import BusyError
from core.models import StoredFile
from core.refusals import Refusal

STORED = Event("file.stored", _("Stored a file"))
DOWNLOADED = Event("file.downloaded", _("Downloaded a file"))


class FileUnavailable(Refusal):
    """Storage failed, or no longer holds the bytes that were stored."""


def write_file(name: str, content: bytes) -> StoredFile:
    """Put the bytes in storage, ahead of the action that will `keep_file` them. Safe to repeat."""
    digest = sha256(content).hexdigest()
    return _write(name, content, digest, f"{digest[:2]}/{digest}")


@contextmanager
def offered_file(name: str, content: bytes) -> Iterator[StoredFile]:
    """As `write_file`, for bytes that must not outlive an action which declines to keep them."""
    digest = sha256(content).hexdigest()
    # A path of its own, since a rival with the same bytes may be about to keep its file.
    written = _write(name, content, digest, f"{digest[:2]}/{digest}_{token_hex(4)}")
    try:
        yield written
    except (Refusal, BusyError):  # After any other failure, the commit may have gone through.
        _remove(written)
        raise
    if written.pk is None:
        _remove(written)


def _remove(unkept: StoredFile) -> None:
    with suppress(OSError):
        default_storage.delete(unkept.path)


def _write(name: str, content: bytes, digest: str, path: str) -> StoredFile:
    try:
        # A write that was cut short leaves other bytes there; storage then picks a new name.
        if not (default_storage.exists(path) and _read(path) == content):
            path = default_storage.save(path, ContentFile(content))
    except OSError as error:
        message = _("The file could not be stored: %(cause)s.") % {"cause": error.strerror or error}
        raise FileUnavailable(message) from error
    return StoredFile(name=safe_name(name), path=path, sha256=digest, size=len(content))


def keep_file(actor: Actor | None, written: StoredFile, *, rating_id: int | None = None) -> StoredFile:
    details = {"name": written.name, "sha256": written.sha256}
    return seal(actor, STORED, written, rating_id=rating_id, after=details)


def read_file(stored: StoredFile) -> bytes:
    names = {"name": stored.name, "id": stored.pk}
    try:
        content = _read(stored.path)
    except OSError as error:
        raise FileUnavailable(_("Stored file #%(id)s (%(name)s) cannot be read.") % names) from error
    if sha256(content).hexdigest() != stored.sha256:
        raise FileUnavailable(_("Stored file #%(id)s (%(name)s) no longer matches its SHA-256.") % names)
    return content


def download(
    actor: Actor,
    name: str,
    content: bytes,
    *,
    subject: Model | None = None,
    rating_id: int | None = None,
    inline: bool = False,
) -> FileResponse:
    """Log the download and answer with it. The caller has checked that this person may have it."""
    name = portable_name(name)
    details = {"name": name, "sha256": sha256(content).hexdigest()}
    record(actor, DOWNLOADED, subject, rating_id=rating_id, after=details)
    return FileResponse(BytesIO(content), as_attachment=not inline, filename=name)


def _read(path: str) -> bytes:
    with default_storage.open(path) as file:
        return bytes(file.read())
