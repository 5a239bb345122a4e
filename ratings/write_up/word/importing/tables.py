"""A Word table as the editor's: a full rectangle, whatever gaps and spare grid lines it had."""

from collections.abc import Callable
from dataclasses import replace

from ratings.write_up.documents.nodes import Node, node, paragraph
from ratings.write_up.documents.schema import MOST_COLUMNS, MOST_ROWS
from ratings.write_up.word.reading.pieces import Cell, Paragraph, Table, paragraphs_in

OUR_HEADING, OUR_STYLES = "table heading", ("table heading", "table text")


def table_node(table: Table, paragraph_node: Callable[[Paragraph], Node], *, ours: bool) -> Node | None:
    """None if it is too large, or its cells overlap."""
    edges = sorted({edge for cell in table.cells for edge in (cell.column, cell.column + cell.colspan)})
    width, height = len(edges) - 1, max(cell.row + cell.rowspan for cell in table.cells)
    if width > MOST_COLUMNS or height > MOST_ROWS:
        return None
    grid: dict[tuple[int, int], Cell] = {}
    for given in table.cells:
        left = edges.index(given.column)
        cell = replace(given, column=left, colspan=edges.index(given.column + given.colspan) - left)
        for place in _places(cell):
            if grid.setdefault(place, cell) is not cell:
                return None
    is_header = _header_rule(table, height, ours)

    def cell_node(cell: Cell) -> Node:
        paragraphs = [made for made in map(paragraph_node, paragraphs_in(cell.blocks)) if "content" in made]
        kind = "tableHeader" if is_header(cell) else "tableCell"
        return node(kind, *(paragraphs or [paragraph()]), colspan=cell.colspan, rowspan=cell.rowspan)

    def row_node(row: int) -> Node:
        cells = ((column, grid.get((row, column), Cell([], row, column))) for column in range(width))
        return node("tableRow", *(cell_node(c) for column, c in cells if (c.row, c.column) == (row, column)))

    return node("table", *map(row_node, range(height)))


def _places(cell: Cell) -> list[tuple[int, int]]:
    return [
        (cell.row + down, cell.column + over) for down in range(cell.rowspan) for over in range(cell.colspan)
    ]


def _header_rule(table: Table, height: int, ours: bool) -> Callable[[Cell], bool]:
    if ours and any(each.style in OUR_STYLES for each in paragraphs_in([table])):
        return lambda cell: any(each.style == OUR_HEADING for each in paragraphs_in(cell.blocks))
    if any(cell.header for cell in table.cells):
        return lambda cell: cell.header
    # Few people mark a header. It is the first row, or the second under a title, with all that it spans.
    first = int(len([cell for cell in table.cells if cell.row == 0]) == 1 and len(table.cells) > height)
    reach = first + max((cell.rowspan for cell in table.cells if cell.row == first), default=1)
    return lambda cell: cell.row < reach < height
