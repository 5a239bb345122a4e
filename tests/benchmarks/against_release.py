"""Today's code beside the release's, taking turns in one run.

    [DATABASE_URL=postgres://…] python -m tests.benchmarks.against_release [pages] [load] [rate] [start]

Each figure is today's time as a share of the release's. Exits with 1 if one is over its target.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from tests.benchmarks.guarantors import guarantors
from tests.support.processes import Installation, listening
from tests.upgrade.release import RELEASE, ROOT, unpack_release

REQUESTS, WARM_UP, TURNS, CASES, LOAD_SECONDS = 60, 15, 2, 50_000, 20


class Side:
    def __init__(self, commit, folders, scratch):
        self.commit, self.folder, self.scratch = commit, folders[0], scratch / commit
        self.scratch.mkdir()
        self.environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(map(str, folders)),
            "NOTCHBOOK_DATA": str(self.scratch / "data"),
        }
        if url := os.environ.get("DATABASE_URL"):
            path = urlsplit(url).path
            self.environment["DATABASE_URL"] = f"{path}_{commit.lower()}".join(url.rsplit(path, 1))

    def python(self, *arguments, **streams):
        command = [sys.executable, "-P", *map(str, arguments)]
        return subprocess.Popen(command, cwd=self.folder, env=self.environment, **streams)


def pages(sides):
    with ExitStack() as stack:
        timers = [page_timer(side, stack) for side in sides]
        for name in timers[0][0]:
            turns = [
                [timer(name, number) for _names, timer in timers] for number in range(WARM_UP + REQUESTS)
            ]
            yield f"{name}, ms", turns[WARM_UP:], 1 / 2


def page_timer(side, stack):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    process = stack.enter_context(side.python(Path(__file__).with_name("side.py"), **pipes))
    stack.callback(process.stdin.close)
    served = json.loads(process.stdout.readline())
    site, state = Installation(side.scratch, side.scratch), {"seen": served["seen"]}
    site.port = served["port"]

    def milliseconds(name, number):
        session, url = served["pages"][name]
        if name == "Open a worksheet":  # Nobody opens the same figures again and again.
            milliseconds("Save a worksheet", -number - 1)
        data = {"seen": state["seen"], "statements.2025.cash": 200_000 + number} if "/save/" in url else None
        if data and "held" in state:  # As today's page does. The release has no marks.
            data |= {"held": state["held"], "closed": "adjustments"}
        start = time.perf_counter()
        answer = site.request(url, session=session, data=data)
        elapsed = time.perf_counter() - start
        assert answer.status == 200, (url, answer.status)
        if data:
            saved = json.loads(answer.body)
            state["seen"] = saved["seen"]
            if "marks" in saved:
                state["held"] = " ".join(saved["marks"].values())
            assert state["seen"] == data["seen"] + 1
        return elapsed * 1000

    return list(served["pages"]), milliseconds


def load(sides):
    """Each side's own `load`, which sends saves as its own page does."""

    def p95s(side, *options):
        command = [Path(__file__).with_name("settled_load.py"), LOAD_SECONDS, *options]
        with side.python(*command, stdout=subprocess.PIPE) as process:
            printed = process.stdout.read().decode()
        assert process.returncode == 0, printed
        return [int(found) for found in re.findall(r"p95 (\d+) ms", printed)]

    release, today = sides
    turns = [[p95s(release), p95s(today), p95s(today, "--busy")] for _ in range(TURNS)]
    for place, name in enumerate(("a save", "a ballot")):
        yield f"30 people: p95 of {name}, ms", [[then[place], now[place]] for then, now, _ in turns], 1 / 4
        yield "  beside a report and a scan", [[then[place], busy[place]] for then, _, busy in turns], 1 / 2


def rate(sides):
    path = sides[0].scratch / "cases.jsonl"
    with path.open("w") as file:
        file.writelines(json.dumps(case) + "\n" for case in guarantors(CASES))

    def seconds(side):
        start = time.perf_counter()
        with side.python("manage.py", "rate", "--json", path, stdout=subprocess.PIPE) as process:
            rated = sum(b'"model_grade"' in line for line in process.stdout)
        assert (process.returncode, rated) == (0, CASES)
        return time.perf_counter() - start

    yield f"rate --json, {CASES:,} cases, s", [[seconds(side) for side in sides] for _ in range(TURNS)], 1 / 3


def start(sides):
    """From a new copy of the commit, with pip's cache as it is, to the demo's first page."""

    def seconds(side):
        # The renderer outlives its killed server by a moment, and may still write its font cache.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            copy = Path(scratch) / "copy"
            subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, copy], check=True)
            subprocess.run(["git", "-C", copy, "checkout", "--quiet", side.commit], check=True)
            with closing(Installation(Path(scratch) / "logs", Path(scratch) / "data")) as site:
                began = time.perf_counter()
                process = site.spawn(copy / "run")
                while not listening(site.port):
                    assert process.poll() is None, site.log()
                    time.sleep(0.2)
                assert site.request("/sign-in/").status == 200
                return time.perf_counter() - began

    yield "A first ./run, s", [[seconds(side) for side in sides] for _ in range(TURNS)], 2


def main(*names):
    parts = {part.__name__: part for part in (pages, load, rate, start)}
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        sides = [Side(RELEASE, unpack_release(scratch / "code"), scratch), Side("HEAD", [ROOT], scratch)]
        print(f"{'Medians':38}{'release':>9}{'today':>9}{'ratio':>9}{'target':>9}")
        for name in names or parts:
            for label, turns, target in parts[name](sides):
                then, now = map(median, zip(*turns, strict=True))
                missed |= (over := now / then > target)
                figures = f"{then:9.1f}{now:9.1f}{now / then:9.2f}{target:9.2f}"
                print(f"{label:38}{figures}{'  MISSED' * over}", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
