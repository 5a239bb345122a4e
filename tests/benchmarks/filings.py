"""Time `read_statements` on filings: text, scans, and those that it must refuse.

python -m tests.benchmarks.filings [--small] [FOLDER…]
Each folder has a filing.pdf, and is scored on its expected.json.
"""

import argparse
import io
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from pypdf import PdfWriter

from ratings.statements.reader.filings.scans.running import has_ocr
from ratings.statements.reader.limits import MAX_PAGES, MEGABYTE
from tests.support.filings.documents import PROSE, annual_report, one_statement
from tests.support.filings.printing import scanned
from tests.support.filings.scoring import score

MANAGE = Path(__file__).resolve().parents[2] / "manage.py"
TEXT, SCANNED_PAGE = (8, 500), (20, 1500)  # Seconds and megabytes.


def rewritten(content, change):
    writer = PdfWriter(clone_from=io.BytesIO(content))
    change(writer)
    writer.write(changed := io.BytesIO())
    return changed.getvalue()


def filings(small):
    usual = annual_report(filler=3 if small else 292).content
    yield "text, 300 pages", usual, TEXT
    yield "encrypted", rewritten(usual, lambda writer: writer.encrypt("secret")), None
    yield "cut short", usual[: len(usual) // 2], None
    if small:
        return
    yield "text, 1,000 pages", annual_report(filler=MAX_PAGES - 10).content, None
    yield "text, over 1,000 pages", annual_report(filler=MAX_PAGES).content, None
    for size in (199, 201):
        yield (
            f"text, {size} MB",
            rewritten(usual, lambda w, size=size: w.add_attachment("b", bytes(size * MEGABYTE))),
            None,
        )
    if has_ocr():
        printer = one_statement()
        yield "one scanned page", scanned(printer.pdf()).content, SCANNED_PAGE
        for _page in range(20):
            printer.new_page().lines("一、公司基本情况", *[PROSE] * 12)
        yield "the same among 20 of prose", scanned(printer.pdf()).content, None


def save_filings(folder, small):
    saved = []
    for number, (name, content, target) in enumerate(filings(small)):
        Path(folder, f"{number}.pdf").write_bytes(content)
        saved.append((name, Path(folder, f"{number}.pdf"), target))
    return saved


def measure(name, path, target):
    """The whole command, Python's start included. Memory is the peak of its largest process."""
    started = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, MANAGE, "read_statements", "--json", path], stdout=subprocess.PIPE
    ) as process:
        printed = json.loads(process.stdout.read())
        _, _, usage = os.wait4(process.pid, 0)
    seconds, cpu, megabytes = (
        time.perf_counter() - started,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / 1024,
    )
    outcome = printed["errors"][0][:50] if "errors" in printed else f"{len(printed['statements'])} years"
    print(f"{name:<28}{seconds:6.1f} s{cpu:6.1f} s CPU{megabytes:6.0f} MB  {outcome}", flush=True)
    return printed, not target or ("errors" not in printed and seconds < target[0] and megabytes < target[1])


def measure_folder(folder):
    expected = json.loads((folder / "expected.json").read_text("utf-8"))
    target = (SCANNED_PAGE[0] * len(expected["pages"]), SCANNED_PAGE[1]) if expected["scanned"] else TEXT
    printed, met = measure(folder.name, folder / "filing.pdf", target)
    found = score(expected, printed.get("statements", {}), printed.get("unconfirmed", {}))
    right, noted = found.count - len(found.missed) - len(found.wrong), found.notes - len(found.notes_missed)
    print(f"{'':<28}{right} of {found.count} right, {len(found.wrong)} wrong; notes {noted} of {found.notes}")
    return met and not found.wrong and right >= found.count * (0.9 if expected["scanned"] else 1)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="only see that it runs")
    parser.add_argument("folders", nargs="*", type=Path)
    arguments = parser.parse_args()
    met = [measure_folder(folder) for folder in arguments.folders]
    with tempfile.TemporaryDirectory() as folder:
        # Another process builds the files: a child's peak memory starts from its parent's.
        with ProcessPoolExecutor(1) as builder:
            saved = builder.submit(save_filings, folder, arguments.small).result()
        met += [measure(*one)[1] for one in saved]
    sys.exit(0 if all(met) or arguments.small else 1)


if __name__ == "__main__":
    main()
