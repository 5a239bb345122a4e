"""A season: one vendor's file for many issuers is read, loaded and re-scored, and the head starts them all.

    python -m tests.benchmarks.season [ISSUERS]

It works in a throwaway database. Exits with 1 if any step holds the write lock for over a second.
"""

import os
import sys
import time
from unittest import mock

from tests.benchmarks.bench import throwaway_database
from tests.benchmarks.impact import METHODOLOGY, add_ratings, results

LINES, YEARS, LONGEST_LOCK = 100, 3, 1


def vendor_workbook(names):
    """Each company has the example's lines for three years, and small figures in other lines."""
    from core.files.spreadsheets import Sheet, write_xlsx
    from methodologies.engine import catalogue
    from ratings.statements.reader.results import Source
    from tests.support.season import next_year

    year, figures = next_year()
    others = (item for item in catalogue().values() if item.unit == "amount" and not item.total)
    figures |= {
        item.id: 1000 for item in [one for one in others if one.id not in figures][: LINES - len(figures)]
    }
    header = ["公司名称", "报告期", *(f"{catalogue()[key].label.zh}(元)" for key in figures)]
    rows = (
        [name, f"{year - age}-12-31", *(int(value) * (1000 + n + age) // 1000 for value in figures.values())]
        for n, name in enumerate(names)
        for age in range(YEARS)
    )
    return Source("虚构数据商.xlsx", write_xlsx(Sheet("Sheet1", header, rows)))


def timed(name):
    """Runs the next job. Answers with its longest hold of the lock."""
    from django.db import transaction

    from core import locking
    from core.jobs import run_due_jobs

    holds, take_lock = [0], locking.take_lock

    def take_and_time():
        take_lock()
        since = time.perf_counter()
        transaction.on_commit(lambda: holds.append(time.perf_counter() - since))

    before = os.times()
    with mock.patch.object(locking, "take_lock", take_and_time):
        assert run_due_jobs(limit=1) == 1
    *processor, elapsed = (new - old for new, old in zip(os.times(), before, strict=True))
    print(
        f"{name:10}{elapsed:8.1f} s{sum(processor):8.1f} s of CPU; lock held {max(holds):.2f} s at most",
        flush=True,
    )
    return max(holds)


def measure(count):
    from django.urls import reverse

    from methodologies.models import MethodologyVersion
    from ratings.models import Issuer, Prompt, Rating
    from ratings.season.board.orders import Choices, Order, queue_order
    from ratings.season.vendor_files.actions import load_delivery, upload_delivery
    from tests.support.cast import make_cast

    cast = make_cast()
    reverse("ratings:due")  # A server has imported its views long before.
    version = MethodologyVersion.objects.in_force().get(key=METHODOLOGY)
    add_ratings(cast, version, range(count), results(version.definition))
    Rating.objects.update(stage="issued")
    issuers = dict(Issuer.objects.values_list("id", "name"))
    delivery = upload_delivery(cast.head, [vendor_workbook(issuers.values())])
    holds = [timed("Read")]
    delivery.refresh_from_db()
    load_delivery(cast.head, delivery, delivery.changes)
    holds += [timed("Load"), timed("Re-score")]
    assert Prompt.objects.exclude(move=None).count() == count
    queue_order(cast.head, Order(list(issuers), Choices(team=[cast.second.pk]), starts=True))
    holds.append(timed("Start"))
    assert Rating.objects.in_progress().count() == count
    return max(holds)


def main(count=1000):
    with throwaway_database():
        return int(measure(count) > LONGEST_LOCK)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
