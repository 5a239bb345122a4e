"""From files to figures. Call it through `isolation.read_statements`, which bounds what it may cost."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from ratings.statements.reader.figures.combining import merge
from ratings.statements.reader.figures.companies import keep_one_company
from ratings.statements.reader.figures.extraction import Column, extract
from ratings.statements.reader.figures.leftovers import note_leftovers
from ratings.statements.reader.figures.matching import Match, match_sheet
from ratings.statements.reader.figures.selection import keep_known_periods
from ratings.statements.reader.figures.signs import settle_signs
from ratings.statements.reader.filings.kinds import is_filing
from ratings.statements.reader.filings.reading import FilingReader
from ratings.statements.reader.formats import read_sheets
from ratings.statements.reader.layouts import find_tables
from ratings.statements.reader.notation.units import single, unit_in_note
from ratings.statements.reader.notation.vocabulary import meaning_of, normalise, vocabulary
from ratings.statements.reader.results import Notice, Options, Reading, Source, UnreadableError
from ratings.statements.reader.sheets import Fault, Sheet, text_of
from ratings.statements.reader.tables import Table

MOST_ERRORS = 20
_ANALYSIS = re.compile("分析|指标|概览|比率|明细")
_FRAMES = (
    "totals",
    "profits",
    "cash_totals",
)  # Four lines of one of these make an untitled table a statement.
_EXPLAIN_NOTHING_READ = ("flows_left", "which_span")


def read(sources: Iterable[Source], options: Options) -> Reading:
    reading, tables = Reading(), []
    filings = FilingReader(options, reading)
    for source in sources:
        try:
            sheets = filings.sheets_of(source) if is_filing(source.content) else read_sheets(source)
            tables += [] if sheets is None else tables_in(source, sheets, options, reading)
        except UnreadableError as error:
            reading.errors.append(error.notice)
    try:
        if tables and not reading.errors and keep_one_company(tables, options, reading):
            keep_known_periods(tables, options, reading)
            read_figures(tables, options, reading)
            filings.finish()
    except UnreadableError as error:
        reading.errors.append(error.notice)
    if reading.errors:
        return Reading(errors=reading.errors[:MOST_ERRORS], scanned=reading.scanned)
    if not reading.figures and (reading.interim or reading.parent):
        reading.warn("no_full_year")
    return reading


def tables_in(source: Source, sheets: list[Sheet], options: Options, reading: Reading) -> list[Table]:
    # In our own export, read only the statements sheet: the others repeat its captions in other units.
    sheets = [sheet for sheet in sheets if sheet.is_template] or sheets
    tables: list[Table] = []
    without_tables = []
    for sheet in sheets:
        found = find_tables(sheet)
        for at in (at for table in found if not (table.series or table.lines) for at in table.unread_columns):
            reading.warn("no_period", place=sheet.place(at), text=sheet.text(*at)[:40])
        found = [table for table in found if table.series]
        if not any(_is_known(line.caption, options) for table in found for line in table.lines):
            without_tables.append(sheet)
        elif sheet.hidden:
            reading.warn("hidden_sheet", place=sheet.place())
            continue
        tables += found
    if not tables:
        raise _why_no_table(source, sheets)
    _refuse_other_standards(source, tables)
    mark_asides(tables)
    for sheet in without_tables:
        if not sheet.hidden and _has_captions(sheet):
            reading.warn("sheet_unread", place=sheet.place())
    if unit := single({_unit_on_cover(sheet) for sheet in without_tables}):
        for table in tables:
            table.title = replace(
                table.title, facts=replace(table.title.facts, unit=table.title.facts.unit or unit)
            )
    return tables


def mark_asides(tables: list[Table]) -> None:
    statements = list(map(_is_statement, tables))
    any_statement = any(statements)
    for table, is_statement in zip(tables, statements, strict=True):
        table.aside = any_statement and not is_statement


def _is_statement(table: Table) -> bool:
    if _ANALYSIS.search(table.sheet.name) and not table.sheet.is_template:
        return False
    keys = {meaning.key for line in table.lines if (meaning := meaning_of(line.caption))}
    whole = any(len(keys & set(vocabulary().with_trait(name))) > 3 for name in _FRAMES)
    return bool(table.title.statement or table.sheet.is_template) or whole


def _is_known(caption: str, options: Options) -> bool:
    return vocabulary().knows(caption) or normalise(caption) in options.captions


def _has_captions(sheet: Sheet) -> bool:
    return any(
        vocabulary().knows(text_of(cell)) for row in sheet.rows[:300] for cell in row[:100] if cell != ""
    )


def _unit_on_cover(sheet: Sheet) -> str:
    """A cover or a page of notes speaks for the workbook; a schedule of figures speaks for itself."""
    if sheet.hidden or not any(word in sheet.name.casefold() for word in ("封面", "说明", "cover")):
        return ""
    return single({unit_in_note(" ".join(map(text_of, row[:30])).strip()) for row in sheet.rows[:60]})


def _why_no_table(source: Source, sheets: list[Sheet]) -> UnreadableError:
    for sheet in sheets:
        for at in sheet.faults:
            if isinstance(fault := sheet.cell(*at), Fault):
                return UnreadableError(fault.code, place=sheet.place(at), text=fault)
    if not any(cell != "" for sheet in sheets for row in sheet.rows for cell in row):
        return UnreadableError("empty_file", file=source.name)
    captioned = next((sheet for sheet in sheets if _has_captions(sheet)), None)
    if captioned:
        return UnreadableError("no_periods", place=captioned.place())
    return UnreadableError("no_statement", file=source.name)


def _refuse_other_standards(source: Source, tables: list[Table]) -> None:
    captions = " ".join({line.caption for table in tables for line in table.lines})
    marks = [word for word in vocabulary().with_trait("other_standards") if word in captions]
    if len(marks) > 1:
        raise UnreadableError("other_standards", file=source.name, captions="、".join(marks[:4]))


def read_figures(tables: list[Table], options: Options, reading: Reading) -> None:
    matched: list[tuple[Table, list[Match]]] = []
    columns: list[Column] = []
    for _, group in groupby((table for table in tables if table.series), key=lambda table: id(table.sheet)):
        of_sheet = list(group)
        pairs = list(zip(of_sheet, match_sheet(of_sheet, options.captions), strict=True))
        found = [column for table, matches in pairs for column in extract(table, matches, options, reading)]
        settle_signs(found, options, reading)
        matched += pairs
        columns += found
        _warn_of_faults(of_sheet[0].sheet, reading)
    _refuse_foreign_files(columns, reading)
    merge(columns, options, reading)
    note_leftovers(matched, options, reading)
    if not reading.errors and not any(question.stops_reading for question in reading.questions):
        _name_empty_files([table for table, _ in matched], columns, reading)


def _refuse_foreign_files(columns: list[Column], reading: Reading) -> None:
    """A note in dollars is passed over. Statements in dollars are refused."""
    in_renminbi = {(c.table.sheet.file, c.table.title.statement) for c in columns if c.found}
    in_renminbi |= {(file, "") for file, _ in in_renminbi}
    for column in (column for column in columns if column.foreign):
        table = column.table
        if (table.sheet.file, table.title.statement) not in in_renminbi:
            raise UnreadableError("foreign_currency", place=column.foreign)
        reading.warn("foreign_left", place=table.sheet.place())


def _name_empty_files(tables: list[Table], columns: list[Column], reading: Reading) -> None:
    filled = {column.table.sheet.file for column in columns}
    for file in dict.fromkeys(table.sheet.file for table in tables if table.sheet.file not in filled):
        said = [*reading.warnings, *(question.notice for question in reading.questions)]
        if any(one.code in _EXPLAIN_NOTHING_READ and one.values["place"].startswith(file) for one in said):
            continue
        has_others = any(caption.place.file == file for caption in reading.unused)
        notice = Notice.of("no_known_captions" if has_others else "no_figures", file=file)
        (reading.warnings if filled or has_others else reading.errors).append(notice)


def _warn_of_faults(sheet: Sheet, reading: Reading) -> None:
    if sheet.faults:
        reading.warn("faults_elsewhere", place=sheet.place(sheet.faults[0]), count=len(sheet.faults))
