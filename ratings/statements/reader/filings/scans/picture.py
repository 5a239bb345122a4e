"""A scanned page made ready to read: seals faded, upright, level, and its rules found and rubbed out."""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

Pixels = Any  # A grey image, as OpenCV takes it.
Rectangle = tuple[int, int, int, int]  # Left, top, right, bottom.
_MOST_SKEW = 4.0  # Degrees.


@dataclass
class Picture:
    pixels: Pixels
    turns: int  # Quarter turns anticlockwise, made before levelling.
    skew: float  # Degrees anticlockwise.
    across: list[Rectangle]
    down: list[Rectangle]


def without_seals(blue_green_red: Pixels) -> Pixels:
    """Red or blue ink is bright in its own channel, and print is dark in all."""
    return cv2.max(blue_green_red[:, :, 2], blue_green_red[:, :, 0])


def lies_sideways(grey: Pixels) -> bool:
    """Characters run together along their lines sooner than across them."""
    ink = _ink(cv2.resize(grey, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA))
    for shape in ((1, 40), (40, 1)):
        ink = cv2.subtract(ink, cv2.dilate(_opened(ink, shape), np.ones((3, 3), np.uint8)))

    def in_runs(across: bool) -> int:
        joined = cv2.morphologyEx(ink, cv2.MORPH_CLOSE, np.ones((1, 6) if across else (6, 1), np.uint8))
        shapes = (_size(box) if across else _size(box)[::-1] for box in _blots(joined))
        return sum(length for length, depth in shapes if depth > 4 and length > 3 * depth)

    return in_runs(across=False) > in_runs(across=True)


def prepare(grey: Pixels, turns: int) -> Picture:
    upright = np.ascontiguousarray(np.rot90(grey, turns))
    skew = _skew(upright)
    level = _turned(upright, skew, 255)
    ink, side = _ink(level), max(level.shape)
    across, down = _opened(ink, (1, side // 30)), _opened(ink, (side // 45, 1))
    level[cv2.dilate(cv2.max(across, down), np.ones((3, 3), np.uint8)) > 0] = 255
    return Picture(level, turns, skew, _blots(across), _blots(down))


def lone_phrases(picture: Picture) -> list[Rectangle]:
    """Short runs of print with a line to themselves: titles, headings, and captions with no figure."""
    height, width = picture.pixels.shape
    # What is left of a seal is paler than print, and would join the title to it.
    dark = cv2.min(_ink(picture.pixels), cv2.threshold(picture.pixels, 130, 255, cv2.THRESH_BINARY_INV)[1])
    joined = cv2.morphologyEx(dark, cv2.MORPH_CLOSE, np.ones((3, width // 30), np.uint8))
    runs = [box for box in _blots(joined) if height / 200 < _size(box)[1] < height / 20 < 2 * _size(box)[0]]

    def alone(box: Rectangle) -> bool:
        middle = (box[1] + box[3]) / 2
        return box[1] < height / 6 or not any(other != box and other[1] < middle < other[3] for other in runs)

    short = [box for box in runs if 2 < _size(box)[0] / _size(box)[1] < 26 and alone(box)]
    return sorted(short, key=lambda box: box[1])


def _size(box: Rectangle) -> tuple[int, int]:
    return box[2] - box[0], box[3] - box[1]


def _ink(grey: Pixels) -> Pixels:
    return cv2.adaptiveThreshold(grey, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, 31, 25)


def _opened(ink: Pixels, shape: tuple[int, int]) -> Pixels:
    return cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(shape, np.uint8))


def _blots(ink: Pixels) -> list[Rectangle]:
    stats = cv2.connectedComponentsWithStats(ink)[2]
    return [(x, y, x + width, y + height) for x, y, width, height, _area in stats[1:].tolist()]


def _turned(grey: Pixels, degrees: float, border: int) -> Pixels:
    height, width = grey.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    return cv2.warpAffine(grey, matrix, (width, height), flags=cv2.INTER_CUBIC, borderValue=(border,))


def _skew(grey: Pixels) -> float:
    """The angle at which the ink falls most sharply into lines."""
    ys, xs = np.nonzero(_ink(grey)[:, ::4])

    def sharpness(degrees: float) -> float:
        heights = ys - xs * 4 * np.tan(np.radians(degrees)) + grey.shape[1]
        return float(np.square(np.bincount(heights.astype(np.int64)).astype(np.float64)).sum())

    if not len(ys):
        return 0.0
    rough = max(np.arange(-_MOST_SKEW, _MOST_SKEW, 0.2).tolist(), key=sharpness)
    return round(float(max(np.arange(rough - 0.2, rough + 0.2, 0.02).tolist(), key=sharpness)), 2)
