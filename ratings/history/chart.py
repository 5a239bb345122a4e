"""Geometry for the step chart of an issuer's grades."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from core import clock
from methodologies.engine import GRADES
from ratings.models import HistoryLine

LEFT, RIGHT, TOP, BOTTOM = 44, 736, 22, 176
STOPS = (HistoryLine.Kind.SUSPENDED, HistoryLine.Kind.WITHDRAWN)


@dataclass(frozen=True)
class HistoryChart:
    path: str
    grade_lines: list[tuple[int, str]]
    year_ticks: list[tuple[int, int]]
    points: list[tuple[int, int, HistoryLine]]
    # Suspensions, withdrawals and defaults, which have no grade.
    flags: list[tuple[int, HistoryLine]]


def history_chart(history: Sequence[HistoryLine]) -> HistoryChart | None:
    ranks = [GRADES.index(event.grade) for event in history if event.grade]
    if not ranks:
        return None
    best, worst = max(min(ranks) - 1, 0), min(max(ranks) + 1, len(GRADES) - 1)
    years = range(history[0].on.year, clock.today().year + 1)
    first, last = date(years[0], 1, 1), date(years[-1], 12, 31)

    def x(day: date) -> int:
        return LEFT + (RIGHT - LEFT) * (day - first).days // (last - first).days

    def y(grade: str) -> int:
        return TOP + (BOTTOM - TOP) * (GRADES.index(grade) - best) // (worst - best)

    path, drawing = "", False
    for event in history:
        if event.grade:
            path += f"H{x(event.on)}V{y(event.grade)}" if drawing else f"M{x(event.on)} {y(event.grade)}"
            drawing = True
        elif event.kind in STOPS and drawing:
            path, drawing = f"{path}H{x(event.on)}", False
    return HistoryChart(
        path=f"{path}H{x(clock.today())}" if drawing else path,
        grade_lines=[(y(grade), grade) for grade in GRADES[best : worst + 1 : 1 + (worst - best) // 12]],
        year_ticks=[(x(date(year, 1, 1)), year) for year in years[:: 1 + len(years) // 14]],
        points=[(x(event.on), y(event.grade), event) for event in history if event.grade],
        flags=[(x(event.on), event) for event in history if not event.grade],
    )
