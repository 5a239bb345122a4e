"""An analyst's own table, read as a chart. What cannot be drawn is refused, never left out."""

import re
from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from core.refusals import Refusal
from methodologies.engine import NumberError, parse_number
from ratings.exhibits.drawing.canvas import MOST_SERIES
from ratings.exhibits.shapes import Chart, ChartKind, Series

Grid = Sequence[Sequence[str]]

MOST_CATEGORIES = 40
TOTAL = re.compile(r".*(合\s*计|总\s*计|小\s*计)\s*([(（].*)?|(sub-?|grand )?total\b.*", re.IGNORECASE)
SERIAL = re.compile(r"序\s*号|no\.?|#", re.IGNORECASE)
_OF_WHICH = re.compile(r"其中|of which", re.IGNORECASE)
_PERIOD = re.compile(r"(?:FY ?)?((?:19|20)\d\d)(?!\d)[\d\s年月日末度季底一二三四上下半前./QHMEF()（）预测-]*")
_GAPS = {"/", "n/a", "na", "n.a.", "不适用", "无", "未披露"}
_UNIT = re.compile(r"(?:单位|unit)\s*[:：]\s*([^)）]+)|[(（]([^()（）]+)[)）]\s*$", re.IGNORECASE)
_PERCENT = re.compile(r"[%％]")


def read_chart(rows: Grid, kind: ChartKind) -> Chart:
    """Headings are in the first row and column. Periods, wherever they stand, go along the axis."""
    (corner, *heads), *body = _tidied(rows)
    if kind in ("stacked", "pie") or not _are_periods(heads):
        body = _parts(body, kind)
    cells = [[(row[0], head, cell) for head, cell in zip(heads, row[1:], strict=True)] for row in body]
    names, categories = [row[0] for row in body], heads
    if kind == "pie" or not _are_periods(heads):
        names, categories, cells = heads, names, [list(column) for column in zip(*cells, strict=True)]
    order = _oldest_first(categories) if kind != "pie" else range(len(categories))
    amounts: list[Series] = []
    percents: list[Series] = []
    for name, line in zip(names, cells, strict=True):
        series = Series(name, tuple(cell_number(*line[number]) for number in order))
        in_percent = any(_PERCENT.search(text) for text in (name, *(cell[2] for cell in line)))
        if any(value is not None for value in series.values) and not (
            kind in ("stacked", "pie") and TOTAL.fullmatch(name)
        ):
            (percents if in_percent else amounts).append(series)
    found = _UNIT.search(corner)
    unit = (found[1] or found[2]).strip() if found else ""
    return _checked(kind, tuple(categories[number] for number in order), amounts, percents, unit)


def cell_number(row: str, column: str, cell: str) -> Decimal | None:
    try:
        return None if cell.lower() in _GAPS else parse_number(cell, percent=True)
    except NumberError:
        message = _("“%(cell)s” (row “%(row)s”, column “%(column)s”) is not a number, so it cannot be drawn.")
        raise Refusal(message % {"cell": cell[:40], "row": row[:40], "column": column[:40]}) from None


def even_rows(rows: Grid) -> list[list[str]]:
    """Without blank rows and columns, and all of one length."""
    width = max(map(len, rows), default=0)
    padded = [[" ".join(cell.split()) for cell in row] + [""] * (width - len(row)) for row in rows]
    used = [number for number in range(width) if any(row[number] for row in padded)]
    return [[row[number] for number in used] for row in padded if any(row)]


def _tidied(rows: Grid) -> list[list[str]]:
    grid = even_rows(rows)
    # A merged corner repeats in each row of the headings that it spans.
    while len(grid) > 2 and grid[1][0] == grid[0][0]:
        grid[:2] = [[a if a == b else f"{a} {b}".strip() for a, b in zip(*grid[:2], strict=True)]]
    if grid and SERIAL.fullmatch(grid[0][0]):
        grid = [row[1:] if any(row[1:2]) else [row[0], *row[2:]] for row in grid]
    if len(grid) < 2 or len(grid[0]) < 2:
        raise Refusal(
            _("A chart needs headings in the first row and the first column, and figures beside them.")
        )
    return grid


def _parts(body: list[list[str]], kind: ChartKind) -> list[list[str]]:
    """A total would dwarf its parts, and in a stack an “of which” would count twice."""
    adds_up = kind in ("stacked", "pie")
    parts = [row for row in body if not (TOTAL.fullmatch(row[0]) or (adds_up and _OF_WHICH.match(row[0])))]
    return parts or body


def _are_periods(names: Sequence[str]) -> bool:
    periods = [name for name in names if _PERIOD.fullmatch(name)]
    return len(periods) * 2 > len(names)


def _oldest_first(names: Sequence[str]) -> Sequence[int]:
    """Chinese tables often put the latest period first; an axis never does."""
    years = [int(found[1]) for name in names if (found := _PERIOD.fullmatch(name))]
    order = range(len(names))
    return order[::-1] if len(years) == len(names) and years[0] > years[-1] else order


def _checked(
    kind: ChartKind, categories: tuple[str, ...], amounts: list[Series], percents: list[Series], unit: str
) -> Chart:
    if not amounts:
        amounts, percents, unit = percents, [], "%"
    if not amounts:
        raise Refusal(_("The table has no figures to draw."))
    if kind == "pie":
        dated = [each for each in amounts if _PERIOD.match(each.name)]
        shown = max(dated, key=lambda each: re.findall(r"\d{4}", each.name)[0]) if dated else amounts[0]
        if any(value and value < 0 for value in shown.values) or not any(shown.values):
            raise Refusal(
                _("Shares cannot be drawn of negative figures, or of nothing. Choose bars instead.")
            )
        amounts, percents = [shown], []
    if kind == "bars" and percents:
        raise Refusal(_("Bars cannot show amounts and percentages together. Choose columns instead."))
    most = MOST_SERIES if kind == "pie" else MOST_CATEGORIES
    if len(categories) > most or len(amounts) + len(percents) > MOST_SERIES:
        message = _("This chart has room for %(series)s series of %(points)s figures. Shorten the table.")
        raise Refusal(message % {"series": 1 if kind == "pie" else MOST_SERIES, "points": most})
    return Chart(kind, categories, tuple(amounts), unit, tuple(percents), "%" if percents else "")
