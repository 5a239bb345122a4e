"""The geometry of a column chart, in whole units of its SVG."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

WIDTH, BASELINE, TALLEST, WIDEST = 640, 180, 160, 44


@dataclass(frozen=True)
class Column:
    label: str
    value: int | Decimal
    tone: str
    middle: int
    left: int
    width: int
    top: int
    height: int


def columns(points: Sequence[tuple[str, int | Decimal, str]]) -> list[Column]:
    """Each point is a label, a value, and the CSS class that colours it."""
    highest = max((value for _label, value, _tone in points), default=0) or 1
    laid_out = []
    for index, (label, value, tone) in enumerate(points):
        middle = WIDTH * (2 * index + 1) // (2 * len(points))
        width = min(WIDTH * 2 // (3 * len(points)), WIDEST)
        height = max(int(TALLEST * value // highest), 1) if value else 0
        laid_out.append(
            Column(label, value, tone, middle, middle - width // 2, width, BASELINE - height, height)
        )
    return laid_out
