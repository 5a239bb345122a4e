"""The header of a table whose periods run across, which may take several rows."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ratings.statements.reader.notation.amounts import is_figure
from ratings.statements.reader.notation.headings import (
    FACT_LABELS,
    Facts,
    Title,
    is_company_name,
    label_kind,
    scope_in,
    statement_in,
    value_kind,
)
from ratings.statements.reader.notation.periods import (
    PRIOR,
    Period,
    is_mid_month,
    parse_period,
    serial_period,
)
from ratings.statements.reader.notation.units import single, unit_in_brackets, unit_in_note, unit_named
from ratings.statements.reader.sheets import Fault, Sheet, text_of
from ratings.statements.reader.tables import Series

_FORM_LABEL = re.compile(r".*(?:所属(?:期间?|时[期间])|[期日间][起止]|起止日期):?|[自至]")


def is_form_row(words: list[str]) -> bool:
    """A form gives its dates as fields: 所属期起 | 2024-01-01 | 所属期止 | 2024-12-31."""
    return len(words) < 12 and any(
        _FORM_LABEL.fullmatch(label) or (at and label.endswith(("日期", "日期:", "时间", "时间:")))
        for at, (label, value) in enumerate(pairwise(words))
        if parse_period(value)
    )


def _starts_with_code(texts: dict[int, str], under_header: bool) -> bool:
    """A stock code in the corner, which Excel may have stripped of its zeros, beside nothing but dates."""
    corner, *others = list(texts.values()) or [""]
    if not re.fullmatch(r"\d{1,6}", corner) or not others or not all(map(parse_period, others)):
        return False
    if under_header and len(corner) < 6:  # A row number, beside amounts that look like years.
        return False
    return not parse_period(corner) or (0 in texts and all(len(text) >= 8 for text in others))


def header_periods(sheet: Sheet, row: int, under_header: bool) -> dict[int, Period]:
    """The periods that head this row's columns; nothing if it is a row of figures."""
    texts = {
        column: text
        for column, cell in enumerate(sheet.rows[row])
        if not isinstance(cell, Fault) and (text := text_of(cell))
    }
    label = next(iter(texts.values()), "")
    labelled = label_kind(label) in ("period", "corner") or bool(statement_in(label))
    if is_form_row(list(texts.values())):
        return {}
    if _starts_with_code(texts, under_header):
        labelled = True
        del texts[min(texts)]
    periods: dict[int, Period] = {}
    for column, text in texts.items():
        if period := parse_period(text) or (serial_period(text) if labelled else None):
            periods[column] = period
        elif is_figure(text):
            return {}
    amounts = [column for column, text in texts.items() if label_kind(text) == "amount"]
    if not periods and len(amounts) == 1 and label_kind(label) == "corner":
        return {amounts[0]: Period(relative="current")}
    if under_header and not labelled and all(is_figure(texts[column]) for column in periods):
        # 2019 and 2020 may be amounts: believe them only as a run of years with no caption.
        years = [period.year for period in periods.values()]
        run = len(years) > 1 and max(years) - min(years) == len(set(years)) - 1 > 0
        return periods if run and len(periods) == len(texts) else {}
    return periods


@dataclass
class Header:
    sheet: Sheet
    row: int
    columns: dict[int, Period]
    above: list[int]
    below: list[int]
    unclear: list[int] = field(default_factory=list)

    @classmethod
    def find(cls, sheet: Sheet, band: dict[int, str], previous: "Header | None") -> "Header | None":
        found = {row: header_periods(sheet, row, False) for row, role in band.items() if role == "periods"}
        if not found:
            return None

        def weight(row: int) -> tuple[bool, bool, int, int]:
            dated = sum(1 for period in found[row].values() if not period.relative)
            published = any(is_mid_month(sheet.text(row, column)) for column in found[row])
            return not published, dated > 1, len(found[row]), row

        row = max(found, key=weight)
        words = [text for text in map(text_of, sheet.rows[row]) if text]
        cornered = any(label_kind(word) in ("corner", "period") for word in words)
        if previous and len(found[row]) == 1 < len(previous.columns) and not cornered:
            return None  # A date in a title, over figures that keep the header above.
        first = min(found[row])
        spread = [
            other for other in band if other != row and _lies_over_figures(sheet, other, first, words[0])
        ]
        above = [other for other in spread if other < row and _names_scopes(sheet, other, first)]
        header = cls(sheet, row, found[row], above, [other for other in spread if row < other <= row + 3])
        header._spread_merged_periods()
        return header

    def describes_columns(self, row: int) -> bool:
        return row in self.above or row in self.below

    def kind(self, column: int) -> str:
        texts = [self.sheet.text(row, column) for row in (self.row, *self.below, *self.above)]
        return next(filter(None, map(label_kind, texts)), "")

    def _corner(self) -> list[str]:
        return [
            text_of(cell)
            for column, cell in enumerate(self.sheet.rows[self.row])
            if column not in self.columns
        ]

    def corner_unit(self) -> str:
        return single({unit_in_note(text) for text in self._corner() if label_kind(text) != "comparison"})

    def corner_scope(self) -> str:
        return next(filter(None, map(scope_in, self._corner())), "")

    def _spread_merged_periods(self) -> None:
        """A period merged over 合并 and 母公司 is stored in its first column only."""
        width = max((len(self.sheet.rows[row]) for row in self.below), default=0)
        for column in range(1, width):
            blank = self.sheet.cell(self.row, column) == ""
            if (
                blank
                and column - 1 in self.columns
                and any(self.sheet.text(row, column) for row in self.below)
            ):
                self.columns[column] = self.columns[column - 1]

    def _leftward(self, row: int, column: int) -> str:
        texts = (self.sheet.text(row, left) for left in range(column, min(self.columns) - 1, -1))
        return next(filter(None, texts), "")

    def series(self, title: Title, fact_rows: list[int]) -> list[Series]:
        found, self.unclear = [], []
        for column in sorted(self.columns):
            heading = self._leftward(self.row, column)
            facts = replace(
                title.facts, unit=_unit_of(heading), scope=_scope_of(heading) or title.facts.scope
            )
            for row in self.above:
                text = self._leftward(row, column)
                facts = facts.with_cell("name" if is_company_name(text) else "", text)
            for row in fact_rows:
                facts = self._told_by_row(facts, row, column)
            if refined := self._refine(column, self.columns[column], facts):
                found.append(Series(*refined, column, heading, (self.row, column)))
        return found

    def _told_by_row(self, facts: Facts, row: int, column: int) -> Facts:
        label = next(filter(None, map(text_of, self.sheet.rows[row])))
        kind = label_kind(label) if label_kind(label) in FACT_LABELS else ""
        if kind in ("code", "name", "scope", "currency"):
            values = [text for text in map(text_of, self.sheet.rows[row]) if text][1:]
            value = self._leftward(row, column) or (values[0] if len(values) == 1 else "")
            if (
                kind in ("code", "name")
                and row < self.row
                and len(values) != len(self.columns)
                and ":" in label + values[-1]
            ):
                value = values[0]
            return facts.with_cell(kind, value)
        return facts.with_cell(kind, self.sheet.text(row, column))

    def _refine(self, column: int, period: Period, facts: Facts) -> tuple[Period, Facts] | None:
        """Apply the second and third header rows; None if the column holds no plain amounts."""
        for row in self.below:
            text = self.sheet.text(row, column)
            if not text or text == self.sheet.text(self.row, column):
                continue
            facts = replace(facts, unit=_unit_of(text) or facts.unit)
            if label_kind(text) == "comparison":
                return None
            if re.fullmatch(r"\d\d?月(?:\d\d日|末|份)?|\d\d?-\d\d?月", text.replace(" ", "")):
                text = f"{period.year}年{text}"
            if inner := parse_period(text):
                period = _within(period, inner)
            elif value_kind(text):
                facts = facts.with_cell("", text)
            elif not unit_named(text) and label_kind(text) != "amount":
                self.unclear.append(column)
                return None
        return period, facts


def _within(outer: Period, inner: Period) -> Period:
    if inner.relative in PRIOR and not outer.relative:
        # Over 上年同期, 2023年 may be the report's year or the column's own.
        return replace(outer, whole=False, month=0)
    if inner.relative:
        return outer if outer.relative else inner.dated(outer)
    return inner if outer.relative or outer.whole else replace(inner, whole=False)


def _unit_of(heading: str) -> str:
    tail = re.search(r"(?:人民币)?[千万百亿]*元$", heading)
    return unit_in_brackets(heading) or unit_named(tail[0] if tail else heading)


def _scope_of(heading: str) -> str:
    return "parent" if re.search("本公司|本行", heading) else scope_in(heading)


def _lies_over_figures(sheet: Sheet, row: int, first: int, corner: str) -> bool:
    texts = [text_of(cell) for cell in sheet.rows[row]]
    uncaptioned = all(
        text in ("", corner) or label_kind(text) in ("corner", "aside") for text in texts[:first]
    )
    return uncaptioned and any(texts[first:])


def _names_scopes(sheet: Sheet, row: int, first: int) -> bool:
    texts = [text for text in map(text_of, sheet.rows[row][first:]) if text]
    if len(set(texts)) > 1 and all(map(is_company_name, texts)):
        return True
    return all(value_kind(text) or label_kind(text) == "aside" for text in texts)
