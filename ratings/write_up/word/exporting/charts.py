"""Native charts, which Word can restyle and edit. A chart's part is the same in a workbook and a document."""

import re
from collections.abc import Sequence
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from xlsxwriter import Workbook

from ratings.exhibits.drawing.canvas import AXIS, INK, RULE, Canvas, ink_on
from ratings.exhibits.shapes import Chart, Series
from ratings.write_up.word.exporting.markup import writable

KINDS = {
    "columns": {"type": "column"},
    "stacked": {"type": "column", "subtype": "stacked"},
    "lines": {"type": "line"},
    "bars": {"type": "bar"},
    "pie": {"type": "pie"},
}
FONT = {"size": 8, "bold": False, "color": INK}
# More labels than these would cover each other.
MOST_LABELS = 16
_SHOWN = ("LegendKey", "Val", "CatName", "SerName", "Percent", "BubbleSize")
# XlsxWriter leaves out what Excel 2007 assumed. Word and LibreOffice assume the opposite.
_SPELT_OUT = {
    "(<c:lang [^>]*>)(?!<c:roundedCorners)": r'\1<c:roundedCorners val="0"/>',
    "(<c:grouping [^>]*>)": r'\1<c:varyColors val="0"/>',
    "(</a:solidFill></c:spPr>)(?=<c:dLbls>|<c:cat>)": r'\1<c:invertIfNegative val="0"/>',
    '<c:showVal val="1"/>': "".join(f'<c:show{name} val="{name == "Val":d}"/>' for name in _SHOWN),
    "(</c:scaling>)(?!<c:delete)": r'\1<c:delete val="0"/>',
    "(?=<c:tickLblPos)": '<c:majorTickMark val="none"/><c:minorTickMark val="none"/>',
    "(<c:layout/>)(?=</c:title>|<c:txPr>)": r'\1<c:overlay val="0"/>',
    "(<c:plotVisOnly [^>]*>)": r'\1<c:dispBlanksAs val="gap"/>',
    "</c:val>(?=</c:ser>(?:(?!</c:barChart>).)*</c:lineChart>)": '</c:val><c:smooth val="0"/>',
    # The workbook is the only part that the chart links to.
    "<c:printSettings>.*</c:printSettings>": '<c:externalData r:id="rId1">'
    '<c:autoUpdate val="0"/></c:externalData>',
}


def chart_parts(chart: Chart, colour: str) -> tuple[bytes, bytes]:
    """The chart's XML, and the workbook that holds its figures."""
    with ZipFile(BytesIO(_workbook(chart, Canvas(colour)))) as drawn:
        part = drawn.read("xl/charts/chart1.xml").decode()
    for pattern, spelt_out in _SPELT_OUT.items():
        part = re.sub(pattern, spelt_out, part, flags=re.DOTALL)
    return part.encode(), _workbook(chart, None)


def _workbook(chart: Chart, palette: Canvas | None) -> bytes:
    with Workbook(file := BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet("Sheet1")
        for row, category in enumerate(chart.categories, start=1):
            sheet.write_string(row, 0, writable(category))
        for column, series in enumerate((*chart.series, *chart.ratios), start=1):
            sheet.write_string(0, column, writable(series.name))
            for row, figure in enumerate(series.values, start=1):
                if figure is not None:
                    sheet.write_number(row, column, figure)
        if palette:
            sheet.insert_chart(0, 0, _drawn(book, chart, palette))
    return file.getvalue()


def _drawn(book: Any, chart: Chart, palette: Canvas) -> Any:
    drawn = book.add_chart(KINDS[chart.kind])
    for number in range(len(chart.series)):
        drawn.add_series(_series(chart, number, chart.kind, palette))
    axis = {"num_font": FONT, "name_font": FONT, "line": {"color": AXIS}}
    if chart.ratios:
        over = book.add_chart(KINDS["lines"])
        for number in range(len(chart.series), len(chart.series) + len(chart.ratios)):
            over.add_series(_series(chart, number, "lines", palette) | {"y2_axis": True, "data_labels": None})
        over.set_y2_axis(axis | {"name": _title(chart.ratio_unit)})
        drawn.combine(over)
    grid = {"visible": True, "line": {"color": RULE}}
    figures = axis | {"name": _title(chart.unit), "major_gridlines": grid, "num_format": "General"}
    names = axis | {"label_position": "low", "reverse": chart.kind == "bars"}
    drawn.set_x_axis(figures if chart.kind == "bars" else names)
    drawn.set_y_axis(names if chart.kind == "bars" else figures)
    drawn.set_title(
        {"name": _title(chart.unit), "name_font": FONT}
        if chart.kind == "pie" and chart.unit
        else {"none": True}
    )
    drawn.set_legend({"position": "right" if chart.kind == "pie" else "bottom", "font": FONT})
    drawn.set_chartarea({"border": {"none": True}})
    return drawn


def _title(unit: str) -> str | None:
    """After a space, XlsxWriter cannot take it for a formula."""
    return f" {writable(unit)}" if unit else None


def _series(chart: Chart, number: int, kind: str, palette: Canvas) -> dict[str, Any]:
    everything, count, colour = (*chart.series, *chart.ratios), len(chart.categories), palette.colour(number)
    ink = ink_on(colour) if kind == "stacked" else INK
    labels = {"value": True, "font": FONT | {"color": ink}, "num_format": _format(everything)}
    options: dict[str, Any] = {
        "name": ["Sheet1", 0, number + 1],
        "categories": ["Sheet1", 1, 0, count, 0],
        "values": ["Sheet1", 1, number + 1, count, number + 1],
        "data_labels": labels
        if count * len(chart.series) <= MOST_LABELS or kind in ("pie", "bars")
        else None,
    }
    if kind == "pie":
        labels["position"] = "outside_end"
        return options | {"points": [{"fill": {"color": palette.colour(n)}} for n in range(count)]}
    if kind == "lines":
        labels["position"] = "above"
        dot = {"type": "circle", "size": 4, "fill": {"color": colour}, "border": {"color": colour}}
        return options | {"line": {"color": colour, "width": 1.5}, "marker": dot}
    return options | {"fill": {"color": colour}, "gap": 80}


def _format(series: Sequence[Series]) -> str:
    places = (len(f"{n:f}".partition(".")[2]) for each in series for n in each.values if n is not None)
    return f"#,##0.{'0' * max(places, default=0)}".rstrip(".")
