"""The periods that a sentence names, in Chinese or English."""

import calendar
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ratings.exhibits.facts.periods import MONTHS

_Y = r"(?<![\d.,])(?:19|20)\d\d"
_TO = r"\s*(?:[-—–~～－]{1,2}|至|到)\s*"
_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTHS)
# The month at whose end each of these closes.
_CLOSING = {
    **dict.fromkeys(("一季度", "第一季度", "1季度", "first quarter", "q1"), 3),
    **dict.fromkeys(("上半年", "半年度", "二季度末", "first half", "h1"), 6),
    **dict.fromkeys(("前三季度", "三季度末", "first nine months"), 9),
}
_PATTERN = re.compile(
    "|".join(
        [
            rf"(?P<first>{_Y})\s*(?:年[末底度]?)?{_TO}(?P<last>{_Y})(?:\s*年(?:各年|各期)?[末底度]?)?(?!\s*\d)",
            rf"(?P<dated>{_Y})\s*年\s*(?:(?:1\s*月?{_TO}|前)(?P<through>\d\d?)\s*个?月"
            rf"|(?P<month>\d\d?)\s*月\s*(?:[末底]|(?P<day>\d\d?)\s*日)|(?P<part>{'|'.join(_CLOSING)})末?)",
            rf"(?P<vague>{_Y}\s*年\s*(?:[\d一二三四第]+{_TO})?(?:\d\d?\s*月|第?[一二三四1-4]\s*季度|下半年|初|以来|起))",
            rf"(?:(?P<en_day>\d\d?) )?(?P<en_month>{_MONTH}) (?:(?P<us_day>\d\d?), )?(?P<en_year>{_Y})",
            rf"(?P<en_part>{'|'.join(_CLOSING)}|first \d\d? months) (?:of )?(?P<part_year>{_Y})",
            rf"(?P<en_vague>(?:quarter|half|Q\d|H2|start|beginning|since|by) (?:of )?{_Y})",
            rf"(?P<year>{_Y})(?:\s*年[末底度]?|(?![\d.,]*\s*(?:[亿万元%吨台人家]|\d|[mb]illion)))",
            r"近(?P<count>[两二三])年末?",
            r"(?P<unknown>目前|当前|未来|预计|预测|去年|今年|明年|上年(?:同期|末)?为"
            r"|expect|forecast|last year|next year)",
        ]
    ),
    re.IGNORECASE,
)


class Named(NamedTuple):
    start: int
    end: int
    # Empty for a time that the statements do not report on, such as one month, or the future.
    periods: list[str]


def named_periods(words: str, years: Sequence[str]) -> Iterator[Named]:
    """`years` are the audited ones, which 近三年 means."""
    for found in _PATTERN.finditer(words):
        yield Named(found.start(), found.end(), _periods(found, years))


def _periods(found: re.Match[str], years: Sequence[str]) -> list[str]:
    if found["first"]:
        return [str(year) for year in range(int(found["first"]), int(found["last"]) + 1)]
    if found["dated"]:
        month = found["through"] or found["month"] or _CLOSING[found["part"].lower()]
        return _closing(found["dated"], int(month), found["day"])
    if found["en_month"]:
        number = [name[:3].lower() for name in MONTHS].index(found["en_month"][:3].lower()) + 1
        day = found["en_day"] or found["us_day"]
        at_its_end = day or found.string[: found.start()].lower().endswith(("end of ", "end-"))
        return _closing(found["en_year"], number, day) if at_its_end else []
    if part := found["en_part"]:
        return _closing(found["part_year"], _CLOSING.get(part.lower()) or int(re.sub(r"\D", "", part)), None)
    if found["count"]:
        count = 3 if found["count"] == "三" else 2
        return list(years[-count:]) if len(years) >= count else []
    return [found["year"]] if found["year"] else []


def _closing(year: str, month: int, day: str | None) -> list[str]:
    if not 1 <= month <= 12:
        return []
    date = f"{month:02}-{int(day or calendar.monthrange(int(year), month)[1]):02}"
    return [year if date == "12-31" else f"{year}-{date}"]
