"""The one shape that every file format is brought to."""

import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from ratings.statements.reader.results import Place


@dataclass(frozen=True)
class Fault:
    """A cell that should hold a value and does not."""

    code: Literal["error_cell", "uncached_formula"]
    text: str = ""

    def __str__(self) -> str:
        return self.text


# Floats are what Excel stores; `amounts` turns them into decimals before any arithmetic.
Cell = str | float | Fault
Position = tuple[int, int]
TEMPLATE_MARK = "Notchbook key"  # Heads the column of item keys in our template and export.


@dataclass
class Sheet:
    file: str
    name: str
    rows: list[list[Cell]]
    hidden: bool = False
    delimited: bool = False
    faults: list[Position] = field(default_factory=list)
    rescaled: set[Position] = field(default_factory=set)  # Shown in another unit than is stored.
    unproved: set[Position] = field(default_factory=set)  # Their figures are unconfirmed.
    unterminated: Position | None = None  # The last cell of a text file with no final line break.
    counts_from_1904: bool = False  # Its dates are read rightly; a bare count of days would not be.

    @property
    def is_template(self) -> bool:
        return any(row[1:2] == [TEMPLATE_MARK] for row in self.rows[:10])

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        return text_of(self.cell(row, column))

    def put(self, row: int, column: int, cell: Cell) -> None:
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        self.rows[row].extend([""] * (column + 1 - len(self.rows[row])))
        self.rows[row][column] = cell
        if isinstance(cell, Fault):
            self.faults.append((row, column))

    def place(self, at: Position | None = None) -> Place:
        return Place(self.file, self.name, cell_name(*at) if at else "")


def cell_name(row: int, column: int) -> str:
    letters = ""
    column += 1
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return f"{letters}{row + 1}"


_LOOKALIKES = str.maketrans(
    "−–—‐―【】[]〔〕’‘“”", "-----()()()''\"\"", "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"
)


@lru_cache(maxsize=50_000)
def tidy(text: str) -> str:
    """Fold full-width forms, dashes and brackets, and drop invisible characters."""
    # A footnote mark such as ① or ² would otherwise fold into a digit of the figure.
    marked = (
        "".join("†" if unicodedata.category(c) == "No" else c for c in text) if not text.isascii() else text
    )
    return " ".join(unicodedata.normalize("NFKC", marked).translate(_LOOKALIKES).split())


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return tidy(cell)
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return cell.text
