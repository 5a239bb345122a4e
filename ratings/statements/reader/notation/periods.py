"""Column headings and dates: which year, and whether it is a whole one."""

import re
from calendar import monthrange
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from ratings.statements.reader.notation.units import unit_named

FIRST_YEAR, LAST_YEAR = 1980, 2099
Relative = Literal[
    "", "current", "to_date", "prior", "prior_period", "year_ago", "opening", "year_start", "month"
]
PRIOR = ("prior", "prior_period", "year_ago", "opening")


@dataclass(frozen=True)
class Period:
    year: int = 0  # 0 until a relative heading is given its date.
    whole: bool = True
    relative: Relative = ""
    forecast: bool = False
    month_only: bool = False  # 2024年12月: the year's close, or perhaps that month alone.
    month: int = 0  # The month with which a part year closes; 0 where that is not known.
    only: Literal["", "balances", "flows"] = ""  # The other kind of figure is for some other period.

    @property
    def closing(self) -> str:
        if self.whole or not self.month:
            return ""
        return date(self.year, self.month, monthrange(self.year, self.month)[1]).isoformat()

    def dated(self, report: "Period") -> "Period":
        """Read 期末余额 and its like against the date of the report."""
        closes_quarter = report.month in (3, 6, 9) and not report.month_only
        if self.relative == "year_start" or (self.relative == "opening" and closes_quarter):
            return replace(self, year=report.year - 1, relative="")
        period = replace(report, forecast=self.forecast or report.forecast)
        if self.relative == "month":
            return replace(period, whole=False, month=0)
        if self.relative == "to_date":
            return replace(period, month_only=False, only="")
        if self.relative not in PRIOR:
            return period
        period = replace(period, year=report.year - 1)
        if report.whole or self.relative == "year_ago":
            return period
        # In an interim report, 上期 is the same months a year ago; 上年 may be those or the whole year.
        if self.relative == "prior_period" and not (report.only or report.month_only):
            return replace(period, only="flows")
        return replace(period, month=0)


def part_year(year: int, words: str) -> Period:
    """The period that 三季报, 1-6月 or H1 names."""
    for pattern, month, to_date in _PARTS:
        if re.search(pattern, words):
            return Period(year, False, month=month, only="" if to_date else "balances")
    if (span := re.search(r"(\d\d?)月?[-~至到](\d\d?)月", words)) and 0 < int(span[2]) < 12:
        return Period(year, False, month=int(span[2]), only="" if int(span[1]) == 1 else "balances")
    return Period(year, whole=False)


# The words, the closing month, and whether the flows surely run from January.
_PARTS = (
    ("下半年|h2|2h|ttm|ltm", 0, False),
    ("[一1]季|q1|1q|3m|[三3]个月", 3, True),
    ("半年|中[报期]|h1|1h|6m|[六6]个月|前[二2两]季|[二2]季度?报", 6, True),
    ("前[三3]季|[三3]季度?报|9m|[九9]个月", 9, True),
    ("[二2]季|q2|2q", 6, False),
    ("[三3]季|q3|3q", 9, False),
)
_FIGURE = "(?:账面)?(?:余额|金额|发生额|数额|数|额)?"
_RELATIVE: dict[Relative, str] = {
    "current": rf"(?:本?期末|本?年末|本期期末|本年年末|本期|本年度?|今年|本报告期末?){_FIGURE}"
    "|(?:closing|ending)balance|(?:period|year)-?end|endof(?:the)?(?:period|year)"
    "|(?:current|this)(?:year|period)(?:amount|balance)?",
    "to_date": rf"(?:(?:本年|本期|年)?累计|年初[至到](?:本?报告)?期期?末){_FIGURE}",
    "prior": rf"(?:上期末|上期期末|[上去]年度?)(?:累计)?{_FIGURE}"
    "|(?:prior|previous|preceding|last)year(?:amount|balance)?",
    "prior_period": rf"上期(?:累计)?{_FIGURE}|(?:prior|previous|last)period",
    "year_ago": rf"[上去]年(?:同期(?:累计)?|年初[至到](?:报告)?期期?末){_FIGURE}",
    "opening": rf"本?期初{_FIGURE}|(?:opening|beginning)balance|beginningof(?:the)?(?:period|year)",
    "year_start": rf"(?:本?年初|[上去]年[年度]?末|上年期末){_FIGURE}",
    "month": rf"[本上当](?:月|季度?)(?:实际|发生)?{_FIGURE}",
}
_QUALIFIERS = re.compile(
    r"[未已]?经?审[计定阅]数?|经?重述[前后]?|[已经]重[述列]|追溯调整[前后]?|调整[前后]|(?<=\()调整(?=\))|实际(?:数|完成数?)?|决算数?|合并(?:报表|口径|数)?|母公司(?:报表|口径|数)?"
    r"|本集团|本公司|本行|本部|(?:un)?audited|restated|actual|consolidated|parent(?:company|only)?|截[至止]|asat|asof|(?:forthe)?yearended|annual|止(?:的?(?:12|十二)个月)?|[*†]"
)
_FORECAST = re.compile(
    r"预测[数值]?|预计数?|预算数?|forecast|budget|(?<=\d)[efp]$|(?<=[\d年]\()[efp](?=\))|(?<=年)[ef]$"
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<name>{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"(?P<year>(?:19|20)\d\d)"
_DATES = [
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}[-/.年](?P<month>\d\d?)[-/.月](?P<day>\d\d?)[日号]?",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)(?:\.0)?",
        r"(?P<day>[23]\d)[-/.](?P<month>\d\d?)[-/.](?P<year>\d\d\d\d)",
        r"(?P<year>[12]\d)[-/.](?P<month>0[369]|12)[-/.](?P<day>3[01])",
        r"(?P<month>\d\d?)[-/.](?P<day>\d\d?)[-/.](?P<year>\d\d\d\d|\d\d)",
        r"(?P<day>31)[-/.](?P<month>12)[-/.](?P<year>[0-2]\d)",
        rf"(?P<day>\d\d?)(?:st|th)?[-/]?{_MONTH}[-/,]?(?P<year>\d\d\d\d|\d\d)",
        rf"{_MONTH}(?P<day>\d\d?)(?:st|th)?,?{_YEAR}",
        rf"{_YEAR}(?:[-/年](?P<month>\d\d?)(?:月份?(?P<end>[末底])?)?)",
        rf"{_YEAR}\.?(?P<month>03|06|09|12)",
        rf"{_YEAR}\.(?P<month>0?[1-9]|1[01])",
        rf"{_MONTH}[-/]?{_YEAR}",
        rf"{_MONTH}-(?P<year>[0-2]\d)",
    )
]
_WHOLE = re.compile(
    rf"(?:fy|cy)?{_YEAR}(?:\.0+|a|-?fy|y|财年|会计年度|年?(?:/?年?[度末底报]|年度报告|度报告|全年|度/?末|末/度|期末)?"
    rf"|年?[-/.]?0?1月?[-~至到]12月份?)?{_FIGURE}"
)
_PART = re.compile(
    rf"{_YEAR}年?度?[-/_]?(?:[第前]?[一二三四1-4]季[度报]?(?:报告?|末)?|[上下]?半年度?(?:报告?)?|中[报期]|中期报告|[qh][1-4]|[1-4][qh]"
    rf"|\d\d?月?[-~至到]\d\d?月份?|ttm|ltm|[369]m)(?:/?末)?{_FIGURE}|(?:[qh][1-4]|[1-4][qh])[-/]?(?P<after>20\d\d)"
)
_TIME = re.compile(r"[ t]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|[-+]\d\d:?\d\d)?$")
# The year and tranche in a bond's name date no statement.
_BOND = re.compile(
    r"(?:\d{4}年度?)?(?:第?[\d一二三四五六七八九十]{1,2}期)?(?:中期票据|超?短期融资券|公司债券?)"
)
_CHINESE_YEAR = re.compile("[一二][〇零○o九][〇零○o一二三四五六七八九]{2}(?=年)")
_CHINESE_DIGITS = str.maketrans("〇零○o一二三四五六七八九", "0000123456789")


def _bare(text: str) -> str:
    text = _TIME.sub("", text.casefold().removeprefix("'"))
    text = re.sub(r"\(([^()]*)\)", lambda part: "" if unit_named(part[1]) else part[0], text)
    text = re.sub(r"[ /_]?(?:人民币)?[千万百亿]*元$", "", text).replace(" ", "")
    text = _CHINESE_YEAR.sub(lambda year: year[0].translate(_CHINESE_DIGITS), text)
    text = re.sub("[一二三四五六七八九十]{1,3}(?=[月日])", lambda count: _in_digits(count[0]), text)
    return re.sub(r"(?<=\d年)第?(\d\d?)期", r"\1月", _BOND.sub("", text))  # A ledger's periods are months.


def _in_digits(count: str) -> str:
    tens, ten, ones = count.rpartition("十")
    return ((tens or "一") + (ones or "零") if ten else ones).translate(_CHINESE_DIGITS)


@lru_cache(maxsize=20_000)
def parse_period(text: str) -> Period | None:
    if not text or len(text) > 60:
        return None
    text, forecast = _FORECAST.subn("", _bare(text))
    text = re.sub(r"[(),](?!\d{4})|[()]", "", _QUALIFIERS.sub("", text)).strip("-_/")
    period = _relative(text) or _absolute(text) or _pair(text) or _glossed(text)
    if period and period.year and not FIRST_YEAR <= period.year <= LAST_YEAR:
        period = replace(period, whole=False, month=0)
    return replace(period, forecast=True) if period and forecast else period


def _relative(text: str) -> Period | None:
    return next(
        (Period(relative=kind) for kind, words in _RELATIVE.items() if re.fullmatch(words, text)), None
    )


def _absolute(text: str) -> Period | None:
    if match := _WHOLE.fullmatch(text):
        return Period(int(match["year"])) if int(match["year"]) >= FIRST_YEAR else None
    if match := re.fullmatch(r"fy(\d\d)|(\d\d)年(?:度|末|年?报)", text):
        return Period(2000 + int(match[1] or match[2]))
    if match := re.fullmatch(rf"{_YEAR}年年?初{_FIGURE}", text):
        return Period(int(match["year"]) - 1)
    if match := _PART.fullmatch(text):
        year = match["year"] or match["after"]
        return part_year(int(year), text.replace(year, "", 1))
    return _date(re.sub("(?:余额|金额|年报|年度|[一三]季报|中报|半年报)$", "", text))


def _date(text: str) -> Period | None:
    for pattern in _DATES:
        if match := pattern.fullmatch(text):
            parts = match.groupdict()
            month = _MONTHS.index(parts["name"]) + 1 if "name" in parts else int(parts["month"])
            year, day = int(parts["year"]), int(parts.get("day", 31))
            if 1 <= month <= 12 and 1 <= day <= 31:
                year += 0 if year > 99 else 2000 if year < 70 else 1900
                month_only = "day" not in parts and not parts.get("end")
                closes = month < 12 and day >= monthrange(year or 1, month)[1]
                return Period(year, (month, day) == (12, 31), month_only=month_only, month=month * closes)
    return None


def _pair(text: str) -> Period | None:
    """A span (2024-01-01至2024-12-31), or a heading for two statements (2024年末/2024年度)."""
    for joint in re.finditer(r"[-~至到/]|to", text):
        left, right = text[: joint.start()], text[joint.end() :]
        start, end = _absolute(left), _absolute(right)
        if start and re.fullmatch(r"\d\d?[-/.月][23]\d日?", right):
            end = _date(f"{start.year}-{right}")
        if start and joint[0] == "/" and re.fullmatch(r"1-\d\d?月|\d\d?月末", right):
            end = _absolute(f"{start.year}年{right}")
        if start and end:
            from_january = re.fullmatch(r"\d{4}[-/.年]?0?1(?:[-/.月]?0?1日?|月)?", left) is not None
            same = (
                start.whole
                and not start.month_only
                and not re.search("31", left[4:] if joint[0] != "/" else "")
            )
            if start.year != end.year:
                return Period(end.year, whole=False)
            if end.whole:
                return Period(end.year, only="" if from_january or same else "balances")
            twice = joint[0] == "/" and start.month == end.month and not (start.only or end.only)
            return Period(end.year, False, month=end.month, only="" if from_january or twice else "balances")
    return None


def _glossed(text: str) -> Period | None:
    """A heading with its date beside it, such as 期末余额(2024-12-31) or 2024年度(本期)."""
    if not re.search(_YEAR, text):
        return None
    for at in range(2, len(text) - 1):
        for words, when in ((text[:at], text[at:]), (text[at:], text[:at])):
            when = when.strip(":-/")
            if (kind := _relative(words)) and (period := _absolute(when) or _pair(when)):
                return _as_glossed(kind.relative, period, when, year_first=text.startswith(when))
    return None


def _as_glossed(kind: Relative, period: Period, when: str, year_first: bool) -> Period | None:
    bare = re.fullmatch(r"\d{4}(?:年度?)?", when) is not None
    if kind in ("opening", "year_start"):
        if re.fullmatch(r"\d{4}[-/.年]?0?1[-/.月]?0?1日?", when) or (bare and year_first):
            return Period(period.year - 1)
        return None if bare else period  # 期初余额(2023年) may be either end of 2023.
    if kind in PRIOR and bare and year_first:
        return None
    return period if kind in PRIOR else Period(relative=kind).dated(period)


def serial_period(text: str) -> Period | None:
    """An Excel date that lost its format, believed only where it falls on a quarter's end."""
    if not re.fullmatch(r"[345]\d{4}", text):
        return None
    day = date(1899, 12, 30) + timedelta(days=int(text))
    closes_quarter = day.month % 3 == 0 and (day + timedelta(days=1)).day == 1
    return Period(day.year, day.month == 12, month=day.month % 12) if closes_quarter else None


_IN_TITLE = re.compile(
    r"(?<!\d)(?:19|20)\d\d(?:[-/.年]\d\d?(?:[-/.月]\d\d?日?)?月?(?:[-~至到](?:(?:19|20)\d\d[-/.年])?\d\d?(?:[-/.月]\d\d?日?)?月?)?(?![\d季])"
    r"|年?(?:度?[第前]?[一二三四1-4]季度?|[上下]?半年度?|中[报期]|[qh][1-4])|年(?:年?[度末报]|(?![\d第]))|\d{4}(?!\d)|$|(?=合并|资产|利润|现金))"
    r"|(?:31december|december31,?)20\d\d"
)
_PART_WORDS = re.compile(
    r"半年|中[期报]|季[度报]|[三六九369]个月|(?<!\d)0?1月?[-~至](?:0?[2-9]|1[01])月|monthsended|interim"
)
_EARLY_MONTH = re.compile(r"(?<!\d)(?:0?[1-9]|1[01])月(?!.*12月)")
_OTHER_DATE = re.compile(
    r"(?:打印|导出|制表|报出|报送|下载|公告|披露|生成|填[报表])(?:日期|时间):?[-\d/.年月日]+"
)


def mentions_part_year(text: str) -> bool:
    return _PART_WORDS.search(_BOND.sub("", text.casefold().replace(" ", ""))) is not None


def is_bare_year(text: str) -> bool:
    return re.fullmatch(r"\d{4}年?", _bare(text)) is not None


def is_mid_month(text: str) -> bool:
    """No period ends on such a day, so it is a date of publication."""
    return (
        re.fullmatch(r"\d{4}[-/.]\d\d?[-/.](?:0?[2-9]|1\d|2[0-7])|\d{4}-0[34]-2[89]", _bare(text)) is not None
    )


def periods_in_title(text: str) -> set[Period]:
    text = _OTHER_DATE.sub("", _bare(text))
    forecast = re.search("预测|预算", text) is not None
    # In 2025年财务报表(9月), the month stands apart from its year.
    rest = _IN_TITLE.sub("", text)
    partial = mentions_part_year(rest) or _EARLY_MONTH.search(rest) is not None
    return {
        replace(
            part_year(period.year, rest) if partial and is_bare_year(words) else period, forecast=forecast
        )
        for words in _IN_TITLE.findall(text)
        if (period := parse_period(words))
    }
