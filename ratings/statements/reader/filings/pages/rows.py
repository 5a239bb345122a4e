"""From words to rows of cells: by the page's rules where it has them, and otherwise by its lines."""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from statistics import median

from ratings.statements.reader.filings.pages.layout import (
    Box,
    Cell,
    Print,
    Row,
    Span,
    Word,
    around,
    in_lines,
    is_amount,
)
from ratings.statements.reader.notation.vocabulary import vocabulary

_PAGE_NUMBER = re.compile(r"[-第]?\d{1,4}(?:[-/]\d{1,4}){0,3}[-页]?(?:[,/]?共\d+页)?")
_RUNNING_HEAD = re.compile(r".*(?:年度报告|季度报告|说明书|审计报告).{0,8}")


def rows_of(printed: Print, page: int) -> list[Row]:
    if not printed.words:
        return []
    size = median(word.box.height for word in printed.words)
    down = [_flipped(rule) for rule in _joined([_flipped(rule) for rule in printed.down], size / 4)]
    down = [rule for rule in down if rule.height > size]
    wide = [rule for rule in _joined(printed.across, size / 4) if rule.right - rule.left > printed.width / 3]
    edges = sorted({rule.y for rule in wide} | {end for rule in down for end in (rule.top, rule.bottom)})
    if printed.scanned:  # Its rules break off where the ink is faint.
        edges = sorted(rule.y for rule in wide)
    bands: dict[int, list[Word]] = {}
    for word in printed.words:
        bands.setdefault(bisect(edges, word.box.y), []).append(word)
    builder = _Builder(printed, page, down)
    rows = [row for at in sorted(bands) for row in builder.rows(bands[at], closed=0 < at < len(edges))]
    return [row for at, row in enumerate(rows) if not _is_furniture(row, at, len(rows))]


def _is_furniture(row: Row, at: int, count: int) -> bool:
    if row.ruled:
        return False
    numbered = len(row.cells) < 4 and _PAGE_NUMBER.fullmatch(row.text) and (at < 2 or at >= count - 2)
    return bool(numbered or (at in (0, count - 1) and _RUNNING_HEAD.fullmatch(row.text)))


def _flipped(box: Box) -> Box:
    return Box(box.top, box.left, box.bottom, box.right)


def _joined(pieces: list[Box], slack: float) -> list[Box]:
    """Level rules that are drawn a cell at a time."""
    levels: list[list[Box]] = []
    for piece in sorted(pieces, key=lambda piece: piece.y):
        if levels and piece.y - levels[-1][0].y < slack:
            levels[-1].append(piece)
        else:
            levels.append([piece])
    rules = []
    for level in levels:
        first, *others = sorted(level)
        rules.append(first)
        for piece in others:
            if piece.left < rules[-1].right + slack:
                rules[-1] = around([rules[-1], piece])
            else:
                rules.append(piece)
    return rules


class _Builder:
    def __init__(self, printed: Print, page: int, down: list[Box]) -> None:
        self.printed, self.page, self.down = printed, page, down
        self.inked = around(word.box for word in printed.words)

    def rows(self, words: list[Word], *, closed: bool) -> Iterator[Row]:
        """Those of the words between two level rules."""
        spans = {word: self._span(word) for word in words}
        ruled = all(spans.values())
        cells = _by_span(words, spans) if ruled else _by_overlap(words)
        is_one_row = ruled or (closed and len(cells) > 1 and any(is_amount(word.text) for word in words))
        if is_one_row and not any(map(_is_stack, cells)):
            yield Row([self._cell(cell, spans[cell[0]]) for cell in cells], ruled)
            return
        for line in _with_their_amounts(_with_their_signs(in_lines(words))):
            ruled = all(spans[word] for word in line)
            cells = _by_span(line, spans) if ruled else [[word] for word in line]
            yield Row([self._cell(cell, spans[cell[0]] if ruled else None, line[0]) for cell in cells], ruled)

    def _span(self, word: Word) -> Span | None:
        rules = sorted(rule.x for rule in self.down if rule.top <= word.box.y <= rule.bottom)
        if not any(self.inked.left < x < self.inked.right for x in rules) and len(rules) < 3:
            return None  # At most a frame round the page.
        at = bisect(rules, word.box.x)
        reach = self.printed.width / 2
        return rules[at - 1] if at else rules[0] - reach, rules[at] if at < len(rules) else rules[-1] + reach

    def _cell(self, words: list[Word], span: Span | None, caption: Word | None = None) -> Cell:
        box, lines = around(word.box for word in words), in_lines(words)
        text = "".join(_line_text(line) for line in lines)
        astray = bool(caption and abs(caption.box.y - box.y) > 0.35 * max(box.height, caption.box.height))
        region, scanned = self.printed.region_of(box), self.printed.scanned
        cell = Cell(text, span or (box.left, box.right), self.page, region, scanned=scanned)
        return replace(cell, astray=scanned and astray, clear=all(word.clear for word in words))


def _with_their_signs(lines: list[list[Word]]) -> list[list[Word]]:
    """A dash on a line with no caption is not a nil: it is the minus of an amount that wraps beneath it."""
    kept: list[list[Word]] = []
    for at, line in enumerate(lines):
        if all(word.text == "-" for word in line):
            for dash in list(line):
                if under := _amount_under(dash, lines[at + 1 : at + 3]):
                    below, index = under
                    below[index] = replace(below[index], text="-" + below[index].text)
                    line.remove(dash)
        kept += [line] if line else []
    return kept


def _amount_under(dash: Word, lines: list[list[Word]]) -> tuple[list[Word], int] | None:
    for line in lines:
        for index, word in enumerate(line):
            beneath = (
                word.box.left < dash.box.x < word.box.right
                and word.box.y - dash.box.y < 1.5 * word.box.height
            )
            if beneath and is_amount("-" + word.text):
                return line, index
    return None


def _with_their_amounts(lines: list[list[Word]]) -> list[list[Word]]:
    """Beside a cell of two lines, amounts stand half a line down."""
    joined: list[list[Word]] = []
    for line in lines:
        above = joined[-1] if joined else []
        bare = all(is_amount(word.text) for word in line) and not any(is_amount(word.text) for word in above)
        if above and bare and line[0].box.top < above[0].box.bottom - above[0].box.height / 8:
            joined[-1] = sorted([*above, *line], key=lambda word: word.box.left)
        else:
            joined.append(line)
    return joined


def _line_text(line: list[Word]) -> str:
    """Two amounts on one line of a cell must not run together into a third."""
    return ("|" if sum(is_amount(word.text) for word in line) == len(line) else "").join(w.text for w in line)


def _by_span(words: list[Word], spans: dict[Word, Span | None]) -> list[list[Word]]:
    ordered = sorted(words, key=lambda word: spans[word] or (0, 0))
    return [list(cell) for _span, cell in groupby(ordered, spans.get)]


def _by_overlap(words: list[Word]) -> list[list[Word]]:
    cells: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.box.left):
        if cells and any(word.box.left < other.box.right for other in cells[-1]):
            cells[-1].append(word)
        else:
            cells.append([word])
    return cells


def _is_stack(cell: list[Word]) -> bool:
    """Whether its lines belong to several rows, and are not one caption or amount that wraps."""
    lines = ["".join(word.text for word in line) for line in in_lines(cell)]
    if len(lines) < 2:
        return False
    if all(is_amount(line) or not line.strip("-") for line in lines):
        return not is_amount("".join(lines)) or len(lines) > 3
    knows = vocabulary().knows
    return not knows("".join(lines)) and sum(knows(line) or line.endswith(":") for line in lines) > 1
