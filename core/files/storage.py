"""Store, read and hand out files. Nothing in storage has a URL of its own."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import file_digest, sha256
from io import BytesIO
from pathlib import Path
from secrets import token_hex

from django.conf import settings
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
def offered_file(name: str, content: bytes, place: str) -> Iterator[StoredFile]:
    """As `write_file`, for bytes that must not outlive an action which declines to keep them.

    Only one file can win a `place`. An empty note marks each offer, in case its process is killed.
    """
    digest = sha256(content).hexdigest()
    # A path of its own, since a rival with the same bytes may be about to keep its file.
    own_name = f"{digest}_{token_hex(4)}"
    note = _offers() / f"{place}.{own_name}"
    try:
        with _storing():
            note.parent.mkdir(parents=True, exist_ok=True)
            note.touch()
        written = _write(name, content, digest, f"{digest[:2]}/{own_name}")
        yield written
    except (Refusal, BusyError):  # After any other failure, the commit may have gone through.
        _close_offer(note)
        raise
    _close_offer(note)


def close_offers(place: str) -> None:
    """Once the place is won, remove what killed processes offered for it."""
    for note in _offers().glob(f"{place}.*"):
        _close_offer(note)


def _close_offer(note: Path) -> None:
    own_name = note.suffix.removeprefix(".")
    path = f"{own_name[:2]}/{own_name}"
    with suppress(OSError):
        if not StoredFile.objects.filter(sha256=own_name.partition("_")[0], path=path).exists():
            default_storage.delete(path)
        note.unlink()


def _offers() -> Path:
    return Path(settings.MEDIA_ROOT, "offers")


def _write(name: str, content: bytes, digest: str, path: str) -> StoredFile:
    with _storing():
        # A write that was cut short leaves other bytes there; storage then picks a new name.
        if not (default_storage.exists(path) and _read(path) == content):
            path = default_storage.save(path, ContentFile(content))
    return StoredFile(name=safe_name(name), path=path, sha256=digest, size=len(content))


@contextmanager
def _storing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = _("The file could not be stored: %(cause)s.") % {"cause": error.strerror or error}
        raise FileUnavailable(message) from error


def keep_file(actor: Actor | None, written: StoredFile, *, rating_id: int | None = None) -> StoredFile:
    details = {"name": written.name, "sha256": written.sha256}
    return seal(actor, STORED, written, rating_id=rating_id, after=details)


def read_file(stored: StoredFile) -> bytes:
    with _reading(stored):
        content = _read(stored.path)
    _require_digest(stored, sha256(content).hexdigest())
    return content


def check_file(stored: StoredFile) -> None:
    """Raises as `read_file` does, without holding the file in memory."""
    with _reading(stored), Path(default_storage.path(stored.path)).open("rb") as file:
        digest = file_digest(file, "sha256").hexdigest()
    _require_digest(stored, digest)


@contextmanager
def _reading(stored: StoredFile) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = _("Stored file #%(id)s (%(name)s) cannot be read.")
        raise FileUnavailable(message % {"name": stored.name, "id": stored.pk}) from error


def _require_digest(stored: StoredFile, digest: str) -> None:
    if digest != stored.sha256:
        message = _("Stored file #%(id)s (%(name)s) no longer matches its SHA-256.")
        raise FileUnavailable(message % {"name": stored.name, "id": stored.pk})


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
