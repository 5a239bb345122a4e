"""Columns, stacks and lines over categories. Ratios get a band of their own above, so nothing crosses."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby
from math import ceil

from ratings.exhibits.drawing.canvas import (
    AXIS,
    LEADING,
    MUTED,
    RULE,
    SIZE,
    WIDTH,
    Canvas,
    ink_on,
    width_of,
    wrapped,
)
from ratings.exhibits.drawing.scales import Scale, ticks_for
from ratings.exhibits.shapes import BLANK, Chart, Series, printed

ZERO = Decimal(0)
HEADROOM, BAND, PLOT, PLOT_UNDER_BAND = 16, 34, 124, 96
NARROWEST_CAPTION = 26
# Dark enough for a thin line and its figures.
LINE_COLOURS = ("#96691b", "#2f6f60", "#8c4a55", "#5b5f97", "#2e75b6", "#66737f", "#b5532a")


def draw_columns(canvas: Canvas, chart: Chart) -> float:
    lines_only = chart.kind == "lines"
    ticks = ticks_for(_extremes(chart), 7, from_zero=not lines_only)
    ratio_ticks = ticks_for(_known(chart.ratios), 2, from_zero=False) if chart.ratios else []
    left = max(width_of(printed(tick)) for tick in (*ticks, *ratio_ticks)) + 8
    plot = _Plot(canvas, left, len(chart.categories))
    line_colours = [*[canvas.house] * lines_only, *LINE_COLOURS] * 3
    colours = [line_colours.pop(0) if lines_only else canvas.colour(n) for n in range(len(chart.series))]
    top: float = HEADROOM + 4
    if chart.ratios:
        band = plot.axis(Scale(ratio_ticks, top + BAND, top), chart.ratio_unit)
        plot.lines(band, chart.ratios, line_colours)
        top += BAND + HEADROOM + 15
    bottom = top + (PLOT_UNDER_BAND if chart.ratios else PLOT)
    scale = plot.axis(Scale(ticks, bottom, top), chart.unit)
    {"lines": plot.lines, "stacked": plot.stacks}.get(chart.kind, plot.columns)(scale, chart.series, colours)
    # A figure may hang below the lowest mark.
    bottom = plot.captions(bottom + (12 if lines_only or ticks[0] < 0 else 4), chart.categories)
    entries = [(each.name, colour, lines_only) for each, colour in zip(chart.series, colours, strict=True)]
    entries += [(each.name, colour, True) for each, colour in zip(chart.ratios, line_colours, strict=False)]
    return canvas.legend(bottom + 3, entries)


def _known(series: Sequence[Series]) -> list[Decimal]:
    return [value for each in series for value in each.values if value is not None]


def _extremes(chart: Chart) -> list[Decimal]:
    if chart.kind != "stacked":
        return _known(chart.series)
    stacks = list(zip(*(series.values for series in chart.series), strict=True))
    return [sum((n for n in stack if n and (n > 0) == up), ZERO) for stack in stacks for up in (True, False)]


class _Plot:
    def __init__(self, canvas: Canvas, left: float, count: int) -> None:
        self.canvas, self.left, self.slot = canvas, left, (WIDTH - left - 4) / count
        self.middles = [left + self.slot * (number + 0.5) for number in range(count)]

    def axis(self, scale: Scale, unit: str) -> Scale:
        for tick in scale.ticks:
            y = scale.at(tick)
            self.canvas.line([(self.left, y), (WIDTH - 4, y)], RULE if tick else AXIS)
            self.canvas.text(self.left - 4, y, printed(tick or ZERO), "end", MUTED)
        if unit:
            self.canvas.text(1, scale.end - 12, wrapped(unit, WIDTH / 3, 1)[0], "start", MUTED)
        return scale

    def captions(self, top: float, categories: Sequence[str]) -> float:
        every = ceil(NARROWEST_CAPTION / self.slot)
        # Counted from the end, so that the latest always has its caption.
        shown = list(zip(self.middles, categories, strict=True))[::-every]
        blocks = [(x, wrapped(name, self.slot * every - 3, 4)) for x, name in reversed(shown)]
        for x, lines in blocks:
            x = min(x, WIDTH - max(map(width_of, lines)) / 2)
            self.canvas.lines(x, top + len(lines) * LEADING / 2, lines, fill=MUTED)
        return top + LEADING * max(len(lines) for _x, lines in blocks)

    def columns(self, scale: Scale, series: Sequence[Series], colours: Sequence[str]) -> None:
        pitch, zero = min(self.slot * 0.8 / len(series), 36), scale.at(ZERO)
        room = pitch + 2 if len(series) > 1 else self.slot
        labelled = all(width_of(printed(value)) <= room for value in _known(series))
        for number, (each, colour) in enumerate(zip(series, colours, strict=False)):
            for middle, value in zip(self.middles, each.values, strict=True):
                x, y = middle + pitch * (number - (len(series) - 1) / 2), scale.at(value or ZERO)
                if value:
                    self.canvas.rect(x - pitch * 0.45, min(y, zero), pitch * 0.9, abs(y - zero), colour)
                if labelled or value is None:
                    self.canvas.label(x, [y + 7 if value and value < 0 else y - 6], printed(value))

    def stacks(self, scale: Scale, series: Sequence[Series], colours: Sequence[str]) -> None:
        width = min(self.slot * 0.62, 52)
        for number, middle in enumerate(self.middles):
            reached = {True: ZERO, False: ZERO}
            if all(each.values[number] is None for each in series):
                self.canvas.label(middle, [scale.at(ZERO) - 6], BLANK)
            for each, colour in zip(series, colours, strict=False):
                if not (value := each.values[number]):
                    continue
                start = scale.at(reached[value > 0])
                reached[value > 0] += value
                end = scale.at(reached[value > 0])
                self.canvas.rect(middle - width / 2, min(start, end), width, abs(end - start), colour)
                if abs(end - start) >= SIZE and width_of(printed(value)) <= width:
                    self.canvas.label(middle, [(start + end) / 2], printed(value), ink_on(colour))

    def lines(self, scale: Scale, series: Sequence[Series], colours: Sequence[str]) -> None:
        labelled = all(width_of(printed(value)) < self.slot for value in _known(series))
        for each, colour in zip(series, colours, strict=False):
            for _known_run, run in groupby(enumerate(each.values), lambda point: point[1] is not None):
                points = [(number, value) for number, value in run if value is not None]
                if len(points) > 1:
                    self.canvas.line([(self.middles[n], scale.at(value)) for n, value in points], colour, 1.3)
                for number, value in points:
                    x, y = self.middles[number], scale.at(value)
                    self.canvas.add("circle", cx=x, cy=y, r=2, fill=colour)
                    higher = any((other.values[number] or value) > value for other in series)
                    if labelled:
                        self.canvas.label(x, [y + 8] if higher else [y - 7, y + 8], printed(value), colour)
