"""Which heading each amount of a table stands under, and which caption beside."""

import re
from dataclasses import dataclass, field, replace

from ratings.statements.reader.filings.pages.layout import Cell, Row, Span, is_amount, overlap
from ratings.statements.reader.filings.statements.tables import SCOPES, Table, is_figure
from ratings.statements.reader.notation.periods import parse_period

_ASIDE = re.compile("附注|注释|行次|行号|序号|^注$")
_NOTE_NUMBER = re.compile(r"(?:附?注释?)?[(一二三四五六七八九十\d][()一二三四五六七八九十\d、.,\-/]*")
_SYNONYMS = {
    r"(?<=\d{4}年)0?1月0?1日": "初",
    r"上年年初至报告期期?末.*": "上年同期",
    r"(?:本年)?年初至报告期期?末.*": "本年累计",
    r"(?<=\d{4}年)第?([一三])季度\(1-\d月\)": r"\1季报",
    r"(?<=前三季度)\(1-9月\)": "",
}


@dataclass(frozen=True)
class Column:
    heading: str
    scope: str
    span: Span = field(compare=False)
    side: int = field(default=0, compare=False)  # Liabilities may stand beside assets.

    @property
    def is_aside(self) -> bool:
        return not self.heading or _ASIDE.search(self.heading) is not None


@dataclass
class Line:
    caption: str
    cells: dict[Column, Cell]
    ruled: bool = False


def columns_of(table: Table) -> list[Column]:
    spans = _spans(table.body)
    for row in reversed(table.header):  # A column may be empty on this page and not on the next.
        named = [c.span for c in row.cells if parse_period(c.text) or SCOPES.fullmatch(c.text)]
        spans += [span for span in named if all(overlap(span, other) <= 0 for other in spans)]
    columns: list[Column] = []
    side = 0
    for span in sorted(spans):
        column = _headed(span, table.header)
        if not column.is_aside and column in columns and _has_captions_between(table, columns[-1].span, span):
            side += 1
        columns.append(replace(column, side=side))
    return columns


def carried_over(columns: list[Column], before: Table, table: Table) -> list[Column]:
    """For a continuation with no header. Its margins may differ from the last page's."""
    if not (before.body[-1].ruled and table.body[0].ruled):
        return columns
    old, new = _edges(before), _edges(table)
    if len(old) == len(new):
        moved = dict(zip(old, new, strict=True))
        return [replace(c, span=moved.get(_nearest_span(c.span, old), c.span)) for c in columns]
    shift = new[0][0] - old[0][0]
    return [replace(column, span=(column.span[0] + shift, column.span[1] + shift)) for column in columns]


def _edges(table: Table) -> list[Span]:
    spans: list[Span] = []
    for span in sorted({cell.span for row in table.body for cell in row.cells}, key=_width):
        if all(overlap(span, other) < _width(other) / 2 for other in spans):
            spans.append(span)
    return sorted(spans)


def _nearest_span(span: Span, spans: list[Span]) -> Span:
    return max(spans, key=lambda other: overlap(span, other))


def _width(span: Span) -> float:
    return span[1] - span[0]


def _spans(body: list[Row]) -> list[Span]:
    cells = [cell for row in body for cell in row.cells if is_amount(cell.text)]
    spans: list[Span] = []
    counts = {
        span: sum(abs(cell.span[1] - span[1]) < _width(span) / 8 for cell in cells)
        for span in {c.span for c in cells}
    }
    for span in sorted(counts, key=lambda span: (-counts[span], span)):
        touched = [
            at for at, other in enumerate(spans) if overlap(span, other) > min(map(_width, (span, other))) / 4
        ]
        if not touched:
            spans.append(span)
        elif len(touched) == 1:
            other = spans[touched[0]]
            spans[touched[0]] = (min(span[0], other[0]), max(span[1], other[1]))
    return spans


def _headed(span: Span, header: list[Row]) -> Column:
    texts = []
    for row in header:
        over = [
            cell for cell in row.cells if overlap(cell.span, span) > min(_width(cell.span), _width(span)) / 4
        ]
        if not over and not row.ruled:  # A heading is centred over its columns, or over the width of one.
            nearest = max(row.cells, key=lambda cell: overlap(cell.span, span))
            named = (
                parse_period(nearest.text) or SCOPES.fullmatch(nearest.text) or _ASIDE.search(nearest.text)
            )
            over = [nearest] if named and -overlap(nearest.span, span) < _width(span) else []
        texts += [cell.text for cell in over]
    scopes = [match.lastgroup or "" for text in texts if (match := SCOPES.fullmatch(text))]
    heading = "".join(text for text in dict.fromkeys(texts) if not SCOPES.fullmatch(text))
    for pattern, plain in _SYNONYMS.items():
        heading = re.sub(pattern, plain, heading)
    return Column(heading, scopes[0] if scopes else "", span)


def _has_captions_between(table: Table, left: Span, right: Span) -> bool:
    cells = (cell for row in table.body for cell in row.cells if not is_figure(cell) and len(cell.text) > 3)
    return any(
        left[1] <= sum(cell.span) / 2 <= right[0] + 1 or left[0] < cell.span[0] < right[0] for cell in cells
    )


def lines_of(table: Table, columns: list[Column]) -> list[Line]:
    lines: list[Line] = []
    start = float("-inf")
    for side in sorted({column.side for column in columns}):
        own = [column for column in columns if column.side == side]
        valued = [column for column in own if not column.is_aside]
        if valued:
            lines += filter(None, (_line(row, own, start, valued[0].span[0]) for row in table.body))
            start = valued[-1].span[1]
    return lines


def _line(row: Row, columns: list[Column], start: float, end: float) -> Line | None:
    words: list[str] = []
    cells: dict[Column, Cell] = {}
    for cell in (cell for cell in row.cells if sum(cell.span) / 2 > start):
        column = max(columns, key=lambda column: overlap(column.span, cell.span))
        under = overlap(column.span, cell.span) > 0 and not column.is_aside
        if under and (sum(cell.span) / 2 > end or is_figure(cell)):
            twin = cells.get(column)
            cells[column] = replace(cell, text=f"{twin.text}|{cell.text}") if twin else cell
        elif cell.span[0] < end and not (words and _is_beside_caption(cell, row)):
            words += [] if is_figure(cell) else [cell.text]
    return Line("".join(words), cells, row.ruled) if words or cells else None


def _is_beside_caption(cell: Cell, row: Row) -> bool:
    """A note's number, or a dash."""
    return (
        _NOTE_NUMBER.fullmatch(cell.text) is not None
        or not cell.text.strip("-")
        or (row.ruled and cell.scanned)
    )
