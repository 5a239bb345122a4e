"""Keep the consolidated full years, and say what was passed over."""

import re
from dataclasses import replace
from decimal import Decimal

from ratings.statements.reader.notation.amounts import parse_amount
from ratings.statements.reader.notation.periods import Period, is_bare_year
from ratings.statements.reader.notation.vocabulary import normalise, vocabulary
from ratings.statements.reader.results import Notice, Options, Question, Reading, UnreadableError
from ratings.statements.reader.tables import Series, Table


def keep_full_years(tables: list[Table], options: Options, reading: Reading) -> None:
    _share_dates(tables, options, reading)
    passed_over: dict[str, dict[str, list[str]]] = {}
    for table in tables:
        kept, quarterly = [], _holds_single_quarters(table)
        for series in _dated(table, options, reading):
            if reason := _why_not(table, series, options) or ("single_quarters" if quarterly else ""):
                said = series.facts.scope[1:] if reason == "unknown_scope" else series.heading
                passed_over.setdefault(reason, {}).setdefault(table.sheet.file, []).append(said)
            else:
                kept.append(series)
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


def _share_dates(tables: list[Table], options: Options, reading: Reading) -> None:
    """A workbook that is dated once is one report."""
    dates: dict[str, set[Period]] = {}
    for table in tables:
        if table.title.date:
            dates.setdefault(table.sheet.file, set()).add(table.title.date)
    for table in tables:
        known = {(date.year, date.whole): date for date in dates.get(table.sheet.file, ())}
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
    if facts.scope == "parent":
        return "parent_only"
    if facts.scope.startswith("?"):
        return "unknown_scope"
    if not period.whole or facts.interim:
        return "not_full_year"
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
            period = period.dated(report)
            # Beside 本年累计, 本期 and 上期 are single months or quarters.
            beside_total = "to_date" in relatives and series.period.relative in ("current", "prior")
            if beside_total and "年" not in series.heading:
                period = replace(period, whole=False)
        if in_interim_report or _is_unfinished(table, series):
            period = replace(period, whole=False)
        if period.whole and period.month_only and table.title.statement != "资产负债表":
            reading.warn("december_as_year", place=table.sheet.place())
        dated.append(replace(series, period=period))
    return dated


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


def _holds_single_quarters(table: Table) -> bool:
    """An export by quarter may head the fourth 12-31 and say no more; its revenue does not accumulate."""
    words = vocabulary()
    meanings = ((line, words.captions.get(normalise(line.caption))) for line in table.lines)
    line = next(
        (line for line, meant in meanings if meant and meant.key in words.with_trait("accumulating")), None
    )
    years: dict[tuple[int, str], dict[bool, list[Decimal]]] = {}
    for series in table.series:
        amount = parse_amount(table.cell(line, series)) if line else None
        if amount and amount.number > 0 and not re.search("01-?01", series.heading):
            year = years.setdefault((series.period.year, series.facts.scope), {True: [], False: []})
            year[series.period.whole].append(amount.in_yuan("元"))
    votes = [
        max(year[False]) > year[True][0] or (len(year[False]) > 2 and min(year[False]) * 2 > year[True][0])
        for year in years.values()
        if len(year[True]) == 1 and len(year[False]) > 1
    ]
    return votes.count(True) > votes.count(False)


def _report_date(table: Table, options: Options, reading: Reading) -> Period | None:
    if table.title.date:
        return table.title.date
    if options.year:
        return Period(options.year)
    place = table.sheet.place()
    choices = {str(year): Notice.of("text", text=year) for year in options.year_choices}
    question = Question("year", f"year:{place}", Notice.of("which_year", place=place), choices)
    answer = reading.ask(question, options)
    return Period(int(answer)) if answer else None
