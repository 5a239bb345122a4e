"""All the statistics as at the end of one day."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from compliance.statistics.cohorts import Holders, Migration, Share, distribution, migrations, pool
from compliance.statistics.overrides import Departures, departures_until
from compliance.statistics.timelines import timelines_until
from core import clock
from methodologies.engine import GRADES
from ratings.models import HistoryLine


@dataclass(frozen=True)
class Statistics:
    day: date
    distribution: list[Holders]
    departures: dict[str, Departures]
    cohorts: dict[int, list[Migration]]

    @property
    def all_departures(self) -> Departures:
        return Departures(sum((part.notches for part in self.departures.values()), Counter()))

    def matrices(self, *, pooled: bool) -> list[Migration]:
        """One for each horizon: of all its cohorts, or of the one that ran until this day."""
        matrices = []
        for years, cohorts in self.cohorts.items():
            latest = (self.day - relativedelta(years=years),)
            matrices.append(pool(years, [each for each in cohorts if pooled or each.starts == latest]))
        return matrices

    def default_rates_by_grade(self, *, pooled: bool) -> list[tuple[str | None, list[Share]]]:
        """A rate for each horizon. The last row, whose grade is None, covers all grades."""
        matrices = self.matrices(pooled=pooled)
        held = {grade for matrix in matrices for grade in matrix.grades}
        grades = [*sorted(held, key=GRADES.index), None] if held else []
        return [(grade, [matrix.default_rate(grade) for matrix in matrices]) for grade in grades]

    @property
    def default_rates_by_cohort(self) -> list[tuple[date, list[Share]]]:
        """A rate for each horizon. A horizon that the cohort has not reached gives `Share(0, 0)`."""
        rates = [{each.starts[0]: each.default_rate() for each in run} for run in self.cohorts.values()]
        return [(start, [rate.get(start, Share(0, 0)) for rate in rates]) for start in rates[0]]


def statistics_on(day: date) -> Statistics:
    timelines = timelines_until(day)
    return Statistics(day, distribution(timelines, day), departures_until(day), migrations(timelines, day))


def quarter_ends() -> list[date]:
    """The quarters' ends that have passed since history began, newest first."""
    today = clock.today()
    first = HistoryLine.objects.order_by("on").values_list("on", flat=True).first() or today
    following, ends = date(today.year, (today.month - 1) // 3 * 3 + 1, 1), []
    while following > first:
        ends.append(following - timedelta(days=1))
        following -= relativedelta(months=3)
    return ends
