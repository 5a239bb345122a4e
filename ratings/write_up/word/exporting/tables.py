"""Tables, with merged cells and a header that repeats on each page."""

from collections.abc import Callable

from django.utils.safestring import SafeString

from ratings.exhibits.drawing.canvas import width_of
from ratings.exhibits.shapes import Table
from ratings.write_up.documents import nodes
from ratings.write_up.documents.nodes import LiveText, Node, children, node, plain_text, table_grid
from ratings.write_up.documents.rendering import FIGURE
from ratings.write_up.word.exporting.markup import TEXT_WIDTH, joined, paragraph, xml

TWIPS = 20 * TEXT_WIDTH
# In points: what a column asks for, with its margins.
NARROWEST, WIDEST, MARGINS, TYPE = 30, 190, 10, 8.5
# A shorter table is kept on one page.
KEPT_WHOLE = 16


def standard_table(table: Table) -> Node:
    def cell(words: str, kind: str = "tableCell", *marks: str, colspan: int = 1) -> Node:
        return node(kind, nodes.paragraph(nodes.text(words, *marks)), colspan=colspan, rowspan=1)

    rows = [[cell(words, "tableHeader") for words in table.head]]
    for row in table.rows:
        marks, label = ["bold"] if row.style == "total" else [], "　" * (row.style == "part") + row.label
        if row.style == "group":
            rows.append([cell(label, "tableHeader", colspan=len(table.head))])
        else:
            rows.append([cell(words, "tableCell", *marks) for words in (label, *row.cells)])
    return node("table", *(node("tableRow", *cells) for cells in rows))


def table_xml(
    table: Node, inline: Callable[[Node], SafeString], live: LiveText, first: str = ""
) -> SafeString:
    """`first` is markup for the start of the first cell."""
    grid = [[row[n] for n in sorted(row)] for row in table_grid(table)]
    words = {id(cell): plain_text(cell, live).strip() for row in grid for cell in row}
    columns = [
        [cell for cell in column if cell["attrs"]["colspan"] == 1] for column in zip(*grid, strict=True)
    ]
    bodies = [
        [words[id(c)] for c in column if c["type"] == "tableCell" and words[id(c)]] for column in columns
    ]
    numeric = [n > 0 and bool(body) and all(map(FIGURE.fullmatch, body)) for n, body in enumerate(bodies)]
    widths = _widths([[words[id(cell)] for cell in column] for column in columns])
    rows, in_header = [], True
    for number, row in enumerate(grid):
        in_header = in_header and number < len(grid) - 1 and all(c["type"] == "tableHeader" for c in row)
        cells = []
        for column, cell in enumerate(row):
            if column and row[column - 1] is cell:
                continue
            span, covered = cell["attrs"]["colspan"], number > 0 and grid[number - 1][column] is cell
            right = (numeric[column] and span == 1) or (column and FIGURE.fullmatch(words[id(cell)]))
            layout = "<w:keepNext/>" * (in_header or len(grid) < KEPT_WHOLE) + '<w:jc w:val="right"/>' * bool(
                right
            )
            style = "TableHeading" if cell["type"] == "tableHeader" else "TableText"
            lines = [xml("")] if covered else list(map(inline, children(cell)))
            lines[0], first = xml("{}{}", first, lines[0]), ""
            merge = (
                "<w:vMerge/>" if covered else '<w:vMerge w:val="restart"/>' * (cell["attrs"]["rowspan"] > 1)
            )
            properties = f'<w:tcW w:w="{sum(widths[column : column + span])}" w:type="dxa"/>'
            properties += f'<w:gridSpan w:val="{span:d}"/>' * (span > 1) + merge
            properties += '<w:shd w:val="clear" w:color="auto" w:fill="EEF2F6"/>' * (style == "TableHeading")
            content = joined(paragraph(style, line, layout) for line in lines)
            cells.append(
                xml(f'<w:tc><w:tcPr>{properties}<w:vAlign w:val="center"/></w:tcPr>{{}}</w:tc>', content)
            )
        repeats = SafeString("<w:tblHeader/>" * in_header)
        rows.append(xml("<w:tr><w:trPr>{}</w:trPr>{}</w:tr>", repeats, joined(cells)))
    return xml(
        '<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="{}" w:type="dxa"/>'
        '<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{}</w:tblGrid>{}</w:tbl>',
        *(sum(widths), joined(xml('<w:gridCol w:w="{}"/>', width) for width in widths), joined(rows)),
    )


def _widths(columns: list[list[str]]) -> list[int]:
    """Figures must not wrap, so words give way first."""

    def widest(cells: list[str], least: float) -> float:
        return min(max([least, *(width_of(cell, TYPE) + MARGINS for cell in cells)]), WIDEST)

    needed = [widest(list(filter(FIGURE.fullmatch, column)), NARROWEST) for column in columns]
    wished = [widest(column, least) for column, least in zip(columns, needed, strict=True)]
    share = min(max(TEXT_WIDTH - sum(needed), 0) / max(sum(wished) - sum(needed), 1), 1)
    widths = [least + (most - least) * share for least, most in zip(needed, wished, strict=True)]
    return [round(TWIPS * width / sum(widths)) for width in widths]
