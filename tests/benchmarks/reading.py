"""Time `read_statements` on a usual set of files, on large ones, and on those that it must refuse.

python -m tests.benchmarks.reading [--small] [FOLDER…]; each folder is timed as one more set.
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

import xlsxwriter

from ratings.statements.reader.results import Source
from tests.support.statements import BALANCE, STATEMENTS, as_text, as_xlsx, table
from tests.support.swelling import PAST_THE_LIMITS

MANAGE = Path(__file__).resolve().parents[2] / "manage.py"


def usual_set():
    """Three statements of about 100 lines and ten years."""
    other = [(f"虚构项目{number}", None, "1234.56") for number in range(85)]
    years = range(2024, 2014, -1)
    return [as_xlsx(table(lines + other, years), f"{name}.xlsx") for name, lines in STATEMENTS.items()]


def database_rows(cells):
    """A research database's export: many companies, of which one is wanted."""
    captions = [line[0] for line in BALANCE[1:]] + [f"虚构项目{number}" for number in range(79)]
    yield ["证券代码", "报告期", *(f"{caption}(元)" for caption in captions)]
    for row in range(cells // 100):
        yield [f"{900_000 + row // 10}", f"{2024 - row % 10}-12-31", *[row % 9 + 1] * len(captions)]


def large_workbook(cells):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(database_rows(cells)):
            sheet.write_row(number, 0, row)
    return Source("large.xlsx", content.getvalue())


def sets(small):
    cells = 50_000 if small else 4_900_000
    yield "usual three files", usual_set(), []
    yield f"csv, {cells:,} cells", [as_text(database_rows(cells))], ["--company", "900001"]
    yield f"xlsx, {cells:,} cells", [large_workbook(cells)], ["--company", "900001"]
    if not small:
        yield "xlsx, 5,100,000 cells", [large_workbook(5_100_000)], []
    for name, make in PAST_THE_LIMITS.items():
        yield name, [make()], []


def save_sets(folder, small):
    saved = []
    for number, (name, sources, options) in enumerate(sets(small)):
        paths = [Path(folder, f"{number}-{source.name}") for source in sources]
        for path, source in zip(paths, sources, strict=True):
            path.write_bytes(source.content)
        saved.append((name, paths, options))
    return saved


def measure(name, paths, options):
    """The whole command, Python's start included. Memory is the peak of its larger process."""
    started = time.perf_counter()
    command = [sys.executable, MANAGE, "read_statements", "--json", *options, *paths]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        printed = json.loads(process.stdout.read())
        _, _, usage = os.wait4(process.pid, 0)
    outcome = printed["errors"][0][:60] if "errors" in printed else f"{len(printed['statements'])} years"
    print(f"{name:<28}{time.perf_counter() - started:6.2f} s{usage.ru_maxrss / 1024:6.0f} MB  {outcome}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="only see that it runs")
    parser.add_argument("folders", nargs="*", type=Path)
    arguments = parser.parse_args()
    for folder in arguments.folders:
        measure(folder.name, [path for path in folder.iterdir() if path.suffix != ".json"], [])
    with tempfile.TemporaryDirectory() as folder:
        # Another process builds the files: a child's peak memory starts from its parent's.
        with ProcessPoolExecutor(1) as builder:
            saved = builder.submit(save_sets, folder, arguments.small).result()
        for name, paths, options in saved:
            measure(name, paths, options)


if __name__ == "__main__":
    main()
