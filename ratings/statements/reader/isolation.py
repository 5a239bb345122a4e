"""Run the reader in a child process, so that no file can exhaust or crash the server."""

import logging
import os
import pickle
import subprocess
import sys
from pathlib import Path
from threading import BoundedSemaphore

from ratings.statements.reader.limits import MAX_FILE_BYTES, MAX_FILES, MAX_READERS, MAX_SECONDS
from ratings.statements.reader.results import Notice, Options, Reading, Source

OPENING = "opening "  # The child names each file on stderr, in case it does not survive it.
_PACKAGES = Path(__file__).resolve().parents[3]
_readers = BoundedSemaphore(MAX_READERS)
logger = logging.getLogger(__name__)


def why_not_read(sizes: list[tuple[str, int]]) -> list[Notice]:
    if len(sizes) > MAX_FILES:
        return [Notice.of("too_many_files", limit=MAX_FILES)]
    return [Notice.of("too_large", file=name) for name, size in sizes if size > MAX_FILE_BYTES]


def distinct_names(names: list[str]) -> list[str]:
    """A figure's origin must name one file."""
    distinct: list[str] = []
    for name in names:
        while name in distinct:
            name = f"({len(distinct) + 1}) {name}"
        distinct.append(name)
    return distinct


def read_statements(sources: list[Source], options: Options) -> Reading:
    if errors := why_not_read([(source.name, len(source.content)) for source in sources]):
        return Reading(errors=errors)
    environment = os.environ | {"PYTHONPATH": str(_PACKAGES), "RUST_BACKTRACE": "0"}
    try:
        with _readers:
            child = subprocess.run(
                [sys.executable, "-P", "-m", "ratings.statements.reader.child"],
                input=pickle.dumps((sources, options)),
                capture_output=True,
                timeout=MAX_SECONDS,
                env=environment,
                check=False,
            )
    except subprocess.TimeoutExpired as expired:
        return _failure("too_slow", sources, expired.stderr or b"")
    if child.returncode == 0:
        reading: Reading = pickle.loads(child.stdout)
        return reading
    if child.returncode < 0 or b"MemoryError" in child.stderr:
        return _failure("swells", sources, child.stderr)
    logger.error("The statement reader failed:\n%s", child.stderr.decode(errors="replace"))
    return _failure("reader_failed", sources, child.stderr)


def _failure(code: str, sources: list[Source], stderr: bytes) -> Reading:
    lines = stderr.decode(errors="replace").splitlines()
    opened = [int(line.removeprefix(OPENING)) for line in lines if line.startswith(OPENING)]
    suspects = (sources[opened[-1] :][:1] if opened else []) or sources
    return Reading(errors=[Notice.of(code, file=", ".join(source.name for source in suspects))])
