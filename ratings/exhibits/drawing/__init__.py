"""Charts as inline SVG. Floats only place the marks: every printed figure is the exhibit's own."""

from django.utils.safestring import SafeString

from ratings.exhibits.drawing.canvas import Canvas
from ratings.exhibits.drawing.columns import draw_columns
from ratings.exhibits.drawing.ownership import draw_ownership
from ratings.exhibits.drawing.shares import draw_bars, draw_pie
from ratings.exhibits.shapes import Chart, Ownership, Stake, printed


def draw(chart: Chart | Ownership, colour: str | None = None) -> SafeString:
    canvas = Canvas(colour)
    if isinstance(chart, Ownership):
        stakes = _spoken((*chart.holders, *chart.subsidiaries))
        return canvas.svg(draw_ownership(canvas, chart), f"{chart.issuer}: {stakes}")
    height = {"bars": draw_bars, "pie": draw_pie}.get(chart.kind, draw_columns)(canvas, chart)
    spoken = (
        f"{series.name}: "
        + ", ".join(f"{name} {printed(n)}" for name, n in zip(chart.categories, series.values, strict=True))
        for series in (*chart.series, *chart.ratios)
    )
    return canvas.svg(height, "; ".join(spoken))


def _spoken(stakes: tuple[Stake, ...]) -> str:
    return ", ".join(
        stake.name
        + ("" if stake.percent is None else f" {printed(stake.percent)}%")
        + (f" ({_spoken(stake.beyond)})" if stake.beyond else "")
        for stake in stakes
    )
