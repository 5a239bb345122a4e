"""The figures of a reading, laid out beside what the worksheet holds."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from methodologies.engine import Item
from ratings.statements.reader.results import Figure, Place
from ratings.worksheet.periods import period_label, period_name


def period_of(figure: Figure) -> str:
    """As the worksheet names it."""
    return period_name("parent", figure.year) if figure.parent else figure.period


@dataclass(frozen=True)
class Cell:
    item: Item
    period: str
    figure: Figure | None
    shown: str  # In the worksheet's unit, like `present`.
    present: str
    replaces: bool
    missing: bool
    url: str  # Of its page, where it comes from a PDF.

    @property
    def name(self) -> str:
        return f"{self.item.id}:{self.period}"

    @property
    def token(self) -> str:
        """A tick confirms this amount from this page, and not whatever a later reading puts in its place."""
        return f"{self.name}:{self.figure.value}:{self.figure.place.page}" if self.figure else ""

    @property
    def period_label(self) -> str:
        return period_label(self.period)

    @property
    def is_sure(self) -> bool:
        return self.figure is not None and not self.figure.unconfirmed

    @property
    def source(self) -> str:
        """The file, the sheet and the unit in which it was read."""
        if not self.figure:
            return ""
        place = self.figure.place
        return f"{Place(place.file, '' if place.page else place.sheet)} · {self.figure.unit}"


@dataclass(frozen=True)
class Row:
    item: Item
    cells: list[Cell]
    scored: bool  # The methodology reads this line.

    @property
    def captions(self) -> list[str]:
        """Where the file words it otherwise."""
        found = dict.fromkeys(cell.figure.caption for cell in self.cells if cell.figure and cell.is_sure)
        return [caption for caption in found if caption != self.item.label.zh]

    @property
    def missing_years(self) -> list[str]:
        return [cell.period for cell in self.cells if cell.missing]

    @property
    def is_folded(self) -> bool:
        return not self.scored and not any(cell.replaces and cell.is_sure for cell in self.cells)


@dataclass(frozen=True)
class Group:
    """The rows of one statement."""

    rows: list[Row]

    @cached_property
    def source(self) -> str:
        """Where most of its figures come from; any other names its own source."""
        sources = [cell.source for row in self.rows for cell in row.cells if cell.is_sure]
        return max(dict.fromkeys(sources), key=sources.count, default="")

    @property
    def is_folded(self) -> bool:
        return all(row.is_folded for row in self.rows)


@dataclass(frozen=True)
class FigureTable:
    name: str
    title: str
    headings: list[tuple[str, str]]  # Each column's period, and a word about it.
    rows: list[Row]

    @property
    def groups(self) -> list[Group]:
        return [Group(list(rows)) for _statement, rows in groupby(self.rows, lambda row: row.item.statement)]

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row.cells if cell.is_sure]

    @property
    def replaces(self) -> bool:
        return any(cell.replaces for cell in self.cells)

    @property
    def folded_count(self) -> int:
        return sum(row.is_folded for row in self.rows)
