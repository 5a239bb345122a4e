"""A stress test of many outstanding ratings: time and peak memory.

    python -m tests.benchmarks.stress [RATINGS]

It works in a throwaway database. Exits with 1 past 60 s or 500 MB.
"""

import resource
import sys
import time

from tests.benchmarks.bench import throwaway_database
from tests.benchmarks.impact import BATCH, METHODOLOGY, add_ratings, processor_seconds, results, use_of_cores

MOST_SECONDS, MOST_MEGABYTES = 60, 500


def measure(count):
    from django.db import connection

    from core.jobs import run_due_jobs
    from ratings.models import StressTest
    from ratings.stress.presenting import workbook
    from ratings.stress.running import start_stress_test
    from tests.support.cast import make_cast
    from tests.support.versions import in_force

    cast, version = make_cast(), in_force(METHODOLOGY)
    rated = results(version.definition)
    for start in range(0, count, BATCH):
        add_ratings(cast, version, range(start, min(start + BATCH, count)), rated)

    start, before = time.perf_counter(), processor_seconds()
    start_stress_test(cast.head, [("revenue", "-10")])
    run_due_jobs()
    seconds, test = time.perf_counter() - start, StressTest.objects.get()
    print(use_of_cores(before, seconds))
    size = len(workbook(test))
    # The peak of the whole process, so the setting up and the export are in it too.
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{connection.vendor}: {test.counts}")
    print(f"test {seconds:.1f} s, export {size // 1024} KB, peak {megabytes:.0f} MB")
    return int(test.counts["total"] != count or seconds > MOST_SECONDS or megabytes > MOST_MEGABYTES)


def main(count=10_000):
    with throwaway_database():
        return measure(count)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
