"""A figure as the notes mention it."""

import re
from dataclasses import dataclass

from ratings.statements.reader.filings.pages.layout import Cell
from ratings.statements.reader.notation.periods import Period, parse_period

_WHEN = re.compile(
    r"20\d\d年(?:\d\d?月(?:\d\d日|末|底)|1-\d\d?月|[度末底]|年末)?|(?<![同上当])(?:报告期[初末]|[期年][初末])|本[期年]|上[期年]末?"
)


@dataclass(frozen=True)
class Mention:
    item: str
    period: Period
    printed: str
    unit: str
    caption: str
    cell: Cell
    rank: int  # Lower is surer.


def periods_named(text: str) -> list[Period]:
    words = (
        word.replace("报告期", "期").replace("底", "末").replace("期初", "年初")
        for word in _WHEN.findall(text)
    )
    return list(filter(None, map(parse_period, words)))
