"""Page times in a small and a large agency, over HTTP from a real server, one request at a time.

    DATABASE_URL=postgres://… python -m tests.benchmarks.pages [WORD …]

With words, it times only the pages whose names hold one of them.
The column "first" is the larger agency's first request, with nothing kept yet.
Exits with 1 if a p95 passes its limit, or a median grows to more than twice the small agency's.
"""

import argparse
import json
import os
import sys
import time
from contextlib import ExitStack
from statistics import median

from django.db import connection

from tests.benchmarks.bench import p95, server, throwaway_database

REQUESTS, WARM_UP = 20, 2


def prepare():
    """Fill the database that both agencies start from."""
    from tests.benchmarks.everyday_pages import everyday_pages
    from tests.benchmarks.large_agency import Originals
    from tests.benchmarks.original_agency import make_originals, work_in_progress

    cast, latest = make_originals()
    originals = Originals()
    work = work_in_progress(cast, peer=latest["pengyuan-leasing"].issuer)
    return originals, everyday_pages(cast, latest, work)


class Agency:
    """A database of its own, with a server on it."""

    def __init__(self, ratings, originals, template, stack):
        from core.jobs import queue_daily_jobs, run_due_jobs
        from tests.support.processes import new_database

        connection.close()
        self.database = stack.enter_context(new_database(template))
        point_at(self.database)
        originals.multiply(ratings)
        # Or the server would run them while it is being timed.
        queue_daily_jobs()
        run_due_jobs()
        # One process, so that the first requests warm the same one that answers the rest.
        self.site = stack.enter_context(server("--processes", "1", NOTCHBOOK_API_CALLS="1000"))

    def milliseconds(self, page, number):
        data = None
        if page.before:
            point_at(self.database)
            data = page.before(number)
        start = time.perf_counter()
        answer = self.site.request(page.url, session=page.session, data=data, headers=page.headers)
        elapsed = time.perf_counter() - start
        assert answer.status == 200, (page.url, answer.status)
        assert not data or json.loads(answer.body)["seen"] == data["seen"] + 1
        return elapsed * 1000


def point_at(database):
    connection.close()
    connection.settings_dict["NAME"] = database


def misses(page, few, many):
    """The two take turns, so that a machine whose speed drifts slows both alike."""
    times = {few: [], many: []}
    for number in range(WARM_UP + REQUESTS):
        for agency in (few, many) if number % 2 else (many, few):
            times[agency].append(agency.milliseconds(page, number))
    before, after = times[few][WARM_UP:], times[many][WARM_UP:]
    growth = median(after) / median(before)
    missed = p95(after) > page.limit or growth > 2
    figures = f"{median(before):8.0f}{median(after):8.0f}{growth:8.2f}{p95(after):8.0f}{page.limit:8}"
    print(f"{page.name:34}{figures}{times[many][0]:8.0f}{'  MISSED' * missed}", flush=True)
    return missed


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("words", nargs="*", type=str.casefold)
    parser.add_argument("--ratings", nargs=2, type=int, default=[5_000, 50_000], metavar=("FEW", "MANY"))
    asked = parser.parse_args()
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        sys.exit("Name a PostgreSQL server in DATABASE_URL.")
    with throwaway_database() as template, ExitStack() as stack:
        stack.callback(point_at, template)
        originals, pages = prepare()
        chosen = [one for one in pages if any(word in one.name.casefold() for word in asked.words or [""])]
        if not chosen:
            sys.exit("No page's name holds any of these words: " + "; ".join(one.name for one in pages))
        few, many = (Agency(ratings, originals, template, stack) for ratings in asked.ratings)
        heads = (*asked.ratings, "growth", "p95", "limit", "first")
        print(f"{'Median ms; then of the larger':34}" + "".join(f"{head:>8}" for head in heads))
        return int(sum(misses(page, few, many) for page in chosen) > 0)


if __name__ == "__main__":
    sys.exit(main())
