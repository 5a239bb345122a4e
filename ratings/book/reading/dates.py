"""Dates as people and spreadsheets write them. Whether 03/04/2020 is in March is never guessed."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import lru_cache

from django.utils import timezone

DAY_FIRST, MONTH_FIRST = "dmy", "mdy"
_TIME = re.compile(r"[ T]+(?:[上下]午 ?)?\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?$", re.IGNORECASE)
_ZONED = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:.*(?:Z|[-+]\d\d:?\d\d)")
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?) ?[日号]?|(\d{4})(\d\d)(\d\d)(?:\.0)?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})")
_SERIAL = re.compile(r"(\d{5})(?:\.\d+)?")
_WITH_MONTH_NAME = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y")
_DAY_ZERO = date(1899, 12, 30)


@lru_cache(maxsize=20_000)
def readings_of(text: str) -> dict[str, date]:
    """The one reading, under "", or a reading under each order that gives a date. Takes tidied text."""
    if _ZONED.fullmatch(text):
        with suppress(ValueError, OverflowError):
            return {"": timezone.localdate(datetime.fromisoformat(text))}
    text = _TIME.sub("", text.removeprefix("'"))
    if found := _YEAR_FIRST.fullmatch(text):
        return _valid("", *filter(None, found.groups()))
    if found := _YEAR_LAST.fullmatch(text):
        first, second, year = found.groups()
        if int(first) == int(second):
            return _valid("", year, first, second)
        return _valid(DAY_FIRST, year, second, first) | _valid(MONTH_FIRST, year, first, second)
    if found := _SERIAL.fullmatch(text):
        return {"": _DAY_ZERO + timedelta(days=int(found[1]))}
    if re.search(r"[A-Za-z]{3}.*\d{4}$", text):
        for pattern in _WITH_MONTH_NAME:
            with suppress(ValueError):
                return {"": datetime.strptime(re.sub("[-,. ]+", " ", text), pattern).date()}  # noqa: DTZ007
    return {}


def is_serial(text: str) -> bool:
    """Excel's count of days, which shows once a cell has lost its date format."""
    return _SERIAL.fullmatch(text) is not None


def orders_shown(texts: set[str]) -> set[str]:
    """The orders that some of these dates can only be in, as 25/03/2020 has its day first."""
    return {order for text in texts if len(found := readings_of(text)) == 1 for order in found} - {""}


def is_half_converted(texts: set[str]) -> bool:
    """Excel, expecting the other order, swaps day and month where it can and leaves the rest as text."""
    left = [found for text in texts if (found := readings_of(text)) and "" not in found]
    converted = [day for text in texts if not _YEAR_LAST.match(text) and (day := readings_of(text).get(""))]
    return (
        bool(left)
        and all(len(found) == 1 for found in left)
        and all(day.day <= 12 for day in converted)
        and any(day.day != day.month for day in converted)
    )


def _valid(order: str, year: str, month: str, day: str) -> dict[str, date]:
    try:
        return {order: date(int(year), int(month), int(day))}
    except ValueError:
        return {}
