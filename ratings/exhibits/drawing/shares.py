"""Charts whose categories need room for their names: horizontal bars, and a ring."""

from decimal import ROUND_HALF_UP, Decimal
from math import cos, pi, sin

from ratings.exhibits.drawing.canvas import AXIS, LEADING, MUTED, WHITE, WIDTH, Canvas, width_of, wrapped
from ratings.exhibits.drawing.scales import Scale
from ratings.exhibits.shapes import BLANK, Chart, printed

ZERO = Decimal(0)
NAMES, BAR = 160, 10
RING_X, OUTER, INNER, KEY_X = 105, 58, 34, 195


def draw_bars(canvas: Canvas, chart: Chart) -> float:
    names = [wrapped(name, NAMES, 3) for name in chart.categories]
    values = [ZERO, *(value for series in chart.series for value in series.values if value is not None)]
    left = max(width_of(line) for lines in names for line in lines) + 8
    room = max(width_of(printed(value)) for value in values) + 8
    ends = [min(values), max(values) if any(values) else Decimal(1)]
    scale = Scale(ends, left + room * (ends[0] < 0), WIDTH - room)
    zero, top = scale.at(ZERO), 14.0 if chart.unit else 2.0
    if chart.unit:
        canvas.text(WIDTH - 2, 6, wrapped(chart.unit, NAMES, 1)[0], "end", MUTED)
    y = top
    for row, lines in enumerate(names):
        height = max(len(lines) * LEADING, len(chart.series) * BAR) + 6
        canvas.lines(left - 6, y + height / 2, lines, "end")
        for number, series in enumerate(chart.series):
            value, middle = series.values[row], y + height / 2 + BAR * (number - (len(chart.series) - 1) / 2)
            end, leftwards = scale.at(value or ZERO), bool(value and value < 0)
            if value:
                canvas.rect(min(zero, end), middle - 4.5, abs(end - zero), 9, canvas.colour(number))
            canvas.text(
                end + (-3 if leftwards else 3), middle, printed(value), "end" if leftwards else "start"
            )
        y += height
    canvas.line([(zero, top), (zero, y)], AXIS)
    return canvas.legend(y + 3, [(each.name, canvas.colour(n), False) for n, each in enumerate(chart.series)])


def draw_pie(canvas: Canvas, chart: Chart) -> float:
    """The first series, none of whose values is negative."""
    series = chart.series[0]
    total = sum((value for value in series.values if value), ZERO)
    names = [wrapped(name, 160, 3) for name in chart.categories]
    key = sum(len(lines) * LEADING + 4 for lines in names)
    height = max(2 * OUTER, key) + 10
    canvas.lines(RING_X, height / 2, wrapped(f"{series.name} {chart.unit}", 2 * INNER - 10, 4), fill=MUTED)
    angle, y = 0.0, (height - key) / 2
    for number, (lines, value) in enumerate(zip(names, series.values, strict=True)):
        colour, share = canvas.colour(number), value / total if value else ZERO
        if share:
            _slice(canvas, height / 2, angle, angle + 2 * pi * float(share), colour)
        angle += 2 * pi * float(share)
        middle = y + len(lines) * LEADING / 2 + 2
        canvas.rect(KEY_X, middle - 3.5, 7, 7, colour)
        canvas.lines(KEY_X + 12, middle, lines, "start")
        canvas.text(WIDTH - 60, middle, printed(value), "end")
        # Figures that are shares already would only be repeated.
        if chart.unit != "%":
            percent = (share * 100).quantize(Decimal("0.01"), ROUND_HALF_UP)
            canvas.text(WIDTH - 16, middle, BLANK if value is None else f"{percent}%", "end", MUTED)
        y += len(lines) * LEADING + 4
    return height


def _slice(canvas: Canvas, middle: float, start: float, end: float, colour: str) -> None:
    def at(radius: float, angle: float) -> str:
        return f"{RING_X + radius * sin(angle):.2f} {middle - radius * cos(angle):.2f}"

    # Two arcs a side, since one cannot close a whole circle.
    half = (start + end) / 2
    outer = "".join(f"A{OUTER} {OUTER} 0 0 1 {at(OUTER, angle)}" for angle in (half, end))
    inner = "".join(f"A{INNER} {INNER} 0 0 0 {at(INNER, angle)}" for angle in (half, start))
    path = f"M{at(OUTER, start)}{outer}L{at(INNER, end)}{inner}Z"
    canvas.add("path", d=path, fill=colour, stroke=WHITE, stroke_width=0.6)
