"""Turn plain text into a document. Each line is a paragraph: nothing is taken for a heading."""

import re
from collections.abc import Iterator
from itertools import groupby

from ratings.write_up.documents.nodes import Node, doc, exhibit, paragraph, table
from ratings.write_up.documents.schema import MOST_COLUMNS, MOST_ROWS

# Word copies a list with a tab after each mark, and that is no table.
LIST_ITEM = re.compile(r"(?:\W|[（(]?\w{1,2}[.、)）])\t[^\t]*$")


def plain_document(text: str, *, tables: bool = True) -> Node:
    """Two or more lines with tabs between their cells, as Excel and Word copy them, are a table."""
    return doc(*_blocks(text, tables))


def _blocks(text: str, tables: bool) -> Iterator[Node]:
    for n, (tabbed, run) in enumerate(groupby(text.splitlines(), _has_cells)):
        lines = list(run)
        rows = [[cell.strip() for cell in line.split("\t")] for line in lines]
        width = max(map(len, rows))
        if tables and tabbed and 1 < len(rows) <= MOST_ROWS and width <= MOST_COLUMNS:
            if n == 0:  # Saving trimmed the text, and with it an empty corner cell.
                rows[0] = [""] * (width - len(rows[0])) + rows[0]
            yield exhibit(table(rows))
        else:
            yield from (paragraph(line.strip()) for line in lines if line.strip())


def _has_cells(line: str) -> bool:
    inside = line.lstrip()
    return "\t" in inside and not LIST_ITEM.match(inside) and (line.count("\t") > 1 or "\t" in line.strip())
