"""Working days on China's calendar, where the State Council turns some weekends into working days."""

from datetime import date
from functools import cache
from typing import NamedTuple

import holidays


class Deadline(NamedTuple):
    day: date
    # The `holidays` package lacks a year's arrangement, so it knew only weekends and statutory holidays.
    estimated: bool


def working_days_after(start: date, days: int) -> Deadline:
    """`start` itself does not count."""
    # An arrangement can turn a weekend of the December before into a working day.
    calendar = holidays.country_holidays("CN", years=range(start.year, start.year + 2))
    day = calendar.get_nth_working_day(start, days) if days else start
    return Deadline(day, not all(_is_arranged(year) for year in range(start.year, day.year + 1)))


@cache
def _is_arranged(year: int) -> bool:
    """Every yearly arrangement so far has had make-up working days."""
    return any(day.year == year for day in holidays.country_holidays("CN", years=year).weekend_workdays)
