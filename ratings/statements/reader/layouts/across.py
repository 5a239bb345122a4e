"""Layouts with periods across the top: one table, several stacked, or two side by side."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ratings.statements.reader.layouts.bands import (
    Band,
    notes_parent,
    other_header,
    title_line,
    without_company_lists,
    words_in,
)
from ratings.statements.reader.layouts.header import Header, header_periods, is_form_row
from ratings.statements.reader.layouts.wrapped import join_wrapped, name_subtotals
from ratings.statements.reader.notation.amounts import is_blank, is_figure
from ratings.statements.reader.notation.headings import (
    FACT_LABELS,
    Facts,
    Title,
    label_kind,
    statement_in,
    value_kind,
)
from ratings.statements.reader.notation.units import (
    FOREIGN,
    UNCLEAR,
    single,
    unit_in_brackets,
    unit_in_note,
    unit_named,
)
from ratings.statements.reader.notation.vocabulary import normalise, vocabulary
from ratings.statements.reader.sheets import Sheet
from ratings.statements.reader.tables import Line, Series, Table, refuse_overflow


@dataclass
class _Block:
    """Rows of figures under one header and one title."""

    header: Header
    title: Title
    rows: list[int] = field(default_factory=list)
    fact_rows: list[int] = field(default_factory=list)


def tables_across(sheet: Sheet, outer: Title) -> list[Table]:
    blocks, footer = _blocks(sheet, outer)
    # A unit stated once on a sheet holds for the whole sheet.
    units = {footer.facts.unit, *(block.title.facts.unit for block in blocks)} - {""}
    sheet_unit = UNCLEAR if FOREIGN in units and len(units) > 1 else single(units) or outer.facts.unit
    tables: list[Table] = []
    for block in blocks:
        block.title = block.title.over(Title(Facts(unit=sheet_unit)))
        refuse_overflow(sheet, block.header.row, block.rows)
        tables.extend(_tables(sheet, block))
    return tables


def _role(sheet: Sheet, row: int, under_header: bool) -> str:
    words = words_in(sheet, row)
    if not words:
        return "blank"
    if any(map(vocabulary().knows, words[:12])):
        return "line"
    kind = label_kind(words[0])
    if is_form_row(words) and (kind != "other_date" or any("所属" in word for word in words)):
        return "words"
    if kind == "start" and len(words) > 2:
        return "facts"
    if kind in ("other_date", "start"):
        return "blank"
    if header_periods(sheet, row, under_header):
        return "periods"
    if kind in FACT_LABELS and len(words) > 1 and not all(map(value_kind, words)):
        return "facts"
    if any(map(is_figure, words)) or (under_header and len(words) > 1 and all(map(is_blank, words[1:]))):
        return "line"
    return (
        "facts"
        if len(words) > 1 and not value_kind(words[0]) and all(map(value_kind, words[1:]))
        else "words"
    )


def _blocks(sheet: Sheet, outer: Title) -> tuple[list[_Block], Title]:
    blocks: list[_Block] = []
    band: Band = {}  # The rows since the last line of figures, with their roles.
    for row in (row for row, cells in enumerate(sheet.rows) if cells):
        role = _role(sheet, row, bool(blocks) or "periods" in band.values())
        if role == "line" and (blocks or "periods" in band.values()):
            if band:
                _close_band(sheet, band, blocks, outer)
            if blocks:
                blocks[-1].rows.append(row)
            band = {}
        elif role != "blank":
            band[row] = role
    band = without_company_lists(sheet, band)
    if blocks:
        _take_footnotes(sheet, band, blocks[-1])
        blocks[-1].fact_rows += [row for row, role in band.items() if role == "facts"]
    lines = [" ".join(words_in(sheet, row)) for row, role in band.items() if role == "words"]
    return blocks, Title.read([line for line in lines if not _names_currency(line)])


def _names_currency(line: str) -> bool:
    """Among or beneath figures, a bare 港币 is a line of a note on currencies, and no table's unit."""
    return unit_in_note(line) == FOREIGN and not re.search(
        "单位|币种|[千万亿]|unit|currency", line.casefold()
    )


def _close_band(sheet: Sheet, band: Band, blocks: list[_Block], outer: Title) -> None:
    previous = blocks[-1] if blocks else None
    if previous:
        _take_footnotes(sheet, band, previous)
    band = without_company_lists(sheet, band)
    header = Header.find(sheet, band, previous.header if previous else None)
    if previous and not header and (anew := other_header(sheet, band, previous.header)) is not None:
        header = Header(sheet, anew, {}, [], [])
    first = header.row if header else len(sheet.rows)
    lines = [
        title_line(sheet, row)
        for row, role in band.items()
        if (row < first or len(words_in(sheet, row)) == 1 or role == "facts")
        and (len(set(words_in(sheet, row))) < 8 or "年" in words_in(sheet, row))  # A form has 2024|年|6|月.
        and not (header and header.describes_columns(row))
        and label_kind(words_in(sheet, row)[0]) != "start"
    ]
    if header is None:  # Among the figures, only a statement's name or a unit is a title.
        lines = [
            line
            for line in lines
            if statement_in(line)
            or (unit_in_note(line) and not _names_currency(line))
            or value_kind(line)
            or "编制单位" in line
            or line[:2] in ("19", "20")
        ]
    # 每股收益(元) gives no unit to the table; 单位:万元(每股指标除外) does.
    title = Title.read([line for line in lines if "每股" not in line or ("单位" in line and "除" in line)])
    facts = [row for row, role in band.items() if role == "facts"]
    if previous and header is None and title == Title():
        previous.fact_rows += facts
        previous.rows += [row for row, role in band.items() if role == "words"]
        return
    if header:
        title = Title(Facts(unit=header.corner_unit())).over(title) if not title.facts.unit else title
        title = title.over(Title(Facts(scope=header.corner_scope())))
    title = title.over(_inherited(previous.title, title) if previous else Title())
    title = title.over(replace(outer, facts=replace(outer.facts, unit="")))
    if header:
        blocks.append(
            _Block(header, title, [row for row in band if row > first and band[row] == "words"], facts)
        )
    elif previous:
        blocks.append(
            _Block(
                previous.header,
                title,
                [row for row in band if band[row] == "words"],
                previous.fact_rows + facts,
            )
        )


def _take_footnotes(sheet: Sheet, band: Band, block: _Block) -> None:
    for row in notes_parent(sheet, band):
        block.title = block.title.over(Title(Facts(scope="parent")))
        del band[row]


def _inherited(above: Title, own: Title) -> Title:
    """A continuation keeps the title above it; a new statement keeps only the company and the date."""
    if own.statement and not (own.statement == above.statement and above.facts.scope == "parent"):
        return Title(Facts(name=above.facts.name), above.date)
    return replace(above, facts=replace(above.facts, unit=""))


def _tables(sheet: Sheet, block: _Block) -> Iterator[Table]:
    header = block.header
    if not header.columns:
        headed = [
            (header.row, at) for at in range(1, len(sheet.rows[header.row])) if sheet.text(header.row, at)
        ]
        if any(vocabulary().knows(word) for row in block.rows for word in words_in(sheet, row)[:1]):
            yield Table(sheet, block.title, [], [], unread_columns=headed[:1])
        return
    series = [_aligned(sheet, block, one) for one in header.series(block.title, block.fact_rows)]
    taken = {*header.columns, *(one.index for one in series)}
    width = max((len(sheet.rows[row]) for row in block.rows), default=0)
    others = [column for column in range(width) if column not in taken]
    sides = _sides(sheet, block, others, series)
    unread = [
        (header.row, column)
        for column in [*others, *header.unclear]
        if _holds_unread_figures(sheet, block, column, sides)
    ]
    for captions, side in sides:
        fact_columns = [
            column for column in others if header.kind(column) in FACT_LABELS and column not in captions
        ]
        unit_columns = [column for column in fact_columns if header.kind(column) == "unit"]
        unit_columns = [column for column in unit_columns if column > captions[0]][:1] or unit_columns[-1:]
        owners = [column for column in fact_columns if header.kind(column) != "unit"]
        for owner, lines in _lines(sheet, block.rows, captions, unit_columns, owners).items():
            told = side
            for column, text in zip(owners, owner, strict=True):
                told = [replace(one, facts=one.facts.with_cell(header.kind(column), text)) for one in told]
            yield Table(sheet, block.title, _unwrapped(sheet, lines, side), told, unread_columns=unread)
            unread = []


def _aligned(sheet: Sheet, block: _Block, series: Series) -> Series:
    """Under a heading merged over two columns, the figures may all stand in the second."""
    beside = series.index + 1
    if beside in block.header.columns or sheet.text(block.header.row, beside):
        return series
    if any(sheet.text(row, series.index) for row in block.rows):
        return series
    return (
        replace(series, index=beside)
        if any(is_figure(sheet.cell(row, beside)) for row in block.rows)
        else series
    )


def _unwrapped(sheet: Sheet, lines: list[Line], side: list[Series]) -> list[Line]:
    def has_figures(line: Line) -> bool:
        return any(is_figure(sheet.cell(line.index, one.index)) for one in side)

    return name_subtotals(join_wrapped(lines, has_figures), has_figures)


def _sides(
    sheet: Sheet, block: _Block, others: list[int], series: list[Series]
) -> list[tuple[list[int], list[Series]]]:
    """Pair each run of period columns with the caption columns to its left, the best of them first."""
    sides: list[tuple[list[int], list[Series]]] = []
    start = 0
    for one in series:
        scored = [
            (_caption_score(sheet, block, column), column) for column in others if start <= column < one.index
        ]
        captions = [column for score, column in sorted(scored, reverse=True) if score > (0, 0)]
        if captions:
            sides.append((captions, []))
        if sides:
            sides[-1][1].append(one)
        start = one.index + 1
    if not sides and series:
        scored = [(_caption_score(sheet, block, column), column) for column in others]
        sides = [([column], series) for score, column in sorted(scored)[-1:] if score[0]]
    return sides


def _caption_score(sheet: Sheet, block: _Block, column: int) -> tuple[int, int]:
    texts = [sheet.text(row, column) for row in block.rows[:2000]]
    known = sum(map(vocabulary().knows, set(texts)))  # A column of sections repeats a few captions.
    if not known and block.header.kind(column) in (*FACT_LABELS, "aside", "comparison"):
        return 0, 0
    return known, sum(
        1 for text in texts if not is_figure(text) and not is_blank(text) and len(normalise(text)) > 1
    )


def _lines(
    sheet: Sheet, rows: list[int], captions: list[int], units: list[int], owners: list[int]
) -> dict[tuple[str, ...], list[Line]]:
    groups: dict[tuple[str, ...], list[Line]] = {}
    owner = ("",) * len(owners)
    for row in rows:
        owner = tuple(sheet.text(row, column) or above for column, above in zip(owners, owner, strict=True))
        texts = [text for column in captions if (text := sheet.text(row, column)) and not is_figure(text)]
        if texts:
            unit = single(
                {*map(unit_in_brackets, texts), *(unit_named(sheet.text(row, column)) for column in units)}
            )
            groups.setdefault(owner, []).append(Line(texts[0], row, unit))
    return groups


def _holds_unread_figures(
    sheet: Sheet, block: _Block, column: int, sides: list[tuple[list[int], list[Series]]]
) -> bool:
    if not sides or column <= min(sides[0][0]) or block.header.kind(column) not in ("", "amount", "period"):
        return False
    return any(is_figure(sheet.cell(row, column)) for row in block.rows)
