"""What an exhibit holds, in one language, apart from how a page, a PDF or Word shows it."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

BLANK = "—"
ChartKind = Literal["columns", "stacked", "lines", "bars", "pie"]


@dataclass(frozen=True)
class Row:
    label: str
    cells: tuple[str, ...] = ()
    # A group is a heading across the table; a part is indented.
    style: Literal["", "total", "part", "group"] = ""


@dataclass(frozen=True)
class Table:
    head: tuple[str, ...]
    rows: tuple[Row, ...]
    note: str = ""
    # False where the cells hold words, which are not set to the right.
    numeric: bool = True


@dataclass(frozen=True)
class Series:
    name: str
    # One for each category, as it is to be printed. None is a gap, never a zero.
    values: tuple[Decimal | None, ...]


@dataclass(frozen=True)
class Chart:
    kind: ChartKind
    categories: tuple[str, ...]
    series: tuple[Series, ...]
    unit: str = ""
    # Lines on a scale of their own, as a margin above revenue.
    ratios: tuple[Series, ...] = ()
    ratio_unit: str = ""
    note: str = ""


@dataclass(frozen=True)
class Stake:
    """A holder with its own holders, or a subsidiary with its own subsidiaries."""

    name: str
    percent: Decimal | None
    beyond: tuple["Stake", ...] = ()


@dataclass(frozen=True)
class Ownership:
    issuer: str
    holders: tuple[Stake, ...]
    subsidiaries: tuple[Stake, ...] = ()
    note: str = ""


Exhibit = Table | Chart | Ownership


def printed(value: Decimal | None) -> str:
    return BLANK if value is None else f"{value:,f}"
