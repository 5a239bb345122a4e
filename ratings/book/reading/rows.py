"""Read a row's cells as names, dates and words. A cell that cannot be read is named, never guessed."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date

from django.utils.translation import gettext as _

from core import clock
from ratings.book.findings import Choices, Findings, Question, Remark, Topic
from ratings.book.reading import dates
from ratings.book.reading.headings import plain_heading
from ratings.book.reading.tables import Column, Table
from ratings.statements.reader.sheets import Cell, Fault, text_of

EARLIEST = date(1987, 1, 1)  # China's first rating agencies.
LATEST = date(2200, 1, 1)
_BLANK = re.compile(r"[-/\\]*|n/?a|nan|nat|null|none|无|不适用", re.IGNORECASE)
_SEPARATORS = re.compile(r"[;、/|\n，；／]|,(?! ?(?:ltd|limited|inc)\b)", re.IGNORECASE)
# Left by wrapping a line, or by spreading a name of two characters.
_SPACE_IN_CHINESE = re.compile(r"(?<=[\u4e00-\u9fff]) (?=[\u4e00-\u9fff])")
_ASCII_WIDTH = {code: code - 0xFEE0 for code in range(0xFF10, 0xFF5B) if chr(code).isalnum()}
_DATE_MEANING = re.compile(r".*_(?:on|since)")


class TableReader:
    """What the rows of one table share."""

    def __init__(self, table: Table, choices: Choices, findings: Findings) -> None:
        self.table, self.sheet, self.choices, self.findings = table, table.sheet, choices, findings
        self.columns: defaultdict[str, list[Column]] = defaultdict(list)
        for column in sorted(table.columns, key=lambda column: not column.example):
            self.columns[column.meaning].append(column)
        self.width = max((column.index for column in table.columns if column.heading), default=0) + 1
        self.orders: set[str] = set()
        for column in table.columns:
            if _DATE_MEANING.fullmatch(column.meaning):
                self._survey_dates(column)

    def rows(self) -> Iterator["Row"]:
        for index in self.table.rows:
            row = Row(self, index)
            if self.sheet.delimited:
                self._check_width(row)
            if not row.faulty:
                yield row

    def _survey_dates(self, column: Column) -> None:
        texts = {self.sheet.text(row, column.index) for row in self.table.rows}
        self.orders |= dates.orders_shown(texts)
        if dates.is_half_converted(texts):
            message = _(
                "Excel seems to have swapped some days and months here. Write all dates as 2024-03-31."
            )
            self.findings.fault(column.place, message)
        if serial := min(filter(dates.is_serial, texts), default=""):
            if self.sheet.counts_from_1904:
                self.findings.fault(
                    column.place, _("This workbook counts days from 1904. Format the column as dates.")
                )
            else:
                message = _("Numbers here were read as Excel's dates: %(number)s is %(date)s.")
                self.findings.note(
                    column.place, message % {"number": serial, "date": dates.readings_of(serial)[""]}
                )

    def _check_width(self, row: "Row") -> None:
        cells, headings = self.sheet.rows[row.index], self.sheet.rows[self.table.header]
        place = self.sheet.place((row.index, len(cells) - 1))
        if len(cells) > len(headings) and (
            any(map(text_of, cells[len(headings) :]))
            or len(cells) > min(len(self.sheet.rows[other]) for other in self.table.rows[:20])
        ):
            row.fail_at(
                place, _("The row has more cells than the headings. Text with a comma needs quotation marks.")
            )
        elif len(cells) < self.width and self.sheet.unterminated == (row.index, len(cells) - 1):
            row.fail_at(place, _("The file ends in the middle of this row. Export it again."))


class Row:
    def __init__(self, reader: TableReader, index: int) -> None:
        self.reader, self.index = reader, index
        self.faulty = False
        self._failed: set[str] = set()

    def place(self, meaning: str = "") -> str:
        columns = self.reader.columns.get(meaning) if meaning else None
        return str(self.reader.sheet.place((self.index, columns[0].index if columns else 0)))

    def fail(self, meaning: str, message: str) -> None:
        """Only a cell's first fault is told."""
        if meaning not in self._failed:
            self._failed.add(meaning)
            self.fail_at(self.place(meaning), message)

    def fail_at(self, place: object, message: str) -> None:
        self.faulty = True
        self.reader.findings.fault(place, message)

    def ask(self, topic: Topic, meaning: str, message: str, options: dict[str, str], answer: str) -> None:
        self.faulty |= not answer
        if not answer:
            self._failed.add(meaning)
        self.reader.findings.ask(
            Question(topic, "", Remark(self.place(meaning), message), options, not answer)
        )

    def cell(self, meaning: str) -> Cell:
        columns = self.reader.columns.get(meaning)
        return self._checked(meaning, columns[0]) if columns else ""

    def text(self, meaning: str) -> str:
        """With full-width forms folded: for codes, grades and other words that are compared."""
        return text_of(self.cell(meaning))

    def written(self, meaning: str, longest: int) -> str:
        """For text that is stored: Chinese punctuation stays."""
        text = _as_written(self.cell(meaning))
        if len(text) > longest:
            self.fail(meaning, _("This is longer than %(count)s characters.") % {"count": longest})
        return text

    def name(self, meaning: str, longest: int) -> str:
        return _SPACE_IN_CHINESE.sub("", self.written(meaning, longest))

    def listed(self, meaning: str) -> list[str]:
        cells = [self._checked(meaning, column) for column in self.reader.columns.get(meaning, ())]
        parts = [
            part for cell in cells for part in (_SEPARATORS.split(cell) if isinstance(cell, str) else [cell])
        ]
        return list(dict.fromkeys(filter(None, map(_as_written, parts))))

    def word(self, meaning: str, known: Mapping[str, str]) -> str:
        """`known` has its values by their words, as `plain_heading` writes them."""
        if not (text := self.text(meaning)):
            return ""
        if (value := known.get(plain_heading(text))) is None:
            words = "、".join({value: word for word, value in reversed(list(known.items()))}.values())
            self.fail(
                meaning,
                _("“%(text)s” is not known here. Write one of: %(words)s.") % {"text": text, "words": words},
            )
        return value or ""

    def day(self, meaning: str, *, earliest: date = EARLIEST, may_be_future: bool = False) -> date | None:
        if not (text := self.text(meaning)):
            return None
        if not (readings := dates.readings_of(text)):
            self.fail(meaning, _("“%(text)s” is not a whole date. Write it as 2024-03-31.") % {"text": text})
            return None
        day = readings.get("") or self._in_order(meaning, text, readings)
        latest = LATEST if may_be_future else clock.today()
        if day and not earliest <= day <= latest:
            message = _("%(date)s does not lie between %(first)s and %(last)s.")
            self.fail(meaning, message % {"date": day, "first": earliest, "last": latest})
            return None
        return day

    def _in_order(self, meaning: str, text: str, readings: dict[str, date]) -> date | None:
        if len(shown := self.reader.orders) > 1:
            self.fail(
                meaning,
                _("Some dates here have the day first and some the month. Write them all as 2024-03-31."),
            )
            return None
        if shown:
            return readings[next(iter(shown))]
        order = self.reader.choices.date_order
        options = {dates.DAY_FIRST: _("Day first"), dates.MONTH_FIRST: _("Month first")}
        message = _("Has “%(text)s” the day or the month first?") % {"text": text}
        self.ask(Topic.DATE_ORDER, meaning, message, options, order)
        return readings.get(order)

    def _checked(self, meaning: str, column: Column) -> Cell:
        cell = self.reader.sheet.cell(self.index, column.index)
        if isinstance(cell, Fault):
            message = _("The cell holds an error or a formula without its value. Paste the values alone.")
            self.fail(meaning, f"{message} {cell.text}".strip())
            return ""
        return "" if isinstance(cell, str) and (not cell or _BLANK.fullmatch(text_of(cell))) else cell


def words_for(values: Mapping[str, str]) -> dict[str, str]:
    """From each value's words, with spaces between them, to the table that `Row.word` takes."""
    return {plain_heading(word): value for value, words in values.items() for word in words.split()}


def _as_written(cell: Cell) -> str:
    if not isinstance(cell, str):
        return text_of(cell)
    text = " ".join(cell.translate(_ASCII_WIDTH).split())
    return text if text.isprintable() else "".join(filter(str.isprintable, text)).strip()
