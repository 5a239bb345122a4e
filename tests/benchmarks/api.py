"""The API's lists and feed over a large public book: `python -m tests.benchmarks.api`."""

import sys
import time
from datetime import date
from statistics import median

from tests.benchmarks.bench import throwaway_database

ISSUERS, YEARS, BONDS_EACH = 1500, 13, 3
TARGET_MS = 200
GRADES = ("AA", "AA", "AA+")


def build(cast):
    from compliance.disclosure.holding import batches
    from compliance.disclosure.marking import publish_issuers
    from ratings.history.importing import add_history, open_import
    from ratings.models import Bond, BondEvent, HistoryEvent, Issuer

    book = open_import(cast.compliance, [{"name": "虚构.xlsx", "sha256": "0" * 64}])
    for numbers in batches(range(ISSUERS)):
        issuers = Issuer.objects.bulk_create(Issuer(name=f"虚构{number}号有限公司") for number in numbers)
        bonds = Bond.objects.bulk_create(
            Bond(issuer=issuer, name=f"虚构债{number}", matures_on=date(2099, 1, 1))
            for issuer in issuers
            for number in range(BONDS_EACH)
        )
        events = [
            HistoryEvent(issuer=issuer, on=date(2010 + year, 6, 1), grade=GRADES[year % 3])
            for issuer in issuers
            for year in range(YEARS)
        ]
        graded = [BondEvent(bond=bond, on=date(2022, 7, 1), kind="graded", grade="AA") for bond in bonds]
        add_history(cast.compliance, book, events, graded)
        publish_issuers(cast.compliance, [issuer.pk for issuer in issuers])
    return issuers


def report(label, call, times=1):
    taken = []
    for _time in range(times):
        wall, processor = time.perf_counter(), time.process_time()
        call()
        taken.append((time.perf_counter() - wall, time.process_time() - processor))
    wall, processor = (1000 * median(column) for column in zip(*taken, strict=True))
    print(f"{label:<48}{wall:8.0f} ms{processor:8.0f} ms of processor time", flush=True)
    return wall


def main():
    from django.conf import settings

    from compliance.disclosure.marking import keep_issuers_private
    from compliance.models import FeedChange, FeedPosition
    from tests.support.api import caller
    from tests.support.cast import make_cast

    settings.ALLOWED_HOSTS, settings.API_CALLS_A_MINUTE = ["testserver"], 10**6
    cast = make_cast()
    issuers, api = build(cast), caller(cast.head)
    paths = ("/issuers", "/issuers?q=xg14", "/bonds", f"/issuers/{issuers[0].pk}/history")
    everyday = [report(path, lambda path=path: api.read(path), 7) for path in paths]
    report("/changes, the first call ever", lambda: api.read("/changes"))
    print(FeedChange.objects.count(), "public things")
    everyday.append(report("/changes, a page", lambda: api.read("/changes"), 7))
    keep_issuers_private(cast.compliance, [issuers[0].pk], "虚构的理由")
    report("/changes, after one issuer is taken back", lambda: api.read("/changes"))
    FeedPosition.objects.all().delete()
    report("/changes, when every issuer is compared", lambda: api.read("/changes"))
    return max(everyday) > TARGET_MS


if __name__ == "__main__":
    with throwaway_database():
        sys.exit(main())
