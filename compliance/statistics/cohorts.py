"""The distribution of grades, and what became of each fixed cohort of issuers."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from dateutil.relativedelta import relativedelta

from compliance.statistics.timelines import DEFAULTED, SUSPENDED, WITHDRAWN, Timeline
from methodologies.engine import GRADES

HORIZONS = (1, 3, 5)


@dataclass(frozen=True)
class Share:
    count: int
    of: int

    @property
    def percent(self) -> Decimal | None:
        if not self.of:
            return None
        return (Decimal(100 * self.count) / self.of).quantize(Decimal("0.01"), ROUND_HALF_UP)


@dataclass(frozen=True)
class Holders:
    grade: str
    share: Share
    in_default: int


@dataclass(frozen=True)
class Migration:
    """Issuers by their grade on the day of their cohort, and their outcome `years` later."""

    years: int
    starts: tuple[date, ...]
    counts: Counter[tuple[str, str]]

    @property
    def grades(self) -> list[str]:
        held = {grade for grade, _outcome in self.counts}
        return [grade for grade in GRADES if grade in held]

    @property
    def outcomes(self) -> list[str]:
        seen = {name for pair in self.counts for name in pair} | {WITHDRAWN, DEFAULTED}
        return [name for name in (*GRADES, SUSPENDED, WITHDRAWN, DEFAULTED) if name in seen]

    @property
    def rows(self) -> list[tuple[str, int, list[tuple[str, Share]]]]:
        outcomes = self.outcomes
        return [
            (grade, size, [(name, Share(self.counts[grade, name], size)) for name in outcomes])
            for grade in self.grades
            for size in [self.size(grade)]
        ]

    def size(self, grade: str | None = None) -> int:
        return sum(count for (held, _outcome), count in self.counts.items() if grade in (None, held))

    def default_rate(self, grade: str | None = None) -> Share:
        defaults = sum(self.counts[held, DEFAULTED] for held in ([grade] if grade else GRADES))
        return Share(defaults, self.size(grade))


def distribution(timelines: Iterable[Timeline], day: date) -> list[Holders]:
    positions = Counter(timeline.position(day) for timeline in timelines)
    sizes = {grade: positions[grade, False] + positions[grade, True] for grade in GRADES}
    total = sum(sizes.values())
    return [
        Holders(grade, Share(size, total), positions[grade, True]) for grade, size in sizes.items() if size
    ]


def migrations(timelines: Sequence[Timeline], day: date) -> dict[int, list[Migration]]:
    """For each horizon, the cohorts formed on this day of earlier years that have run it, newest first."""
    first = min((timeline.days[0] for timeline in timelines), default=day)
    found: dict[int, list[Migration]] = {years: [] for years in HORIZONS}
    for age in range(1, relativedelta(day, first).years + 1):
        start = day - relativedelta(years=age)
        members = _cohort(timelines, start)
        for years in HORIZONS:
            if members and years <= age:
                end = day - relativedelta(years=age - years)
                counts = Counter((grade, timeline.outcome(start, end)) for grade, timeline in members)
                found[years].append(Migration(years, (start,), counts))
    return found


def pool(years: int, cohorts: Sequence[Migration]) -> Migration:
    """The cohorts added up, so that an issuer counts once in each."""
    starts = sorted(start for cohort in cohorts for start in cohort.starts)
    return Migration(years, tuple(starts), sum((cohort.counts for cohort in cohorts), Counter()))


def _cohort(timelines: Iterable[Timeline], day: date) -> list[tuple[str, Timeline]]:
    positions = ((timeline.position(day), timeline) for timeline in timelines)
    return [(grade, timeline) for (grade, in_default), timeline in positions if grade and not in_default]
