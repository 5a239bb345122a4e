"""A Word document as a filing. It has no fixed pages, so each table with the text above it counts as one."""

import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any

import docx
from docx.oxml.ns import qn

from ratings.statements.reader.filings.pages.layout import Cell, Row, squeezed
from ratings.statements.reader.limits import MAX_UNPACKED_BYTES
from ratings.statements.reader.results import Source, UnreadableError
from ratings.statements.reader.sheets import cell_name


class WordFiling:
    def __init__(self, source: Source) -> None:
        self.name = source.name
        self._parts: list[list[Row]] = [[]]
        for block in _children(_body(source), "w:p", "w:tbl"):
            if block.tag == qn("w:tbl"):
                self._parts[-1] += _table(block, len(self._parts))
                self._parts.append([])
            elif text := _text(block):
                self._parts[-1].append(Row([Cell(text, (0, 1), name=f"T{len(self._parts)}")]))
        self.texts = ["\n".join(row.text for row in rows) for rows in self._parts]

    def rows(self, page: int) -> list[Row]:
        return self._parts[page - 1]

    def scanned_pages(self) -> list[int]:
        return []


def _body(source: Source) -> Any:
    try:
        with zipfile.ZipFile(BytesIO(source.content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise UnreadableError("filing_swells", file=source.name)
        return docx.Document(BytesIO(source.content)).element.body
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:  # The zip, XML and package readers each have faults of their own.
        raise UnreadableError("truncated", file=source.name) from error


def _children(element: Any, *tags: str) -> Iterator[Any]:
    """Content controls may wrap any of them."""
    for child in element:
        if child.tag in map(qn, tags):
            yield child
        elif child.tag in (qn("w:sdt"), qn("w:sdtContent")):
            yield from _children(child, *tags)


def _value(element: Any, *path: str) -> str | None:
    found = element.find("/".join(map(qn, path)))
    return None if found is None else str(found.get(qn("w:val"), ""))


def _text(element: Any) -> str:
    """As it reads with tracked changes accepted, and without hidden text or footnote marks."""
    paragraphs = []
    for paragraph in element.iter(qn("w:p")):
        runs = [
            run
            for run in paragraph.iter(qn("w:r"))
            if run.getparent().tag not in (qn("w:del"), qn("w:moveFrom"))
            and _value(run, "w:rPr", "w:vertAlign") != "superscript"
            and _value(run, "w:rPr", "w:vanish") in (None, "0", "false")
        ]
        paragraphs.append(squeezed("".join(run.text for run in runs)))
    return "".join(paragraphs)


def _table(table: Any, number: int) -> Iterator[Row]:
    for index, row in enumerate(_children(table, "w:tr")):
        cells, column = [], int(_value(row, "w:trPr", "w:gridBefore") or 0)
        for cell in _children(row, "w:tc"):
            end = column + int(_value(cell, "w:tcPr", "w:gridSpan") or 1)
            if text := _text(cell):
                cells.append(Cell(text, (column, end), name=f"T{number} {cell_name(index, column)}"))
            column = end
        if cells and _value(row, "w:trPr", "w:del") is None:
            yield Row(cells, ruled=True)
