"""What a layout finds on a sheet: captioned lines, and a series of figures for each period."""

from dataclasses import dataclass, field

from ratings.statements.reader.notation.headings import Facts, Title
from ratings.statements.reader.notation.periods import Period
from ratings.statements.reader.results import Place, UnreadableError
from ratings.statements.reader.sheets import Cell, Position, Sheet


@dataclass(frozen=True)
class Line:
    caption: str
    index: int  # Its row, or its column where periods run down the sheet.
    unit: str = ""


@dataclass(frozen=True)
class Series:
    period: Period
    facts: Facts
    index: int  # Its column, or its row where periods run down the sheet.
    heading: str
    heading_at: Position

    @property
    def parent(self) -> bool:
        return self.facts.scope == "parent"

    @property
    def is_main(self) -> bool:
        """Whether it is a consolidated full year, on which a grade may rest."""
        return self.period.whole and not self.parent


@dataclass
class Table:
    sheet: Sheet
    title: Title
    lines: list[Line]
    series: list[Series]
    periods_down: bool = False
    aside: bool = False  # A schedule or a summary, in a file that has the statements themselves.
    unread_columns: list[Position] = field(default_factory=list)  # Figures under no known period.

    def position(self, line: Line, series: Series) -> Position:
        return (series.index, line.index) if self.periods_down else (line.index, series.index)

    def cell(self, line: Line, series: Series) -> Cell:
        return self.sheet.cell(*self.position(line, series))

    def place(self, line: Line, series: Series) -> Place:
        return self.sheet.place(self.position(line, series))


def refuse_overflow(sheet: Sheet, header: int, rows: list[int]) -> None:
    """In a CSV, an unquoted 1,234.50 pushes every later figure into the wrong column."""
    if not sheet.delimited or not rows:
        return
    width = len(sheet.rows[header])
    widths = {len(sheet.rows[row]) for row in rows if len(sheet.rows[row]) > 1}
    for row in rows:
        beyond = [sheet.text(row, column) for column in range(width, len(sheet.rows[row]))]
        if any(text[:1].isdigit() or text[:1] == "-" for text in beyond) or (
            beyond and not any(beyond) and min(widths) == width
        ):
            raise UnreadableError("overflowing_row", place=sheet.place((row, width)))
