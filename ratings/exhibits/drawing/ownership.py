"""Holders as a tree above the issuer, and subsidiaries as one below. No line crosses another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ratings.exhibits.drawing.canvas import AXIS, LEADING, WIDTH, Canvas, ink_on, width_of, wrapped
from ratings.exhibits.shapes import Ownership, Stake, printed

GAP, WIDEST, MOST_LINES = 30, 170, 12


@dataclass(frozen=True)
class _Placed:
    stake: Stake
    level: int
    middle: float
    width: float
    # The middle of the box that it is joined to, one level nearer the issuer.
    joined_at: float

    @property
    def lines(self) -> list[str]:
        return wrapped(self.stake.name, self.width - 5, MOST_LINES)


def breadth(stakes: Sequence[Stake]) -> int:
    """How many boxes stand side by side."""
    return sum(breadth(stake.beyond) or 1 for stake in stakes)


def draw_ownership(canvas: Canvas, chart: Ownership) -> float:
    width = min(max(width_of(chart.issuer) + 24, 120), 300)
    boxes = [
        _Placed(Stake(chart.issuer, None), 0, WIDTH / 2, width, WIDTH / 2),
        *_place(chart.holders, -1, 0, WIDTH),
        *_place(chart.subsidiaries, 1, 0, WIDTH),
    ]
    rows, y = {}, 2.0
    for level in sorted({box.level for box in boxes}):
        height = max(len(box.lines) for box in boxes if box.level == level) * LEADING + 10
        rows[level] = (y, y + height)
        y += height + GAP
    for box in boxes:
        top, bottom = rows[box.level]
        fill = "#f3f6f9" if box.level else canvas.house
        left = box.middle - box.width / 2
        canvas.rect(left, top, box.width, bottom - top, fill, rx=2, stroke=canvas.house, stroke_width=0.6)
        canvas.lines(box.middle, (top + bottom) / 2, box.lines, fill=ink_on(fill))
        if box.level:
            _join(canvas, box, bottom if box.level < 0 else top)
    return y - GAP + 2


def _place(stakes: Sequence[Stake], level: int, left: float, room: float) -> Iterator[_Placed]:
    joined_at = left + room / 2
    for stake in stakes:
        own = room * breadth([stake]) / breadth(stakes)
        yield _Placed(stake, level, left + own / 2, min(own - 5, WIDEST), joined_at)
        yield from _place(stake.beyond, level + (1 if level > 0 else -1), left, own)
        left += own


def _join(canvas: Canvas, box: _Placed, edge: float) -> None:
    """The stake is written in a break in the line, and an arrow points at what is held."""
    way, x = 1 if box.level < 0 else -1, box.middle
    bend, end = edge + way * (GAP - 9), edge + way * GAP
    start = edge
    if box.stake.percent is not None:
        middle = edge + way * (10 if way > 0 else 12)
        canvas.line([(x, edge), (x, middle - way * 5)], AXIS, 0.7)
        canvas.text(x, middle, f"{printed(box.stake.percent)}%")
        start = middle + way * 5
    canvas.line([(x, start), (x, bend), (box.joined_at, bend), (box.joined_at, end)], AXIS, 0.7)
    tip_x, tip_y = (box.joined_at, end) if way > 0 else (x, edge)
    canvas.add("path", d=f"M{tip_x:.1f} {tip_y:.1f}l-2.5 -4.5h5z", fill=AXIS)
