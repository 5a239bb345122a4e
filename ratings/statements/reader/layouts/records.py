"""Layouts with a period on each row and captions across the top, and what the long form shares with them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ratings.statements.reader.notation.amounts import is_figure
from ratings.statements.reader.notation.headings import (
    FACT_LABELS,
    OWNER_LABELS,
    Facts,
    Title,
    label_kind,
    value_kind,
)
from ratings.statements.reader.notation.periods import Period, parse_period, serial_period
from ratings.statements.reader.notation.units import unit_in_brackets, unit_named
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.sheets import Sheet, text_of
from ratings.statements.reader.tables import Line, Series, Table, refuse_overflow

SAMPLE = 300
_PERIOD_LABEL = re.compile(
    r"(?:year|yr|date|period|_dt|年度|年份|日期?|期间?)$|^(?:year|date|period|fy)", re.IGNORECASE
)
_REPORT = re.compile(r".*(?:年报|年度报告|中报|季报|annual)", re.IGNORECASE)
_QUARTER = re.compile(r"(?:\d{4}年?-?)?(?:第?[一二三四1-4]季度|q[1-4])", re.IGNORECASE)
_STOCK_CODE = re.compile(r"(?:[a-z]{2}\.?)?\d{6}(?:\.[a-z]{2,4})?", re.IGNORECASE)


def known_captions(sheet: Sheet, row: int) -> int:
    return sum(
        1 for cell in sheet.rows[row] if isinstance(cell, str) and cell and vocabulary().knows(text_of(cell))
    )


def title_of(sheet: Sheet, rows: range | list[int], outer: Title) -> Title:
    lines = [" ".join(filter(None, map(text_of, sheet.rows[row]))) for row in rows if is_words(sheet, row)]
    return Title.read([line for line in lines if len(line) < 200]).over(outer)


def is_words(sheet: Sheet, row: int) -> bool:
    """A wide header may carry a row number, as when a table was saved with its index."""
    first, *rest = sheet.rows[row] or [""]
    return not any(map(is_figure, rest)) and (not is_figure(first) or sum(map(bool, rest)) > 20)


def period_in(text: str) -> Period | None:
    period = parse_period(text) or serial_period(text)
    return None if period is None or period.relative else period


class Records:
    """The rows beneath a header, and the columns that say whose figures each row holds."""

    def __init__(self, sheet: Sheet, header: int, rows: list[int]) -> None:
        self.sheet, self.header, self.rows = sheet, header, rows
        self.columns = range(max(len(sheet.rows[row]) for row in rows[:SAMPLE]))
        self.labels = [sheet.text(header, column) if header >= 0 else "" for column in self.columns]
        self.kinds = [label_kind(label) for label in self.labels]
        self.period_column = self._find_period_column()

    def sample(self, column: int) -> list[str]:
        return [text for row in self.rows[:SAMPLE] if (text := self.sheet.text(row, column))]

    def _find_period_column(self) -> int | None:
        candidates = []
        for column in self.columns:
            label, kind = self.labels[column], self.kinds[column]
            if kind in ("other_date", "start", "code") or vocabulary().knows(label) or parse_period(label):
                continue
            if kind != "period" and column > 12 and not _PERIOD_LABEL.search(label):
                continue
            texts = self.sample(column)
            periods = [text for text in texts if (period_in if kind == "period" else parse_period)(text)]
            filled = len(texts) if kind == "period" else len(self.rows[:SAMPLE])
            if periods and len(periods) * 2 > filled:
                # A full date says more than a bare year in another column.
                candidates.append(
                    (kind != "period", column > 12, all(len(text) <= 5 for text in periods), column)
                )
        return min(candidates)[-1] if candidates else None

    def _fact_columns(self) -> list[tuple[int, str]]:
        found: list[tuple[int, str]] = []
        for column in self.columns:
            kind = self.kinds[column]
            if kind in FACT_LABELS:
                found.append((column, kind))
            elif column != self.period_column and not vocabulary().knows(self.labels[column]):
                texts = self.sample(column)[:20]
                if texts and all(not is_figure(text) and value_kind(text) for text in texts):
                    found.append((column, ""))
                elif texts and (owner := self._owner_kind(column, texts)):
                    found.append((column, owner))
        # Of a short name and a full one, the full one is read last, and stands.
        return sorted(found, key=lambda one: self._longest(one[0]) if one[1] == "name" else 0)

    def _longest(self, column: int) -> int:
        return max(map(len, self.sample(column)), default=0)

    def _owner_kind(self, column: int, texts: list[str]) -> str:
        """A plain 代码 or 名称 may be the company's or the item's."""
        label = self.labels[column].casefold()
        if label in ("代码", "code") and all(_STOCK_CODE.fullmatch(text) for text in texts):
            return "code"
        named = label in ("名称", "简称", "name") and not any(map(vocabulary().knows, self.sample(column)))
        return "name" if named else ""

    def dated_rows(self, title: Title) -> Iterator[tuple[int, str, Period | None, Facts]]:
        """A blank date or company repeats the one above it, as in merged cells."""
        assert self.period_column is not None
        columns = self._fact_columns()
        above: dict[int, str] = {}
        naming = [at for at in self.columns if self.kinds[at] in ("period", "scope")]
        naming += [at for at, kind in columns if not kind]
        owners = [at for at, kind in columns if kind in OWNER_LABELS]
        heading = ""
        for row in self.rows:
            if any(self.sheet.text(row, at) not in ("", above.get(at)) for at in owners):
                # Another company: where it has no code, it must not take that of the one above.
                above |= dict.fromkeys(owners, "")
            heading = self.sheet.text(row, self.period_column) or heading
            facts = replace(title.facts, unit="")
            reports = [text for at in naming if _REPORT.fullmatch(text := self.sheet.text(row, at))]
            for column, kind in columns:
                text = self.sheet.text(row, column)
                if reports and _QUARTER.fullmatch(text):
                    text, kind = reports[0], ""  # Beside 年报, 第四季度 only says when the year closed.
                if kind in (*OWNER_LABELS, "scope"):
                    text = above[column] = text or above.get(column, "")
                facts = facts.with_cell(kind, text)
            yield row, heading, period_in(heading), facts


def tables_down(sheet: Sheet, outer: Title) -> list[Table]:
    words = [row for row, cells in enumerate(sheet.rows) if cells and is_words(sheet, row)]
    headers = [row for row in words if known_captions(sheet, row) and sum(map(bool, sheet.rows[row])) > 1]
    # Of a row of codes directly above a row of captions, the better known one is the header.
    headers = [
        row
        for row in headers
        if all(
            other not in headers or (known_captions(sheet, row), row) > (known_captions(sheet, other), other)
            for other in (row - 1, row + 1)
        )
    ]
    tables, start, wordy = [], 0, set(words)
    for header, end in zip(headers, [*headers[1:], len(sheet.rows)], strict=False):
        dated = _dated_rows_of_companies(sheet, header, end)
        rows = [
            row for row in range(header + 1, end) if sheet.rows[row] and (row not in wordy or row in dated)
        ]
        if not rows or sum(known_captions(sheet, row) > 0 for row in rows[:10]):
            continue
        records = Records(sheet, header, rows)
        if records.period_column is not None:
            footer = range(rows[-1] + 1, end) if end == len(sheet.rows) else []
            title = title_of(sheet, [*(row for row in range(start, header) if row in wordy), *footer], outer)
            tables.append(_table_down(records, title))
            start = rows[-1] + 1
    return tables


def _dated_rows_of_companies(sheet: Sheet, header: int, end: int) -> set[int]:
    """Even with no readable figure, such a row names the company and the date for merged cells beneath it."""
    kinds = [label_kind(text_of(cell)) for cell in sheet.rows[header]]
    if "period" not in kinds or set(kinds).isdisjoint(OWNER_LABELS):
        return set()
    return {row for row in range(header + 1, end) if period_in(sheet.text(row, kinds.index("period")))}


def _table_down(records: Records, title: Title) -> Table:
    sheet, header, period_column = records.sheet, records.header, records.period_column or 0
    refuse_overflow(sheet, header, records.rows)
    lines = []
    for column, label in enumerate(records.labels):
        if (
            label
            and column != period_column
            and records.kinds[column] not in (*FACT_LABELS, "period", "other_date")
        ):
            beneath = (unit_named(sheet.text(row, column)) for row in range(header + 1, records.rows[0]))
            lines.append(Line(label, column, unit_in_brackets(label) or next(filter(None, beneath), "")))
    corner = Title(Facts(unit=unit_in_brackets(records.labels[period_column])))
    table = Table(sheet, title.over(corner), lines, [], periods_down=True)
    for row, heading, period, facts in records.dated_rows(title):
        if period:
            table.series.append(Series(period, facts, row, heading, (row, period_column)))
        else:
            table.unread_columns.append((row, period_column))
    return table
