"""The long-term rating scale."""

import re
from collections.abc import Iterable, Sequence

GRADES = (
    *("AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-"),
    *("BB+", "BB", "BB-", "B+", "B", "B-", "CCC", "CC", "C"),
)
LOWER_CASE = tuple(grade.lower() for grade in GRADES)
_RANKS = {grade: rank for scale in (GRADES, LOWER_CASE) for rank, grade in enumerate(scale)}

Grades = tuple[str, ...]


def rank(grade: str) -> int:
    """0 for AAA, 18 for C."""
    if grade not in _RANKS:
        raise ValueError(f"{grade!r} is not a grade")
    return _RANKS[grade]


def notch(grade: str, notches: int) -> str:
    """Move a grade up (positive) or down, stopping at either end and keeping its case."""
    scale = GRADES if grade.isupper() else LOWER_CASE
    return scale[min(max(rank(grade) - notches, 0), len(scale) - 1)]


def distance(start: str, end: str) -> int:
    """Notches from `start` to `end`, positive when `end` is better: notch(a, distance(a, b)) is b."""
    return rank(start) - rank(end)


def in_order(grades: Iterable[str]) -> Grades:
    """Each once, best first."""
    return tuple(sorted(set(grades), key=rank))


def write_grades(grades: Sequence[str]) -> str:
    """As `parse_grades` reads them back. Only three or more with none left out between make a span."""
    unbroken = len(grades) > 2 and rank(grades[-1]) - rank(grades[0]) == len(grades) - 1
    return f"{grades[0]}-{grades[-1]}" if unbroken else "/".join(grades)


def parse_grades(cell: str) -> Grades:
    """Read `aa`, `aa+/aa` or `ccc-c` as lower-case grades, best first."""
    cell = cell.lower().replace(" ", "")
    if span := re.fullmatch(r"([abc]+[+-]?)-([abc]+[+-]?)", cell):
        first, last = sorted(map(rank, span.groups()))
        return LOWER_CASE[first : last + 1]
    return tuple(LOWER_CASE[position] for position in sorted({rank(grade) for grade in cell.split("/")}))
