"""Bring any spreadsheet to its cells, in a child process, so that no file can crash the server."""

import logging
import pickle
import subprocess
from hashlib import sha256
from threading import BoundedSemaphore

from django.core.cache.backends.locmem import LocMemCache
from django.utils.translation import gettext as _

from core.language import local
from core.refusals import Refusal
from ratings.statements.reader.children import command_for, environment
from ratings.statements.reader.limits import MAX_FILE_BYTES, MAX_FILES, MAX_READERS, MAX_SECONDS
from ratings.statements.reader.messages import words_of
from ratings.statements.reader.results import Notice, Source
from ratings.statements.reader.sheets import Sheet

# The statement reader's words for these give advice about statements.
_TOO_LARGE = ("too_many_cells", "swells")
_NO_SPREADSHEET = ("other_format", "unknown_format")
# A preview is planned afresh at each answer, but its files' cells do not change.
_opened = LocMemCache("book-cells", {"TIMEOUT": 1800, "OPTIONS": {"MAX_ENTRIES": MAX_FILES}})
_LARGEST_KEPT = 4_000_000  # Bytes of pickled cells.
_readers = BoundedSemaphore(MAX_READERS)
logger = logging.getLogger(__name__)


def open_sheets(source: Source) -> list[Sheet]:
    """Raises a `Refusal` that names the file and the cause."""
    refuse_large(source.name, len(source.content))
    outcome = Notice.of("other_format") if source.content.startswith(b"%PDF") else _in_child(source)
    if not isinstance(outcome, Notice):
        return outcome
    if outcome.code in _TOO_LARGE:
        message = _("%(file)s has too many cells. Split it, or copy the table into a new workbook.")
    elif outcome.code in _NO_SPREADSHEET:
        message = _("%(file)s is not a spreadsheet that can be read. Save it as xlsx, xls or csv.")
    else:
        raise Refusal(local(words_of(outcome)))
    raise Refusal(message % {"file": source.name})


def refuse_large(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise Refusal(_("%(file)s is over the limit of 20 MB. Split it.") % {"file": name})


def _in_child(source: Source) -> list[Sheet] | Notice:
    key = sha256(ascii(source.name).encode() + source.content).hexdigest()
    kept: list[Sheet] | None = _opened.get(key)
    if kept is not None:
        return kept
    try:
        with _readers:
            child = subprocess.run(
                command_for("ratings.book.reading.child"),
                input=pickle.dumps(source),
                capture_output=True,
                timeout=MAX_SECONDS,
                env=environment(),
                check=False,
            )
    except subprocess.TimeoutExpired:
        return Notice.of("swells")
    if child.returncode == 0:
        read: list[Sheet] | Notice = pickle.loads(child.stdout)
        if isinstance(read, list) and len(child.stdout) <= _LARGEST_KEPT:
            _opened.set(key, read)
        return read
    if child.returncode < 0 or b"MemoryError" in child.stderr:
        return Notice.of("swells")
    logger.error("A spreadsheet could not be opened:\n%s", child.stderr.decode(errors="replace"))
    return Notice.of("reader_failed", file=source.name)
