"""Read in a child process, so that no file or paste can exhaust or crash the server."""

import logging
import pickle
import subprocess
from threading import BoundedSemaphore

from django.utils.translation import gettext_lazy as _

from core.refusals import Refusal
from ratings.statements.reader.children import command_for, environment
from ratings.write_up.word.reading.limits import LARGEST_FILE, MOST_READERS, MOST_SECONDS
from ratings.write_up.word.reading.pieces import Reading

REFUSALS = {
    "empty": _("“%(name)s” has no text, table or picture."),
    "too_large": _("“%(name)s” is over 50 MB. Compress its pictures in Word, or bring it in in parts."),
    "too_long": _("“%(name)s” has too much text or too many pictures for one report. Bring it in in parts."),
    "swells": _("“%(name)s” needs more memory or time to open than a report should, and was not read."),
    "encrypted": _("“%(name)s” is protected by a password. Remove it in Word, and save the file again."),
    "old_format": _(
        "“%(name)s” is in an older format, such as .doc or .wps. Save it as .docx in Word or WPS."
    ),
    "not_word": _(
        "“%(name)s” is not a Word document (.docx). If your company encrypts its files, decrypt it first."
    ),
    "damaged": _("“%(name)s” is damaged or incomplete. Open it in Word, and save it again."),
}
_readers = BoundedSemaphore(MOST_READERS)
logger = logging.getLogger(__name__)


def read_word(name: str, content: bytes, rtf: bytes | None = None) -> Reading:
    """A .docx; or, with `rtf`, the clipboard's HTML."""
    answer = "too_large" if max(len(content), len(rtf or b"")) > LARGEST_FILE else _ask_child(content, rtf)
    if isinstance(answer, str):
        raise Refusal(REFUSALS[answer] % {"name": name})
    return answer


def _ask_child(content: bytes, rtf: bytes | None) -> Reading | str:
    try:
        with _readers:
            child = subprocess.run(
                command_for("ratings.write_up.word.reading.child"),
                input=pickle.dumps((content, rtf)),
                capture_output=True,
                timeout=MOST_SECONDS,
                env=environment(),
                check=False,
            )
    except subprocess.TimeoutExpired:
        return "swells"
    if child.returncode == 0:
        answer: Reading | str = pickle.loads(child.stdout)
        return answer
    if child.returncode < 0 or b"MemoryError" in child.stderr:
        return "swells"
    logger.error("The Word reader failed:\n%s", child.stderr.decode(errors="replace"))
    return "damaged"
