"""The one shape that a page of text, a scan and a Word table are brought to."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from ratings.statements.reader.sheets import tidy

Span = tuple[float, float]
Region = tuple[float, float, float, float]  # Left, top, right, bottom, as fractions of the page as shown.
_AMOUNT = re.compile(r"(?:-|(\())?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?(?(1)\))")


class Box(NamedTuple):
    """With the text upright, and y growing downwards."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def height(self) -> float:
        return self.bottom - self.top


@dataclass(frozen=True)
class Word:
    text: str
    box: Box
    clear: bool = False  # OCR was all but certain of it.


@dataclass
class Print:
    """What is printed on a page."""

    words: list[Word]
    across: list[Box]  # Rules.
    down: list[Box]
    width: float
    region_of: Callable[[Box], Region]
    scanned: bool = False


@dataclass(frozen=True)
class Cell:
    text: str
    span: Span  # Between its rules, or else the width of its print.
    page: int = 0
    region: Region | None = None
    name: str = ""  # Where a Word table has no page to show.
    scanned: bool = False
    astray: bool = False  # It stands between two lines of a scan.
    clear: bool = False


@dataclass
class Row:
    cells: list[Cell]
    ruled: bool = False
    text: str = field(init=False)

    def __post_init__(self) -> None:
        self.text = "".join(cell.text for cell in self.cells)


class Filing(Protocol):
    name: str
    texts: list[str]  # Of each page: cheap to search, where rows are costly to build.

    def rows(self, page: int) -> list[Row]: ...

    def scanned_pages(self) -> list[int]: ...


def squeezed(text: str) -> str:
    return tidy(text).replace(" ", "")


def is_amount(text: str) -> bool:
    return _AMOUNT.fullmatch(text) is not None


def overlap(one: Span, other: Span) -> float:
    """Negative where they lie apart."""
    return min(one[1], other[1]) - max(one[0], other[0])


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def in_lines(words: Iterable[Word], slack: float = 0.45) -> list[list[Word]]:
    """Top to bottom, each from left to right."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.box.y):
        first = lines[-1][len(lines[-1]) // 2].box if lines else None
        if first and word.box.y - first.y < slack * min(word.box.height, first.height):
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda word: word.box.left) for line in lines]


def one_apart(one: str, other: str) -> bool:
    """Whether one character was changed, lost or added."""
    short, long = sorted((one, other), key=len)
    if len(short) == len(long):
        return sum(a != b for a, b in zip(short, long, strict=True)) == 1
    return len(long) - len(short) == 1 and any(long[:at] + long[at + 1 :] == short for at in range(len(long)))
