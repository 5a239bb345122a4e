"""The one shape in which every step offers its table."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..basics.text import Text, as_text

Hit = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Table:
    """Every row is as long as the header and starts with its own heading. A hit is `rows[r][c]`."""

    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]

    @classmethod
    def of(cls, header: Iterable[object], rows: Iterable[Iterable[object]]) -> "Table":
        return cls(tuple(map(as_text, header)), tuple(tuple(map(as_text, row)) for row in rows))
