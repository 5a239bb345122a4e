"""Captions that wrap over lines or pages, and those that OCR has marred."""

from dataclasses import replace
from functools import lru_cache

from ratings.statements.reader.filings.pages.layout import is_amount, one_apart
from ratings.statements.reader.filings.statements.columns import Line
from ratings.statements.reader.notation.vocabulary import meaning_of, normalise, vocabulary

_SHORTEST_HALF = 4  # 其他 above 债权投资 is not 其他债权投资.
_SHORTEST_MENDED = 4


def join_over_page(last: Line, first: Line) -> Line | None:
    """The two halves of a row that a page break cuts, or None if they are two rows."""
    caption = last.caption + first.caption
    completes = meaning_of(caption) and not (meaning_of(first.caption) and meaning_of(last.caption))
    if first.caption and not _is_open(last.caption) and not completes:
        return None
    cells = dict(last.cells)
    for column, cell in first.cells.items():
        if column in cells:
            if not is_amount(whole := cells[column].text + cell.text):
                return None
            cell = replace(max(cells[column], cell, key=lambda half: len(half.text)), text=whole)
        cells[column] = cell
    return Line(caption, cells, last.ruled)


def unspilled(lines: list[Line]) -> list[Line]:
    """In a row of fixed height, the end of a long caption is hidden in the cell below."""
    lines = list(lines)
    for at in range(len(lines) - 1):
        line, below = lines[at], lines[at + 1].caption
        if line.ruled and line.cells and not meaning_of(line.caption) and not meaning_of(below):
            cuts = (cut for cut in range(1, len(below) + 1) if meaning_of(line.caption + below[:cut]))
            if cut := next((cut for cut in cuts if meaning_of(below[cut:]) or not lines[at + 1].cells), 0):
                lines[at] = replace(line, caption=line.caption + below[:cut])
                lines[at + 1] = replace(lines[at + 1], caption=below[cut:])
    return lines


def unwrapped(lines: list[Line]) -> list[Line]:
    """Without rules, the amounts of a long caption stand by its first line, its last, or between."""
    joined: list[Line] = []
    at = 0
    while at < len(lines):
        count = next((count for count in (4, 3, 2) if _is_one_caption(lines[at : at + count], count)), 1)
        parts = lines[at : at + count]
        holder = next((part for part in parts if part.cells), parts[0])
        joined.append(replace(holder, caption="".join(part.caption for part in parts)))
        at += count
    return joined


def _is_one_caption(parts: list[Line], count: int) -> bool:
    if len(parts) < count or sum(bool(part.cells) for part in parts) > 1 or any(part.ruled for part in parts):
        return False
    before, last = "".join(part.caption for part in parts[:-1]), parts[-1].caption
    whole = before + last
    if _is_open(before) and not _is_open(whole):
        return "(" not in last
    if len(parts[0].caption) < _SHORTEST_HALF or not last or not meaning_of(whole) or _is_open(whole):
        return False
    return not (meaning_of(before) and meaning_of(last))


def _is_open(caption: str) -> bool:
    return caption.count("(") > caption.count(")")


@lru_cache(maxsize=2000)
def mended(caption: str, kind: str) -> str:
    """The only line of this statement that is one character away, or "" if there is none."""
    seen = normalise(caption)
    if len(seen) < _SHORTEST_MENDED - 1 or meaning_of(caption):
        return ""
    near = {
        meaning.key: known
        for known, meaning in vocabulary().captions.items()
        if meaning.statement == kind and len(known) >= _SHORTEST_MENDED and one_apart(seen, known)
    }
    return next(iter(near.values())) if len(near) == 1 else ""
