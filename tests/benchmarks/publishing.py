"""Publishing a whole book: marking it, compliance's pages, and the export of the site.

    python -m tests.benchmarks.publishing [ISSUERS]

It works in a throwaway database. Each issuer has ten yearly grades, and three bonds with two grades each.
"""

import random
import resource
import sys
import time
from datetime import date
from functools import partial

from tests.benchmarks.bench import throwaway_database


def timed(label, work):
    start, cpu = time.perf_counter(), time.process_time()
    work()
    print(f"{label}: {time.perf_counter() - start:.2f} s ({time.process_time() - cpu:.2f} s of CPU)")


def add_book(count):
    from core import clock
    from ratings.history.lines import rebuild
    from ratings.models import Bond, BondEvent, HistoryEvent, Issuer

    grade, year = partial(random.Random(1).choice, ["AAA", "AA+", "AA", "AA-"]), clock.today().year
    issuers = Issuer.objects.bulk_create(Issuer(name=f"虚构{n}号有限公司") for n in range(count))
    HistoryEvent.objects.bulk_create(
        HistoryEvent(issuer=issuer, kind="assigned", on=date(year - age, 6, 1), grade=grade())
        for issuer in issuers
        for age in range(1, 11)
    )
    bonds = Bond.objects.bulk_create(
        Bond(issuer=issuer, name=f"虚构债{issuer.pk}-{n}", matures_on=date(year + 3, 1, 1))
        for issuer in issuers
        for n in range(3)
    )
    BondEvent.objects.bulk_create(
        BondEvent(bond=bond, kind="graded", on=date(year - age, 6, 1), grade=grade())
        for bond in bonds
        for age in (1, 2)
    )
    ids = [issuer.pk for issuer in issuers]
    rebuild(ids)
    return ids


def measure(count):
    from compliance.disclosure.holding import BATCH
    from compliance.disclosure.marking import publish_issuers
    from compliance.disclosure.site.exporting import latest_export, request_export
    from compliance.statistics.summary import quarter_ends
    from core.jobs import run_due_jobs
    from tests.support.cast import make_cast, signed_in

    compliance, ids = make_cast().compliance, add_book(count)
    timed(f"marking, in actions of {BATCH} issuers", lambda: publish_issuers(compliance, ids))
    client = signed_in(compliance)
    for page in ("/", *(f"/compliance/publishing/{tail}" for tail in ("", "?show=news", "site/"))):
        assert client.get(page, SERVER_NAME="localhost").status_code == 200
        timed(page, lambda page=page: client.get(page, SERVER_NAME="localhost"))
    request_export(compliance, quarter_ends()[0])
    timed("export", run_due_jobs)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{latest_export().counts}, zip {latest_export().size / 2**20:.1f} MB, peak {megabytes:.0f} MB")


if __name__ == "__main__":
    with throwaway_database():
        measure(int(sys.argv[1]) if sys.argv[1:] else 1500)
