"""Give plain text its shape. Nothing in it is markup."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from ratings.narrative import LIST_SECTIONS, SECTIONS

BULLET = re.compile(r"^(?:[•·●▪■◆]\s*|[-*]\s+)")
SENTENCE_MARKS = re.compile(r"[。；;！!？?，,]|[.:：”）)]$")
# In half-width characters.
WIDEST_HEADING = 60


@dataclass(frozen=True)
class Block:
    text: str
    is_heading: bool = False


def sections(text: Mapping[str, str]) -> dict[str, list[Block]]:
    return {
        name: points(text.get(name, "")) if name in LIST_SECTIONS else paragraphs(text.get(name, ""))
        for name in SECTIONS
    }


def paragraphs(text: str) -> list[Block]:
    """One for each line. A short line that is no sentence, and has a sentence soon after it, is a heading."""
    lines = _lines(text)
    titles = [_reads_as_title(line) for line in lines]
    return [Block(line, titles[n] and not all(titles[n + 1 : n + 3])) for n, line in enumerate(lines)]


def points(text: str) -> list[Block]:
    return [Block(BULLET.sub("", line)) for line in _lines(text)]


def width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _reads_as_title(line: str) -> bool:
    return width(line[: WIDEST_HEADING + 1]) <= WIDEST_HEADING and not SENTENCE_MARKS.search(line)
