"""Give each column its period, keep those that can be placed, and say what was passed over."""

import re
from dataclasses import replace
from decimal import Decimal

from ratings.statements.reader.notation.amounts import parse_amount
from ratings.statements.reader.notation.periods import PRIOR, Period, is_bare_year
from ratings.statements.reader.notation.vocabulary import meaning_of, vocabulary
from ratings.statements.reader.results import Notice, Options, Question, Reading, UnreadableError
from ratings.statements.reader.tables import Series, Table


def keep_known_periods(tables: list[Table], options: Options, reading: Reading) -> None:
    _share_dates(tables, options, reading)
    passed_over: dict[str, dict[str, list[str]]] = {}
    for table in tables:
        table.series = [_told(series) for series in _dated(table, options, reading)]
        kept, accumulates = [], None if table.sheet.is_template else _accumulates(table)
        for series in table.series:
            if reason := _why_not(table, series, options) or (
                "single_quarters" if accumulates is False else ""
            ):
                said = series.facts.scope[1:] if reason == "unknown_scope" else series.heading
                passed_over.setdefault(reason, {}).setdefault(table.sheet.file, []).append(said)
            elif accumulates and _may_accumulate(series):
                kept.append(replace(series, period=replace(series.period, only="", month_only=False)))
            else:
                kept.append(_spanned(table, series))
        table.series = kept
    notices = [
        Notice.of(reason, file=file, periods=_few(headings))
        for reason, files in passed_over.items()
        for file, headings in files.items()
    ]
    if not any(table.series for table in tables) and not reading.open_questions:
        reading.errors += notices
        raise UnreadableError("no_full_year")
    reading.warnings += notices


def _told(series: Series) -> Series:
    """Take in what a cell such as 三季报 or 期间跨度 says of the period."""
    period, facts = series.period, series.facts
    if not facts.interim:
        return series
    month = period.month or (facts.month if period.whole and is_bare_year(series.heading) else 0)
    to_date = facts.from_january and facts.month in (0, month)
    period = replace(period, whole=False, month=month, only=period.only if to_date else "balances")
    return replace(series, period=replace(period, month_only=period.month_only and not facts.month))


def _may_accumulate(series: Series) -> bool:
    """Whether its heading, such as 2024Q3 or 202409, leaves it to the figures to show their span."""
    return series.period.month_only or bool(
        re.search(r"q[23]|[23]q|[二三23]季|^\d{4}$", series.heading.lower())
    )


def _spanned(table: Table, series: Series) -> Series:
    """Flows headed by a month may be that month's alone. Several Decembers in a row are years."""
    period = series.period
    if not period.month_only:
        return series
    if not period.whole:
        return replace(series, period=replace(period, only="balances"))
    years = {one.period.year for one in table.series if one.period.whole}
    months = {one.period.month for one in table.series} - {0, 3, 6, 9}
    if len(years) > 2 and not months:
        return replace(series, period=replace(period, month_only=False))
    return replace(series, period=replace(period, only="balances", month_only=not months))


def _share_dates(tables: list[Table], options: Options, reading: Reading) -> None:
    """A workbook that is dated once is one report."""
    dates: dict[str, set[Period]] = {}
    for table in tables:
        if table.title.date:
            dates.setdefault(table.sheet.file, set()).add(table.title.date)
    for table in tables:
        known = {(date.year, date.whole, date.month): date for date in dates.get(table.sheet.file, ())}
        undated = not table.title.date and any(series.period.relative for series in table.series)
        if undated and len(known) == 1 and not options.year:
            (date,) = known.values()
            table.title = replace(table.title, date=date)
            reading.warn("date_shared", place=table.sheet.place(), year=date.year)


def _few(headings: list[str]) -> str:
    distinct = list(dict.fromkeys(headings))
    return ", ".join(distinct[:4]) + (" …" if len(distinct) > 4 else "")


def _why_not(table: Table, series: Series, options: Options) -> str:
    period, facts = series.period, series.facts
    if facts.scope.startswith("?"):
        return "unknown_scope"
    if not period.whole and (not period.month or period.forecast or facts.forecast):
        return "not_full_year"
    if not period.whole and series.parent:
        return "parent_interim"
    if period.forecast or facts.forecast:
        years = options.forecast_years
        return "" if (table.sheet.is_template if years is None else period.year in years) else "forecast"
    return ""


def _dated(table: Table, options: Options, reading: Reading) -> list[Series]:
    """Give 期末余额 and its like their years."""
    relatives = {series.period.relative for series in table.series} - {""}
    report = _report_date(table, options, reading) if relatives else None
    in_interim_report = _in_interim_report(table)
    dated = []
    for series in table.series:
        period = series.period
        if period.relative:
            if report is None:
                continue
            if period.relative == "opening" and period.dated(report).whole and not report.whole:
                reading.warn("opening_as_year_end", place=table.sheet.place(), year=report.year - 1)
            period = period.dated(report)
            # Beside 本年累计, 本期 and 上期 are single months or quarters.
            beside_total = "to_date" in relatives and series.period.relative in ("current", *PRIOR)
            if beside_total and "年" not in series.heading:
                period = replace(period, whole=False, month=0)
            elif beside_total and series.period.relative in ("prior", "year_ago"):
                period = replace(period, month_only=False)
        if in_interim_report or _is_unfinished(table, series):
            period = _of_the_title(table, period)
        dated.append(replace(series, period=period))
    return dated


def _of_the_title(table: Table, period: Period) -> Period:
    """A bare year in an interim report. Last year's flows are the same months'; its balances may not be."""
    date = table.title.date
    if not date or (date.year != period.year and (date.only or date.month_only or not table.title.part_year)):
        return replace(period, whole=False)
    return date if date.year == period.year else replace(date, year=period.year, only="flows")


def _in_interim_report(table: Table) -> bool:
    """Under a title such as 2024年半年度利润表, the columns 2024年 and 2023年 are halves."""
    date = table.title.date
    if not table.series or not all(s.period.whole and is_bare_year(s.heading) for s in table.series):
        return False
    if date and not date.whole:
        with_comparatives = table.title.part_year or len({s.period.year for s in table.series}) == 2
        return with_comparatives and any(_is_unfinished(table, series) for series in table.series)
    return table.title.part_year and not date


def _is_unfinished(table: Table, series: Series) -> bool:
    """A table dated 2025年9月 cannot hold the whole of 2025."""
    date = table.title.date
    if not date or date.whole or series.period.forecast or series.facts.forecast:
        return False
    return series.period.year == date.year and is_bare_year(series.heading)


def _accumulates(table: Table) -> bool | None:
    """An export by quarter may head the fourth 12-31 and say no more. None: no figures show it."""
    words = vocabulary()
    meanings = ((line, meaning_of(line.caption)) for line in table.lines)
    line = next(
        (line for line, meant in meanings if meant and meant.key in words.with_trait("accumulating")), None
    )
    years: dict[tuple[int, str], dict[int, Decimal]] = {}
    for series in table.series:
        amount, period = parse_amount(table.cell(line, series)) if line else None, series.period
        month = 12 if period.whole else period.month
        if amount and amount.number > 0 and month:
            years.setdefault((period.year, series.facts.scope), {})[month] = amount.in_yuan("元")
    compared = [months for months in years.values() if 12 in months and len(months) > 2]
    if sum(map(_are_separate, compared)) * 2 > len(compared):
        return False
    return True if sum(map(_grow_with_the_year, compared)) * 2 > len(compared) else None


def _are_separate(months: dict[int, Decimal]) -> bool:
    figures = [months[month] for month in sorted(months)]
    level = len(figures) > 3 and min(months) <= 3 and figures[0] * 2 > figures[-1]
    return level or figures != sorted(figures)


def _grow_with_the_year(months: dict[int, Decimal]) -> bool:
    """Each is within three months' revenue of its share of the year."""
    return min(months) <= 6 and all(abs(x * 12 / months[12] - month) <= 3 for month, x in months.items())


def _report_date(table: Table, options: Options, reading: Reading) -> Period | None:
    if table.title.date:
        return table.title.date
    if options.year:
        return Period(options.year)
    place = table.sheet.place()
    choices = {str(year): Notice.of("text", text=year) for year in options.year_choices}
    question = Question(
        "year", f"year:{place}", Notice.of("which_year", place=place), choices, aside=table.aside
    )
    answer = reading.ask(question, options)
    return Period(int(answer)) if answer else None
