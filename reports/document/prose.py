"""Give plain text its shape. Nothing in it is markup."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal

from ratings.write_up.narrative import LIST_SECTIONS, SECTIONS

BULLET = re.compile(r"^(?:[•·●▪■◆]\s*|[-*]\s+)")
SENTENCE_MARKS = re.compile(r"[。；;！!？?，,]|[.:：”]$")
ENDS_IN_BRACKET = re.compile(r"[）)]$")
# Word pastes a list with a tab after each mark, and that is no table.
LIST_ITEM = re.compile(r"(?:\W|[（(]?\w{1,2}[.、)）])\t[^\t]*$")
LOWER_HEADING = re.compile(r"[（(]\w{1,2}[)）]|\d+\.\d+\s")
TABLE_NOTE = re.compile(r"(?:资料来源|数据来源|来源|注\s?\d?|Sources?|Notes?)[:：]")
FIGURE = re.compile(r"[-+−(]?[\d,.]+[%)]?|[-—/]*|n/?a", re.IGNORECASE)
# In half-width characters.
WIDEST_HEADING, WIDEST_TABLE = 60, 104
MOST_COLUMNS = 9


@dataclass(frozen=True)
class Block:
    text: str = ""
    kind: Literal["paragraph", "heading", "subheading", "caption", "table", "note"] = "paragraph"
    # A table's rows, the header first. Each cell has its text, and whether its column holds figures.
    rows: list[list[tuple[str, bool]]] = field(default_factory=list)

    @property
    def crowded(self) -> bool:
        """Figures do not wrap, so too many of them need smaller type."""
        columns = list(zip(*self.rows[1:], strict=True))
        needed = sum(max(len(cell) if figure else 7 for cell, figure in column) + 3 for column in columns)
        return len(columns) > MOST_COLUMNS or needed > WIDEST_TABLE


def sections(text: Mapping[str, str]) -> dict[str, list[Block]]:
    return {
        name: points(text.get(name, "")) if name in LIST_SECTIONS else paragraphs(text.get(name, ""))
        for name in SECTIONS
    }


def paragraphs(text: str) -> list[Block]:
    """One for each line or table. A short line that is no sentence, and leads to one, is a heading."""
    blocks = list(_lines_and_tables(text))
    titles = [_reads_as_title(block.text) and not ENDS_IN_BRACKET.search(block.text) for block in blocks]
    shaped: list[Block] = []
    under_heading = False
    for n, block in enumerate(blocks):
        if block.rows:
            shaped.append(block)
        elif shaped and shaped[-1].kind in ("table", "note") and TABLE_NOTE.match(block.text):
            shaped.append(Block(block.text, "note"))
        elif _reads_as_title(block.text) and any(after.rows for after in blocks[n + 1 : n + 2]):
            shaped.append(Block(block.text, "caption"))
        elif titles[n] and not all(titles[n + 1 : n + 3]):
            lower = bool(LOWER_HEADING.match(block.text))
            shaped.append(Block(block.text, "subheading" if lower and under_heading else "heading"))
            under_heading |= not lower
        else:
            shaped.append(block)
    return shaped


def points(text: str) -> list[Block]:
    return [Block(BULLET.sub("", line.strip())) for line in text.splitlines() if line.strip()]


def written_in_another_language(text: Mapping[str, str], language: str) -> bool:
    """Whether the team's text is mostly not in `language`, by a count of characters and Latin words."""
    words = "".join(text.values())
    chinese, latin = len(re.findall("[\u4e00-\u9fff]", words)), len(re.findall("[A-Za-z]{2,}", words))
    return chinese > 2 * latin if language == "en" else latin > chinese


def width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _lines_and_tables(text: str) -> Iterator[Block]:
    """Two or more lines in a row with tabs between their cells, as Excel and Word copy them, are a table."""
    for n, (tabbed, run) in enumerate(groupby(text.splitlines(), _has_cells)):
        lines = list(run)
        if tabbed and len(lines) > 1:
            yield _table(lines, opens_text=n == 0)
        else:
            yield from (Block(line.strip()) for line in lines if line.strip())


def _has_cells(line: str) -> bool:
    inside = line.lstrip()
    return "\t" in inside and not LIST_ITEM.match(inside) and (line.count("\t") > 1 or "\t" in line.strip())


def _table(lines: list[str], *, opens_text: bool) -> Block:
    rows = [[cell.strip() for cell in line.split("\t")] for line in lines]
    count = max(map(len, rows))
    if opens_text:  # Saving trims the text, and with it an empty corner cell.
        rows[0] = [""] * (count - len(rows[0])) + rows[0]
    rows = [row + [""] * (count - len(row)) for row in rows]
    figures = [n > 0 and all(FIGURE.fullmatch(row[n]) for row in rows[1:]) for n in range(count)]
    return Block(kind="table", rows=[list(zip(row, figures, strict=True)) for row in rows])


def _reads_as_title(line: str) -> bool:
    return 0 < width(line[: WIDEST_HEADING + 1]) <= WIDEST_HEADING and not SENTENCE_MARKS.search(line)
