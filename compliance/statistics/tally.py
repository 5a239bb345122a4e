"""The statistics as plain counts. Each issuer adds its own, so one can be counted again alone."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from typing import Any

from compliance.statistics.cohorts import HORIZONS, Holders, Migration, Share, distribution, migrations
from compliance.statistics.overrides import Departures
from compliance.statistics.summary import Statistics
from compliance.statistics.timelines import Timeline
from methodologies.engine import GRADES

# A key is its part of the statistics, and then what is counted in that part. JSON can hold it.
Tally = Counter[tuple[Any, ...]]


def tally_of(timelines: Sequence[Timeline], departures: dict[str, Departures], day: date) -> Tally:
    tally = Tally()
    for row in distribution(timelines, day):
        tally["holders", row.grade], tally["in_default", row.grade] = row.share.count, row.in_default
    for years, cohorts in migrations(timelines, day).items():
        for cohort in cohorts:
            start = cohort.starts[0].isoformat()
            tally.update({("cohort", years, start, *pair): count for pair, count in cohort.counts.items()})
    for key, part in departures.items():
        tally.update({("departure", key, notches): count for notches, count in part.notches.items()})
    return +tally


def statistics_from(tally: Tally, day: date) -> Statistics:
    sizes = {grade: size for grade in GRADES if (size := tally["holders", grade])}
    total = sum(sizes.values())
    holders = [
        Holders(grade, Share(size, total), tally["in_default", grade]) for grade, size in sizes.items()
    ]
    counts = defaultdict[tuple[int, str], Counter[tuple[str, str]]](Counter)
    notches = defaultdict[str, Counter[int]](Counter)
    for (part, *what), count in tally.items():
        if part == "cohort":
            years, start, grade, outcome = what
            counts[years, start][grade, outcome] = count
        elif part == "departure":
            key, move = what
            notches[key][move] = count
    cohorts: dict[int, list[Migration]] = {years: [] for years in HORIZONS}
    for years, start in sorted(counts, reverse=True):
        cohorts[years].append(Migration(years, (date.fromisoformat(start),), counts[years, start]))
    return Statistics(day, holders, {key: Departures(notches[key]) for key in sorted(notches)}, cohorts)
