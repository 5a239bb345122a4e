"""What a Word file and Word's clipboard are both read into."""

from collections.abc import Iterable
from dataclasses import dataclass, field

# How the names of our export's bookmarks begin. Word hides those that begin with an underscore.
OURS = "_nb"
LIVE_STYLE = "Live Figure"


class UnreadableError(Exception):
    """Its argument is a key of `isolation.REFUSALS`."""


@dataclass
class Words:
    text: str
    marks: tuple[str, ...] = ()
    # The name of our export's bookmark round them; `LIVE_STYLE` if only a live figure's style is left.
    marker: str = ""


@dataclass
class Footnote:
    text: str


@dataclass
class Bookmark:
    name: str


@dataclass
class Loss:
    """Something that did not come along as it was. `code` is a key of `notices.MESSAGES`."""

    code: str
    detail: str = ""


@dataclass
class Picture:
    content: bytes
    thumbnail: bytes
    # In points; 0 if unknown.
    width: float = 0


@dataclass
class Chart:
    """The figures that a native chart last showed: a column for each series."""

    rows: list[list[str]]
    title: str = ""


@dataclass
class Box:
    """A drawing, with the paragraphs of its text boxes."""

    blocks: list["Block"]


Figure = Picture | Chart | Box
Piece = Words | Footnote | Bookmark | Loss | Figure


@dataclass
class Numbered:
    # "一、" or "2.1"; blank for a bullet.
    label: str
    depth: int = 0


@dataclass
class Paragraph:
    pieces: list[Piece] = field(default_factory=list)
    # The style's name, in lower case.
    style: str = ""
    # A heading's, from 1.
    level: int = 0
    numbered: Numbered | None = None
    # Of its smallest type, in points; 0 if unknown.
    size: float = 0

    @property
    def text(self) -> str:
        return said(self.pieces).strip()


@dataclass
class Cell:
    blocks: list["Block"]
    row: int
    column: int
    colspan: int = 1
    rowspan: int = 1
    header: bool = False


@dataclass
class Table:
    cells: list[Cell]


Block = Paragraph | Table


@dataclass
class Reading:
    blocks: list[Block]
    # What has no place in the flow, such as a page's header.
    losses: list[Loss] = field(default_factory=list)
    # JSON: the live parts of our own export.
    live_parts: str = ""


def said(pieces: Iterable[Piece]) -> str:
    return "".join(piece.text for piece in pieces if isinstance(piece, Words))


def paragraphs_in(blocks: Iterable[Block]) -> list[Paragraph]:
    found = []
    for block in blocks:
        if isinstance(block, Table):
            found += paragraphs_in(inner for cell in block.cells for inner in cell.blocks)
        else:
            found.append(block)
    return found


def words_in(blocks: Iterable[Block]) -> str:
    return " ".join(filter(None, (paragraph.text for paragraph in paragraphs_in(blocks))))


def as_footnote(blocks: list[Block]) -> list[Piece]:
    """A footnote holds only words. Whatever else stood in it is named."""
    pieces = [piece for paragraph in paragraphs_in(blocks) for piece in paragraph.pieces]
    losses = [piece for piece in pieces if isinstance(piece, Loss)]
    losses += [Loss("in_footnote") for piece in pieces if isinstance(piece, Figure)]
    return [Footnote(words_in(blocks)), *losses]


def whole(value: str | None, default: int = 0) -> int:
    try:
        return int(float(value or ""))
    except (ValueError, OverflowError):
        return default
