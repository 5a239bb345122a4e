"""An impact test of many outstanding ratings, nearly all of which move: time and peak memory.

    DATABASE_URL=postgres://… python -m tests.benchmarks.impact [RATINGS]

It works in a throwaway database, test_<name>. Exits with 1 past 30 s or 500 MB.
"""

import random
import resource
import sys
import time
from decimal import Decimal

from tests.benchmarks.bench import throwaway_database

METHODOLOGY = "pengyuan-corporate"
MOST_SECONDS, MOST_MEGABYTES = 30, 500
BATCH = 500


def results(definition):
    """Endless variations on the first worked example, the same on every run."""
    from methodologies.engine import rate

    rng, example = random.Random(1), next(iter(definition.examples.values()))
    while True:
        case = example.case
        for items in case["statements"].values():
            items |= {key: str(Decimal(value) * rng.randint(70, 130) / 100) for key, value in items.items()}
        case["judgments"] |= {name: rng.randint(2, 7) for name in ("products", "brand", "efficiency")}
        if (result := rate(definition, case)).is_range:
            case["grade_choice"] = {"grade": result.grade_options[0], "reason": "An invented reason"}
            result = rate(definition, case)
        yield case, result


def add_ratings(cast, version, numbers, rated):
    """Straight into the tables that the test reads: the real actions would take far longer than the test."""
    from core import clock
    from ratings.models import HistoryEvent, Issuer, Rating, Revision, Standing

    today = clock.today()
    issuers = Issuer.objects.bulk_create(Issuer(name=f"虚构{number}号有限公司") for number in numbers)
    ratings = Rating.objects.bulk_create(
        Rating(issuer=issuer, version=version, lead=cast.lead) for issuer in issuers
    )
    frozen = {"number": 1, "version": version, "submitted_by": cast.lead, "values": {}}
    revisions = Revision.objects.bulk_create(
        Revision(
            rating=rating,
            case=case,
            snapshot=result.snapshot(),
            assumptions=[source.id for source in result.assumptions],
            model_grade=result.model_grade[0],
            **frozen,
        )
        for rating, (case, result) in zip(ratings, rated, strict=False)
    )
    for rating, revision in zip(ratings, revisions, strict=True):
        rating.revision = revision
    Rating.objects.bulk_update(ratings, ["revision"])
    rows = [{"issuer": r.issuer, "rating": r, "grade": r.revision.model_grade} for r in ratings]
    HistoryEvent.objects.bulk_create(HistoryEvent(kind="assigned", on=today, **row) for row in rows)
    dates = dict.fromkeys(("rated_on", "valid_until", "surveillance_due"), today)
    Standing.objects.bulk_create(Standing(**dates, **row) for row in rows)


def processor_seconds():
    """This process's, and its finished helpers'."""
    return time.process_time(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def use_of_cores(before, seconds):
    own, helpers = (now - then for now, then in zip(processor_seconds(), before, strict=True))
    total = own + helpers
    return f"{total:.1f} s of CPU, {own / total:.0%} of it in this process; {total / seconds:.1f} cores busy"


def measure(count):
    from django.db import connection

    from methodologies.impact.presenting import workbook
    from tests.support.cast import make_cast
    from tests.support.versions import draft_of, impact_of, in_force

    cast = make_cast()
    version = in_force(METHODOLOGY)
    rated = results(version.definition)
    for start in range(0, count, BATCH):
        add_ratings(cast, version, range(start, min(start + BATCH, count)), rated)
    draft = draft_of(cast, METHODOLOGY, {"steps.operating_level.bands": {">= 7": 7, "< 7": 1}})

    start, before = time.perf_counter(), processor_seconds()
    test = impact_of(cast, draft)
    seconds = time.perf_counter() - start
    print(use_of_cores(before, seconds))
    size = len(workbook(test))
    export_seconds = time.perf_counter() - start - seconds
    # The peak of the whole process, so the setting up and the export are in it too.
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{connection.vendor}: {test.counts}")
    print(f"test {seconds:.1f} s, export {export_seconds:.1f} s ({size // 1024} KB), peak {megabytes:.0f} MB")
    return int(test.counts["total"] != count or seconds > MOST_SECONDS or megabytes > MOST_MEGABYTES)


def main(count=10_000):
    with throwaway_database():
        return measure(count)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
