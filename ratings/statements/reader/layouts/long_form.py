"""The long form: a row for each date, caption and value."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ratings.statements.reader.layouts.records import (
    SAMPLE,
    Records,
    is_words,
    known_captions,
    period_in,
    title_of,
)
from ratings.statements.reader.notation.amounts import is_figure
from ratings.statements.reader.notation.headings import (
    Facts,
    Title,
)
from ratings.statements.reader.notation.periods import parse_period
from ratings.statements.reader.notation.units import unit_in_brackets
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.results import UnreadableError
from ratings.statements.reader.sheets import Sheet, text_of
from ratings.statements.reader.tables import Line, Series, Table, refuse_overflow


def tables_long(sheet: Sheet, outer: Title) -> list[Table]:
    rows = [row for row, cells in enumerate(sheet.rows) if cells and not is_words(sheet, row)]
    counts = Counter(
        column
        for column, cell in {pair for row in rows[:SAMPLE] for pair in enumerate(sheet.rows[row][:30])}
        if isinstance(cell, str) and vocabulary().knows(text_of(cell))
    )
    if not counts:
        return []
    caption_column = max(counts, key=lambda column: (counts[column], column))
    above = [
        row
        for row in range(rows[0])
        if sum(map(bool, sheet.rows[row])) > 2 and not known_captions(sheet, row)
    ]
    header = above[-1] if above else -1
    records = Records(sheet, header, rows)
    if records.period_column in (None, caption_column) or _has_period_headings(records):
        return []
    rows = records.rows = sorted({*rows, *_rows_with_unreadable_figures(records, caption_column)})
    if header >= 0:
        refuse_overflow(sheet, header, rows)
    title = title_of(
        sheet,
        [row for row in [*range(rows[0]), *range(rows[-1] + 1, len(sheet.rows))] if row != header],
        outer,
    )
    return _tables_long(records, title, caption_column)


def _rows_with_unreadable_figures(records: Records, caption_column: int) -> Iterator[int]:
    """A record whose amount is mistyped looks like a row of words, and must not go unnoticed."""
    sheet, taken = records.sheet, set(records.rows)
    for row in range(records.header + 1, len(sheet.rows)):
        if row not in taken and vocabulary().knows(sheet.text(row, caption_column)):
            when = sheet.text(row, records.period_column or 0)
            if period_in(when) or (not when and row > records.rows[0]):
                yield row


def _has_period_headings(records: Records) -> bool:
    """Figures that happen to look like years, in a table whose periods run across."""
    if records.kinds[records.period_column or 0] == "period":
        return False
    first = records.sheet.rows[records.rows[0]]
    return (
        any(map(parse_period, records.labels)) or sum(1 for cell in first if parse_period(text_of(cell))) > 1
    )


def _tables_long(records: Records, title: Title, caption_column: int) -> list[Table]:
    sheet, period_column = records.sheet, records.period_column or 0
    value_column = _value_column(records)
    title = Title(Facts(unit=unit_in_brackets(records.labels[value_column]))).over(title)
    tables: dict[tuple[str, Facts], Table] = {}
    undated = []
    for row, heading, period, facts in records.dated_rows(title):
        if period is None:
            undated.append((row, period_column))
            continue
        key = (heading, replace(facts, unit=""))
        if key not in tables:
            tables[key] = Table(
                sheet, title, [], [Series(period, key[1], value_column, heading, (row, period_column))]
            )
        caption = sheet.text(row, caption_column)
        tables[key].lines.append(Line(caption, row, facts.unit or unit_in_brackets(caption)))
    for table in list(tables.values())[:1]:
        table.unread_columns = undated
    return list(tables.values())


def _value_column(records: Records) -> int:
    numeric = [
        column
        for column in records.columns
        if column != records.period_column
        and records.kinds[column] in ("", "amount", "corner")
        and sum(map(is_figure, texts := records.sample(column))) * 2 > len(texts)
    ]
    candidates = [column for column in numeric if records.kinds[column] == "amount"] or numeric
    if len(candidates) != 1:
        raise UnreadableError("which_value_column", place=records.sheet.place((max(records.header, 0), 0)))
    return candidates[0]
