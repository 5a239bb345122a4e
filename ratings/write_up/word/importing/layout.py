"""Put what was read in the order of a report: paragraphs, tables and figures, one below another."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ratings.write_up.word.importing.returning import marker_among
from ratings.write_up.word.markers import Kind, Marker, digest
from ratings.write_up.word.reading.pieces import (
    Block,
    Box,
    Cell,
    Figure,
    Footnote,
    Loss,
    Paragraph,
    Piece,
    Table,
    Words,
    paragraphs_in,
    said,
    words_in,
)

# A caption, what it shows, and its source.
ROWS_OF_A_FRAME = 3


@dataclass
class Shown:
    """What becomes an exhibit."""

    content: Table | Figure
    marker: Marker | None = None


def laid_out(blocks: Iterable[Block]) -> Iterator[Paragraph | Shown]:
    for block in blocks:
        yield from _table(block) if isinstance(block, Table) else _paragraph(block)


def _paragraph(paragraph: Paragraph) -> Iterator[Paragraph | Shown]:
    title = marker_among(paragraph.pieces, Kind.TITLE)
    if title and title.shown == digest(paragraph.text):
        paragraph = Paragraph([piece for piece in paragraph.pieces if not isinstance(piece, Words)])
    # LibreOffice moves a drawing's bookmark into its first text box.
    boxed = paragraphs_in(b for piece in paragraph.pieces if isinstance(piece, Box) for b in piece.blocks)
    marker = marker_among((piece for each in (paragraph, *boxed) for piece in each.pieces), Kind.EXHIBIT)
    rest: list[Piece] = []
    later: list[Paragraph | Shown] = []
    for piece in paragraph.pieces:
        if not isinstance(piece, Figure):
            rest.append(piece)
        elif isinstance(piece, Box) and not marker:
            later += box_contents(piece)
        elif said(rest).strip():
            later.append(Shown(piece, marker))
        else:
            yield Shown(piece, marker)
    if said(rest).strip() or any(isinstance(piece, Loss | Footnote) for piece in rest):
        yield replace(paragraph, pieces=rest)
    yield from later


def box_contents(box: Box) -> list[Paragraph | Shown]:
    words = words_in(box.blocks)
    return [Paragraph([Loss("box", words) if words else Loss("drawing")]), *laid_out(box.blocks)]


def _table(table: Table) -> Iterator[Paragraph | Shown]:
    if _is_frame(table):
        for cell in sorted(
            table.cells, key=lambda cell: (cell.colspan > 1 and cell.row, cell.column, cell.row)
        ):
            yield from laid_out(cell.blocks)
        return
    moved: list[Piece] = []
    cells = [replace(cell, blocks=list(_in_cell(cell.blocks, moved))) for cell in table.cells]
    pieces = (piece for paragraph in paragraphs_in([table]) for piece in paragraph.pieces)
    yield Shown(Table(cells), marker_among(pieces, Kind.EXHIBIT))
    if moved:
        yield Paragraph([Loss("moved")])
        yield from _paragraph(Paragraph(moved))


def _is_frame(table: Table) -> bool:
    """Analysts set charts side by side in a table that has no lines."""

    def shows(cell: Cell) -> bool:
        pieces = (piece for paragraph in paragraphs_in(cell.blocks) for piece in paragraph.pieces)
        return any(isinstance(b, Table) for b in cell.blocks) or any(isinstance(p, Figure) for p in pieces)

    columns = {cell.column for cell in table.cells}
    short = max(cell.row for cell in table.cells) < ROWS_OF_A_FRAME
    return short and columns == {cell.column for cell in table.cells if shows(cell)}


def _in_cell(blocks: Iterable[Block], moved: list[Piece]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Table):
            yield Paragraph([Loss("nested")])
            yield from _in_cell(as_lines(block), moved)
        else:
            moved += [piece for piece in block.pieces if isinstance(piece, Figure)]
            yield replace(block, pieces=[piece for piece in block.pieces if not isinstance(piece, Figure)])


def as_lines(table: Table) -> list[Paragraph]:
    """A paragraph for each row."""
    rows: dict[int, list[Piece]] = {}
    for cell in table.cells:
        pieces = rows[cell.row] = [*rows[cell.row], Words(" | ")] if cell.row in rows else []
        for number, paragraph in enumerate(each for each in paragraphs_in(cell.blocks) if each.pieces):
            pieces += [Words(" " if number else ""), *labelled(paragraph)]
    return [Paragraph(pieces) for pieces in rows.values()]


def labelled(paragraph: Paragraph) -> list[Piece]:
    """With its automatic number or bullet typed out."""
    if not (paragraph.numbered and paragraph.text):
        return paragraph.pieces
    label = paragraph.numbered.label or "•"
    marks = next((piece.marks for piece in paragraph.pieces if isinstance(piece, Words)), ())
    return [Words(label if label[-1] in "、）．" else f"{label} ", marks), *paragraph.pieces]
