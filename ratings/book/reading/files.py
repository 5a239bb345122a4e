"""From files to tables whose columns have their meanings."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from core.refusals import Refusal
from ratings.book.findings import IGNORED, Choices, Findings, Question, Remark, Topic
from ratings.book.reading.headings import Vocabulary, plain_heading
from ratings.book.reading.opening import open_sheets
from ratings.book.reading.tables import Column, Table, tables_in
from ratings.statements.reader.results import Source
from ratings.statements.reader.sheets import Sheet, text_of

GUIDE_SHEETS = ("填写说明", "How to fill in")  # The template's, which holds no data.


@dataclass(frozen=True)
class Layout:
    """What the book and a staff list do differently."""

    vocabulary: Vocabulary
    # Gives a meaning to the vague headings that the table's other columns explain.
    settle: Callable[[Table], None]
    # The meanings that a table needs and lacks.
    lacking: Callable[[Table], list[str]]


def read_tables(
    sources: Iterable[Source], layout: Layout, choices: Choices, findings: Findings
) -> list[Table]:
    """Every table, for the preview. Those that cannot be read yet are marked as left out."""
    tables: list[Table] = []
    for source in sources:
        try:
            sheets = open_sheets(source)
        except Refusal as refusal:
            findings.fault("", str(refusal))
            continue
        found = [table for sheet in sheets for table in _tables_of(sheet, layout, findings)]
        for table in found:
            _choose_meanings(table, layout, choices)
        if not found:
            findings.fault(source.name, _("No table with headings and rows was found."))
        for table in found:
            _check(table, layout, findings, is_aside=not table.meanings and any(t.meanings for t in found))
        tables += found
    return tables


def _tables_of(sheet: Sheet, layout: Layout, findings: Findings) -> list[Table]:
    tables = [] if sheet.name in GUIDE_SHEETS else tables_in(sheet, layout.vocabulary)
    if sheet.hidden and tables:
        findings.note(sheet.place(), _("This sheet is hidden, and was not read."))
    return [] if sheet.hidden else tables


def _choose_meanings(table: Table, layout: Layout, choices: Choices) -> None:
    by_heading = {plain_heading(heading): meaning for heading, meaning in choices.columns.items()}
    by_heading.pop("", None)
    for column in table.columns:
        by_place = choices.columns.get(column.key) or choices.columns.get(column.place)
        column.chosen = by_place or by_heading.get(plain_heading(column.heading), "")
        column.meaning = "" if column.chosen == IGNORED else column.chosen or column.meaning
    layout.settle(table)
    table.left_out = table.place in choices.left_out or table.sheet.name in choices.left_out


def _check(table: Table, layout: Layout, findings: Findings, *, is_aside: bool) -> None:
    if table.left_out:
        return
    if is_aside:
        findings.note(table.place, _("No heading of this table is known, so it was not read."))
        table.left_out = True
        return
    doubts = {column.place: doubt for column in table.columns if (doubt := _doubt(column, table, layout))}
    if not doubts and (lacking := layout.lacking(table)):
        labels = " / ".join(layout.vocabulary.meanings[key].label for key in lacking)
        message = _("No column is known to hold “%(meaning)s”. Say which one does, or leave this table out.")
        doubts[table.place] = message % {"meaning": labels}
    for place, doubt in doubts.items():
        findings.ask(Question(Topic.COLUMN, place, Remark(place, doubt)))
    table.left_out = bool(doubts)
    for row in table.passed_over:
        text = "".join(map(text_of, table.sheet.rows[row]))[:60]
        findings.note(
            table.sheet.place((row, 0)),
            _("“%(text)s” was taken for a remark, and not read.") % {"text": text},
        )


def _doubt(column: Column, table: Table, layout: Layout) -> str:
    if not column.meaning or not column.example:
        return ""
    if column.meaning in layout.vocabulary.vague:
        return _(
            "It is unclear what “%(heading)s” holds. Say which meaning it has, or that it is not to be read."
        ) % {"heading": column.heading}
    first = next(one for one in table.columns if one.meaning == column.meaning and one.example)
    if first is not column and not layout.vocabulary.meanings[column.meaning].several:
        message = _("“%(heading)s” means the same as column %(letter)s. Say which of the two to ignore.")
        return message % {"heading": column.heading, "letter": first.letter}
    return ""
