"""Run OCR in a child process, and read the files again with what it saw."""

import logging
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryFile
from threading import Timer

from core.priority import PATIENCE
from ratings.statements.reader.children import command_for, environment
from ratings.statements.reader.isolation import read_statements
from ratings.statements.reader.limits import MAX_OCR_SECONDS_A_PAGE
from ratings.statements.reader.results import Notice, Options, Reading, Source, UnreadableError

Progress = Callable[[str, int, int], None]  # The file, its pages done, and its scanned pages.
logger = logging.getLogger(__name__)
# `./run` keeps this folder while it installs OCR.
INSTALLING = Path(sys.prefix, "ocr.partial")


def has_ocr() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime")))


def without_ocr(reading: Reading) -> Reading:
    """A filing that gave nothing is refused; one whose text gave something is read that far."""
    read = {figure.place.file for figure in reading.all_figures}
    code = "ocr_installing" if INSTALLING.exists() else "needs_ocr"
    for file in reading.scanned:
        (reading.warnings if file in read else reading.errors).append(Notice.of(code, file=file))
    return Reading(errors=reading.errors) if reading.errors else replace(reading, scanned=[])


def read_with_scans(sources: list[Source], options: Options, progress: Progress) -> Reading:
    reading = read_statements(sources, options)
    if not reading.scanned or reading.errors:
        return reading
    if not has_ocr():
        return without_ocr(reading)
    try:
        sources = [recognised(one, progress) if one.name in reading.scanned else one for one in sources]
    except UnreadableError as error:
        return Reading(errors=[error.notice])
    return read_statements(sources, options)


def recognised(source: Source, progress: Progress) -> Source:
    command, pages = command_for("ratings.statements.reader.filings.scans.child"), ""
    with TemporaryFile() as request, TemporaryFile() as faults:
        pickle.dump(source, request)
        request.seek(0)
        with subprocess.Popen(
            command, stdin=request, stdout=subprocess.PIPE, stderr=faults, env=environment()
        ) as child:
            try:
                while line := _next_line(child):
                    if line.startswith("{"):
                        pages = line
                    elif line[0].isdigit():
                        progress(source.name, *map(int, line.split("/")))
            finally:
                with suppress(OSError):
                    child.kill()
        if not pages.endswith("}\n"):
            faults.seek(0)
            logger.error("OCR failed:\n%s", faults.read().decode(errors="replace")[-4000:])
            raise UnreadableError("ocr_failed", file=source.name)
    return replace(source, recognised=pages)


def _next_line(child: "subprocess.Popen[bytes]") -> str:
    watchdog = Timer(MAX_OCR_SECONDS_A_PAGE * PATIENCE, child.kill)
    watchdog.start()
    try:
        return child.stdout.readline().decode() if child.stdout else ""
    finally:
        watchdog.cancel()
