"""Run the reader in a child process, so that no file can exhaust or crash the server."""

import logging
import pickle
import subprocess
from threading import BoundedSemaphore
from typing import Any

from core.priority import OVERRAN, PATIENCE
from ratings.statements.reader.children import command_for, environment
from ratings.statements.reader.filings.kinds import is_filing, is_pdf
from ratings.statements.reader.limits import (
    MAX_FILE_BYTES,
    MAX_FILES,
    MAX_FILING_BYTES,
    MAX_READERS,
    MAX_SECONDS,
    MAX_TOTAL_BYTES,
    SECONDS_A_FILING,
    SECONDS_FOR_MANY,
)
from ratings.statements.reader.many.results import ManyReadings
from ratings.statements.reader.results import Notice, Options, Reading, Source

OPENING = "opening "  # The child names each file on stderr, in case it does not survive it.
_readers = BoundedSemaphore(MAX_READERS)
_readers_of_many = BoundedSemaphore(1)  # Apart, so that no analyst waits for a job.
logger = logging.getLogger(__name__)


def why_not_read(files: list[tuple[str, int, bytes]]) -> list[Notice]:
    """From each file's name, size and first kilobyte."""
    if len(files) > MAX_FILES:
        return [Notice.of("too_many_files", limit=MAX_FILES)]
    errors = []
    for name, size, start in files:
        # A Word file is a zip like a workbook, and tells itself apart only once it is opened.
        filing = is_pdf(start) or name.casefold().endswith(".docx")
        if size > (MAX_FILING_BYTES if filing else MAX_FILE_BYTES):
            errors.append(Notice.of("filing_too_large" if filing else "too_large", file=name))
    if not errors and sum(size for _name, size, _start in files) > MAX_TOTAL_BYTES:
        return [Notice.of("too_large_together")]
    return errors


def seconds_for(sources: list[Source]) -> int:
    return MAX_SECONDS + SECONDS_A_FILING * sum(is_pdf(source.content) for source in sources)


def distinct_names(names: list[str]) -> list[str]:
    """A figure's origin must name one file."""
    distinct: list[str] = []
    for name in names:
        while name in distinct:
            name = f"({len(distinct) + 1}) {name}"
        distinct.append(name)
    return distinct


def read_statements(sources: list[Source], options: Options) -> Reading:
    reading: Reading = _in_child(sources, options, many=False)
    return reading


def read_companies(sources: list[Source], options: Options) -> ManyReadings:
    """Every company in a vendor's files, each by itself."""
    found = _in_child(sources, options, many=True)
    readings = found if isinstance(found, ManyReadings) else ManyReadings(found)
    readings.common.errors = list(map(for_many, readings.common.errors))
    return readings


def for_many(error: Notice) -> Notice:
    """The usual advice for a large file is to export one issuer alone."""
    if error.code not in ("too_large", "too_many_cells", "swells", "too_slow"):
        return error
    return Notice.of("too_large_for_many", file=error.values.get("file") or error.values["place"])


def _in_child(sources: list[Source], options: Options, *, many: bool) -> Any:
    """What the child answers, or a `Reading` that says why it did not."""
    if errors := why_not_read([(one.name, len(one.content), one.content[:1024]) for one in sources]):
        return Reading(errors=errors)
    seconds = SECONDS_FOR_MANY if many else seconds_for(sources)
    try:
        with _readers_of_many if many else _readers:
            child = subprocess.run(
                command_for("ratings.statements.reader.child"),
                input=pickle.dumps((sources, options, many, seconds)),
                capture_output=True,
                timeout=seconds * PATIENCE,
                env=environment(),
                check=False,
            )
    except subprocess.TimeoutExpired as expired:
        return _failure("too_slow", sources, expired.stderr or b"")
    if child.returncode == 0:
        return pickle.loads(child.stdout)
    if child.returncode == OVERRAN:
        return _failure("too_slow", sources, child.stderr)
    if child.returncode < 0 or b"MemoryError" in child.stderr:
        return _failure("swells", sources, child.stderr)
    logger.error("The statement reader failed:\n%s", child.stderr.decode(errors="replace"))
    return _failure("reader_failed", sources, child.stderr)


def _failure(code: str, sources: list[Source], stderr: bytes) -> Reading:
    lines = stderr.decode(errors="replace").splitlines()
    opened = [int(line.removeprefix(OPENING)) for line in lines if line.startswith(OPENING)]
    suspects = (sources[opened[-1] :][:1] if opened else []) or sources
    if all(is_filing(source.content) for source in suspects):
        code = "filing_swells"
    return Reading(errors=[Notice.of(code, file=", ".join(source.name for source in suspects))])
