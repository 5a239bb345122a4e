"""A report's words for a period: 2024, 2025-03-31 or parent-2024."""

import calendar
from collections.abc import Sequence
from itertools import pairwise

from methodologies.engine import Text
from methodologies.engine.basics.text import join
from ratings.worksheet.periods import PARENT, is_part_year, period_year

# Not the locale's: a text's language need not be the reader's.
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


def spoken(period: str, *, at_date: bool) -> Text:
    """As a sentence has it, after 截至 or “at” for a date, and after “in” for a span."""
    year = period_year(period)
    if not is_part_year(period):
        text = Text(f"{year}年末", f"the end of {year}") if at_date else Text(f"{year}年", str(year))
        return text + Text("（母公司）", " (parent company)") if period.startswith(PARENT) else text
    month, day = int(period[5:7]), int(period[8:10])
    if at_date:
        last = day == calendar.monthrange(year, month)[1]
        return Text(
            f"{year}年{month}月" + ("末" if last else f"{day}日"), f"{day} {MONTHS[month - 1]} {year}"
        )
    if month == 1:
        return Text(f"{year}年1月", f"January {year}")
    english = {3: "quarter", 6: "half", 9: "nine months"}.get(month, f"{month} months")
    return Text(f"{year}年1—{month}月", f"the first {english} of {year}")


def headed(period: str, *, at_date: bool | None = None, forecast: bool = False) -> Text:
    """Above a column. `at_date` is None where the column holds both balances and flows."""
    year = period_year(period)
    if forecast:
        return Text(f"{year}年（预测）", f"{year} (forecast)")
    if not is_part_year(period):
        return Text(f"{year}年末" if at_date else f"{year}年", str(year))
    month = int(period[5:7])
    if at_date is None:
        return Text(f"{year}年{month}月", f"{MONTHS[month - 1][:3]} {year}")
    english = f"{MONTHS[month - 1][:3]} {year}" if at_date else f"{month}M {year}"
    return Text(spoken(period, at_date=at_date).zh, english)


def spoken_years(years: Sequence[str]) -> Text:
    if len(years) > 2 and all(int(a) + 1 == int(b) for a, b in pairwise(years)):
        return Text(f"{years[0]}—{years[-1]}年", f"{years[0]}–{years[-1]}")
    return listed([Text(f"{year}年", year) for year in years])


def listed(parts: Sequence[Text]) -> Text:
    last = Text("和", ", and " if any(" and " in part.en for part in parts) else " and ")
    return join([join(parts[:-1]), parts[-1]], last) if len(parts) > 1 else join(parts)
