"""`rate --json` on a JSONL file, and on one ten times as long: median time and peak memory.

    python -m tests.benchmarks.streaming [CASES]

Exits with 1 if the longer takes over ten times the time, or more memory beyond the allocator's noise.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.guarantors import guarantors

MANAGE = Path(__file__).resolve().parents[2] / "manage.py"
NOISE_MB, RUNS = 1, 5


def measure(folder, count):
    path = folder / "cases.jsonl"
    with path.open("w") as file:
        file.writelines(json.dumps(case) + "\n" for case in guarantors(count))
    command = [sys.executable, MANAGE, "rate", "--json", path]
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, env={**os.environ, "NOTCHBOOK_DATA": folder}
    ) as child:
        rated = sum(b'"model_grade"' in line for line in child.stdout)
        _, status, usage = os.wait4(child.pid, 0)
    seconds, megabytes = time.perf_counter() - start, usage.ru_maxrss / 1024
    if status or rated != count:
        raise SystemExit(f"only {rated} of {count} cases were rated")
    print(f"{count:>8,} cases {seconds:>7.2f} s {megabytes:>7.1f} MB")
    return seconds, megabytes


def main(count=2000):
    with tempfile.TemporaryDirectory() as folder:
        runs = [[measure(Path(folder), n) for n in (count, count * 10)] for _ in range(RUNS)]
    (short_time, short_memory), (long_time, long_memory) = (
        map(median, zip(*side, strict=True)) for side in zip(*runs, strict=True)
    )
    print(f"time × {long_time / short_time:.1f}, memory {long_memory - short_memory:+.1f} MB")
    return int(long_time > short_time * 10 or long_memory > short_memory + NOISE_MB)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
