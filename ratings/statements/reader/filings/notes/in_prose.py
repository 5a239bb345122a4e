"""Restricted cash, capitalised interest and guarantees, where a sentence gives them."""

import re
from collections.abc import Iterator
from itertools import groupby

from ratings.statements.reader.filings.notes.mentions import Mention, periods_named
from ratings.statements.reader.filings.pages.layout import Cell, Row, is_amount

_AMOUNT = (
    r"(?:合计|共计|总计)?(?:为|是|达|约|计|:)*(?:人民币)?(?P<number>\d[\d,]*(?:\.\d+)?)(?P<unit>[千万亿]?元)"
)
_SENTENCES = [
    (item, re.compile(pattern))
    for item, pattern in (
        ("external_guarantees", rf"对外(?:提供)?担保(?:\([^()]*\))?的?(?:余额|总额|金额){_AMOUNT}"),
        ("restricted_cash", rf"(?:受限制?|受到限制)的?货币资金(?:余额|金额|账面价值)?{_AMOUNT}"),
        ("restricted_cash", rf"货币资金中?(?:有|包含|包括){_AMOUNT}[^。\d]{{0,20}}(?:受限|受到限制)"),
        ("restricted_cash", rf"货币资金中[^。\d]{{0,8}}(?:受限|受到限制)[^。\d,]{{0,8}}?{_AMOUNT}"),
        (
            "capitalized_interest",
            rf"(?:资本化的?(?:借款)?利息(?:支出|费用)?|(?:利息|借款费用)资本化)的?(?:金额)?{_AMOUNT}",
        ),
    )
]
_NOT_THE_WHOLE = re.compile("担保人|保证人|子公司(?!之间|的担保)|母公司|单笔|新增|审批|逾期|其中")


def in_prose(rows: list[Row]) -> Iterator[Mention]:
    for in_table, run in groupby(
        rows, lambda row: row.ruled or any(is_amount(c.text) for c in row.cells[1:-1])
    ):
        if not in_table:
            yield from _in_paragraphs([cell for row in run for cell in row.cells])


def _in_paragraphs(cells: list[Cell]) -> Iterator[Mention]:
    text = "".join(cell.text for cell in cells)
    holders = [cell for cell in cells for _letter in cell.text]
    for item, sentence in _SENTENCES:
        for match in sentence.finditer(text):
            before = re.split("[。;]", text[max(match.start() - 70, 0) : match.start()])[-1]
            clause = re.split(r"[,元]", before)[-1]
            periods = periods_named(before)
            if periods and not _NOT_THE_WHOLE.search(re.split(r"报告期|截至", clause)[-1]):
                start, end = match.span("number")
                cell = (
                    _narrowed(holders[start], match["number"])
                    if holders[start] is holders[end - 1]
                    else holders[start]
                )
                yield Mention(
                    item, periods[-1], match["number"], match["unit"], before[-40:] + match[0], cell, rank=2
                )


def _narrowed(line: Cell, number: str) -> Cell:
    """Where in its line the number stands, taking a digit as half a character wide."""
    if not line.region or line.region[2] - line.region[0] < line.region[3] - line.region[1]:
        return line

    def width(text: str) -> float:
        return sum(0.55 if letter.isascii() else 1 for letter in text)

    left, top, right, bottom = line.region
    scale, start = (right - left) / width(line.text), width(line.text[: line.text.index(number)])
    ends = max(left + (start - 2) * scale, left), min(left + (start + width(number) + 3) * scale, right)
    return Cell(line.text, line.span, line.page, (ends[0], top, ends[1], bottom), scanned=line.scanned)
