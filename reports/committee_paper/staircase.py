"""Geometry for the chart from the indicative to the final grade, which a template draws as SVG."""

from dataclasses import dataclass
from itertools import pairwise

from methodologies.engine import GRADES
from methodologies.engine.basics.scale import rank
from reports.document.scorecard import Link

STAIRS_LEFT, STAIRS_WIDTH, STAIRS_TOP = 36, 444, 12


@dataclass(frozen=True)
class Stair:
    link: Link
    middle: int
    top: int
    height: int
    level: int


@dataclass(frozen=True)
class Riser:
    """The line from one grade to the next. `notches` is None where either is a range."""

    start: Stair
    end: Stair
    middle: int
    level: int
    notches: int | None


@dataclass(frozen=True)
class Staircase:
    height: int
    grid: list[tuple[str, int]]
    stairs: list[Stair]
    risers: list[Riser]


def staircase(chain: list[Link]) -> Staircase | None:
    links = [link for link in chain if link.grades]
    if len(links) < 2:
        return None
    ranks = [rank(grade) for link in links for grade in link.grades]
    best, worst = max(min(ranks) - 1, 0), min(max(ranks) + 1, len(GRADES) - 1)
    pitch = 22 if worst - best < 6 else 13
    level = {n: STAIRS_TOP + (n - best) * pitch for n in range(best, worst + 1)}
    stairs = []
    for column, link in enumerate(links):
        top, bottom = level[rank(link.grades[0])], level[rank(link.grades[-1])]
        middle = STAIRS_LEFT + round(STAIRS_WIDTH * (column + 0.5) / len(links))
        stairs.append(Stair(link, middle, top - 9, bottom - top + 18, (top + bottom) // 2))
    risers = [
        Riser(a, b, (a.middle + b.middle) // 2, min(a.level, b.level), _notches(a.link, b.link))
        for a, b in pairwise(stairs)
    ]
    return Staircase(level[worst] + 30, [(GRADES[n], y) for n, y in level.items()], stairs, risers)


def _notches(start: Link, end: Link) -> int | None:
    single = len(start.grades) == len(end.grades) == 1
    return rank(start.grades[0]) - rank(end.grades[0]) if single else None
