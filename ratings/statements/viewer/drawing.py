"""A page of a filing as a picture, drawn in a child process."""

import subprocess
from threading import BoundedSemaphore

from django.http import Http404
from django.utils.translation import gettext as _

from core.refusals import Refusal
from ratings.statements.reader.children import command_for, environment
from ratings.statements.reader.filings.kinds import is_pdf
from ratings.statements.reader.limits import MAX_READERS, MAX_SECONDS

_drawers = BoundedSemaphore(MAX_READERS)


def draw_page(content: bytes, number: int, turns: int) -> tuple[bytes, int]:
    """A JPEG, turned clockwise by quarters, and how many pages there are."""
    if not is_pdf(content):
        raise Refusal(_("This page cannot be drawn. Download the file to see it."))
    command = [*command_for("ratings.statements.viewer.child"), str(number), str(turns)]
    try:
        with _drawers:
            drawn = subprocess.run(
                command,
                input=content,
                capture_output=True,
                timeout=MAX_SECONDS,
                env=environment(),
                check=True,
            )
    except subprocess.SubprocessError as error:
        raise Refusal(_("This page cannot be drawn. Download the file to see it.")) from error
    count, _newline, picture = drawn.stdout.partition(b"\n")
    if not picture:
        raise Http404
    return picture, int(count)
