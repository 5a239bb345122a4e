"""The words and rules of a PDF page that has text."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import pypdfium2
import pypdfium2.raw as pdfium

from ratings.statements.reader.filings.pages.layout import (
    Box,
    Print,
    Region,
    Word,
    around,
    in_lines,
    squeezed,
)

_THIN = 2.5  # Points. A thicker shape is shading, not a rule.
_FINE = 100_000
# A narrow space parts two amounts or two headings, but not 2025 from 年.
_BETWEEN_CELLS = re.compile(
    r"(?<=[\d)]) (?=[-(\d])|(?<=-) (?=-)|(?<=[年日度末额数]) (?=\d{4}|[期本上年][末初期年])|\t"
)


def print_of(page: pypdfium2.PdfPage) -> Print:
    letters, turns = _letters(page.get_textpage())
    across, down = [], []
    for bounds in _strokes(page):
        box = _upright(bounds, turns)
        if box.height <= _THIN < box.right - box.left:
            across.append(box)
        elif box.right - box.left <= _THIN < box.height:
            down.append(box)
    whole = _upright(page.get_bbox(), turns)
    words = [word for line in in_lines(letters, slack=0.35) for word in _words(line, down)]

    def region_of(box: Box) -> Region:
        corners = [_shown(page, *_turn(x, -y, -turns)) for x, y in (box[:2], box[2:])]
        (left, right), (top, bottom) = (sorted(pair) for pair in zip(*corners, strict=True))
        return left, top, right, bottom

    return Print(words, across, down, whole.right - whole.left, region_of, _hides_its_text(page))


def picture_share(page: pypdfium2.PdfPage) -> float:
    """How much of the page is covered by pictures."""
    kinds = (
        pdfium.FPDFPageObj_GetType(pdfium.FPDFPage_GetObject(page.raw, at))
        for at in range(pdfium.FPDFPage_CountObjects(page))
    )
    if not {pdfium.FPDF_PAGEOBJ_IMAGE, pdfium.FPDF_PAGEOBJ_FORM} & set(
        kinds
    ):  # Far quicker than listing them.
        return 0
    width, height = page.get_size()
    bounds = (_bounds(picture) for picture in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE], max_depth=4))
    return float(
        sum((right - left) * (top - bottom) for left, bottom, right, top in bounds) / max(width * height, 1)
    )


def _hides_its_text(page: pypdfium2.PdfPage) -> bool:
    """A scanner's own OCR lies unseen over or under its picture, and is no surer than ours."""
    if picture_share(page) < 0.6:
        return False
    drawn = list(page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE, pdfium.FPDF_PAGEOBJ_TEXT], max_depth=4))
    modes = [pdfium.FPDFTextObj_GetTextRenderMode(one) for one in drawn]
    unseen = modes.count(pdfium.FPDF_TEXTRENDERMODE_INVISIBLE)
    return bool(unseen * 2 > len(drawn) or drawn[-1].type == pdfium.FPDF_PAGEOBJ_IMAGE)


def _turn(x: float, y: float, turns: int) -> tuple[float, float]:
    return ((x, y), (-y, x), (-x, -y), (y, -x))[turns % 4]


def _upright(bounds: tuple[float, ...], turns: int) -> Box:
    (x0, y0), (x1, y1) = _turn(bounds[0], bounds[1], turns), _turn(bounds[2], bounds[3], turns)
    return Box(min(x0, x1), -max(y0, y1), max(x0, x1), -min(y0, y1))


def _shown(page: pypdfium2.PdfPage, x: float, y: float) -> tuple[float, float]:
    across, down = ctypes.c_int(), ctypes.c_int()
    pdfium.FPDF_PageToDevice(page, 0, 0, _FINE, _FINE, 0, x, y, across, down)
    return round(across.value / _FINE, 4), round(down.value / _FINE, 4)


def _letters(text: pypdfium2.PdfTextPage) -> tuple[list[Word], int]:
    """Those that run the way most do, which leaves out a slanting watermark."""
    found, rectangle, handle = [], pdfium.FS_RECTF(), text.raw
    for index in range(text.count_chars()):
        code = pdfium.FPDFText_GetUnicode(handle, index)
        letter = "-" if code in (2, 0xFFFE) else chr(code)  # PDFium's marks for a hyphen that ends a line.
        if letter.isprintable() and not letter.isspace():
            pdfium.FPDFText_GetLooseCharBox(handle, index, rectangle)
            quarters = pdfium.FPDFText_GetCharAngle(handle, index) / (math.pi / 2)
            if abs(quarters - round(quarters)) < 0.25:  # Italics lean a little.
                bounds = (rectangle.left, rectangle.bottom, rectangle.right, rectangle.top)
                found.append((letter, bounds, round(quarters) % 4))
    turns = Counter(way for _letter, _bounds, way in found).most_common(1)[0][0] if found else 0
    letters: list[Word] = []
    for letter, bounds, way in found:
        box = _upright(bounds, turns)
        if way == turns and not (letters and _is_footnote_mark(box, letters[-1].box)):
            letters.append(Word(letter, box))
    return letters, turns


def _is_footnote_mark(box: Box, before: Box) -> bool:
    follows = -1 < box.left - before.right < 2 * before.height and before.top < box.bottom
    return follows and box.height < 0.75 * before.height and box.bottom < before.bottom - before.height / 4


def _words(line: list[Word], down: list[Box]) -> Iterator[Word]:
    rules = [rule.x for rule in down if rule.top <= line[0].box.y <= rule.bottom]
    text, boxes = line[0].text, [line[0].box]
    for before, letter in pairwise(line):
        gap = (letter.box.left - before.box.right) / max(min(letter.box.height, before.box.height), 1)
        if letter.text == before.text and letter.box.left < (before.box.left + before.box.x) / 2:
            continue  # Printed twice, for bold.
        if gap > 0.8 or any(before.box.x < rule <= letter.box.x for rule in rules):
            text, boxes = text + "\t", [*boxes, letter.box]
        elif gap > 0.18:
            text, boxes = text + " ", [*boxes, letter.box]
        text, boxes = text + letter.text, [*boxes, letter.box]
    start = 0
    for end in [*(match.start() for match in _BETWEEN_CELLS.finditer(text)), len(text)]:
        if word := squeezed(text[start:end]):
            yield Word(word, around(boxes[start:end]))
        start = end + 1


def _placed(drawn: pypdfium2.PdfObject) -> pypdfium2.PdfMatrix:
    """From the space of the form that holds it to that of the page."""
    matrix = pypdfium2.PdfMatrix()
    while drawn := drawn.container:
        matrix = matrix.multiply(drawn.get_matrix())
    return matrix


def _bounds(drawn: pypdfium2.PdfObject) -> tuple[float, ...]:
    bounds = drawn.get_bounds()
    return tuple(_placed(drawn).on_rect(*bounds) if drawn.container else bounds)


def _strokes(page: pypdfium2.PdfPage) -> Iterator[tuple[float, ...]]:
    """The bounds of each thin shape, and of each straight piece of an outline."""
    fill, stroked, x, y = ctypes.c_int(), ctypes.c_int(), ctypes.c_float(), ctypes.c_float()
    for path in page.get_objects([pdfium.FPDF_PAGEOBJ_PATH], max_depth=4):
        left, bottom, right, top = bounds = _bounds(path)
        if min(right - left, top - bottom) <= _THIN:
            yield bounds
            continue
        pdfium.FPDFPath_GetDrawMode(path, fill, stroked)
        count = pdfium.FPDFPath_CountSegments(path)
        if not stroked.value and count <= 5:
            continue
        matrix = path.get_matrix().multiply(_placed(path))
        shapes: list[list[tuple[float, float]]] = []
        for index in range(min(count, 20_000)):
            segment = pdfium.FPDFPath_GetPathSegment(path, index)
            pdfium.FPDFPathSegment_GetPoint(segment, x, y)
            if not shapes or pdfium.FPDFPathSegment_GetType(segment) == pdfium.FPDF_SEGMENT_MOVETO:
                shapes.append([])
            shapes[-1].append(matrix.on_point(x.value, y.value))
        for points in shapes:
            if stroked.value:
                yield from ((*start, *end) for start, end in pairwise(points))
            else:
                xs, ys = zip(*points, strict=True)
                yield min(xs), min(ys), max(xs), max(ys)
