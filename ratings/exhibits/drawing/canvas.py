"""An SVG as wide as the report's text, in points. The pages' policy allows attributes, not styles."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from django.utils.safestring import SafeString

WIDTH, SIZE, LEADING = 483, 7.5, 9.5
INK, MUTED, RULE, AXIS, WHITE = "#1c2733", "#566370", "#e1e6eb", "#8793a0", "#ffffff"
HOUSE = "#16324f"
# After the agency's own colour. Neighbours differ in lightness, so that a grey print still parts them.
COLOURS = (
    *("#7fa6cc", "#a67c2e", "#c9d3dd", "#3d7a6b", "#e3c58a", "#8c4a55"),
    *("#a9c9b8", "#5b5f97", "#d9a08c", "#66737f", "#c3b5d9"),
)
MOST_SERIES = len(COLOURS) + 1

Box = tuple[float, float, float, float]


def width_of(text: str, size: float = SIZE) -> float:
    """An estimate that errs wide, since the reader's font is not known."""

    def ems(character: str) -> float:
        if unicodedata.east_asian_width(character) in "WFA":
            return 1
        return 0.3 if character in " .,:;'()il" else 0.7 if character.isupper() else 0.58

    return size * sum(map(ems, text))


def wrapped(text: str, width: float, most: int) -> list[str]:
    """At most `most` lines. Words and numbers stay whole where they fit; an ellipsis marks a cut."""
    lines = [""]
    for word in re.findall(r"[(（]?(?:[!-~]+[年月日]?|\S)[)）、，]?\s*", " ".join(text.split())):
        for piece in [word] if width_of(word.rstrip()) <= width else word:
            if lines[-1] and width_of(lines[-1] + piece.rstrip()) > width:
                lines.append("")
            lines[-1] += piece
    lines = [line.strip() for line in lines]
    return lines if len(lines) <= most else [*lines[: most - 1], lines[most - 1][:-1] + "…"]


def ink_on(fill: str) -> str:
    red, green, blue = (int(fill[at : at + 2], 16) for at in (1, 3, 5))
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else WHITE


class Canvas:
    def __init__(self, colour: str | None) -> None:
        self.house = colour if colour and re.fullmatch(r"#[0-9a-fA-F]{6}", colour) else HOUSE
        self._marks: list[Element] = []
        self._texts = Element("g")
        self._taken: list[Box] = []

    def colour(self, number: int) -> str:
        return (self.house, *COLOURS)[number % MOST_SERIES]

    def add(self, tag: str, **attributes: str | float) -> None:
        self._marks.append(Element(tag, _written(attributes)))

    def rect(self, x: float, y: float, width: float, height: float, fill: str, **more: str | float) -> None:
        self.add("rect", x=x, y=y, width=width, height=height, fill=fill, **more)

    def line(self, points: Iterable[tuple[float, float]], stroke: str, width: float = 0.5) -> None:
        path = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
        self.add("path", d=path, fill="none", stroke=stroke, stroke_width=width)

    def text(self, x: float, y: float, text: str, anchor: str = "middle", fill: str = INK) -> None:
        """`y` is the middle of the line."""
        attributes = _written({"x": x, "y": y + SIZE * 0.36, "text_anchor": anchor, "fill": fill})
        SubElement(self._texts, "text", attributes).text = text

    def lines(
        self, x: float, y: float, lines: Sequence[str], anchor: str = "middle", fill: str = INK
    ) -> None:
        """`y` is the middle of the block."""
        for number, line in enumerate(lines):
            self.text(x, y + (number - (len(lines) - 1) / 2) * LEADING, line, anchor, fill)

    def label(self, x: float, heights: Iterable[float], text: str, fill: str = INK) -> None:
        """At the first height that no other label has taken. Without one, the axis has to do."""
        half = width_of(text) / 2
        for y in heights:
            box = (x - half, y - SIZE / 2, x + half, y + SIZE / 2)
            if not any(_overlap(box, other) for other in self._taken):
                self._taken.append(box)
                self.text(x, y, text, fill=fill)
                return

    def legend(self, top: float, entries: Sequence[tuple[str, str, bool]]) -> float:
        """Each name, its colour, and whether it is a line, in centred rows. Returns the bottom."""
        rows: list[list[tuple[str, str, bool, float]]] = [[]]
        for name, colour, is_line in entries:
            [short] = wrapped(name, WIDTH - 40, 1)
            width = width_of(short) + 26
            if sum(entry[3] for entry in rows[-1]) + width > WIDTH:
                rows.append([])
            rows[-1].append((short, colour, is_line, width))
        for number, row in enumerate(rows):
            x, y = (WIDTH - sum(entry[3] for entry in row) + 12) / 2, top + 6 + number * 12
            for name, colour, is_line, width in row:
                if is_line:
                    self.line([(x - 1, y), (x + 11, y)], colour, 1.3)
                    self.add("circle", cx=x + 5, cy=y, r=2, fill=colour)
                else:
                    self.rect(x + 2, y - 3.5, 7, 7, colour)
                self.text(x + 14, y, name, "start")
                x += width
        return top + 12 * len(rows)

    def svg(self, height: float, spoken: str) -> SafeString:
        attributes: dict[str, str | float] = {
            "xmlns": "http://www.w3.org/2000/svg",
            "class": "exhibit-chart",
            "viewBox": f"0 0 {WIDTH} {round(height) + 2}",
            "width": f"{WIDTH}pt",
            "height": f"{round(height) + 2}pt",
            "font_family": "Noto Sans CJK SC, PingFang SC, Microsoft YaHei, sans-serif",
            "font_size": SIZE,
            "role": "img",
            "aria_label": spoken,
        }
        root = Element("svg", _written(attributes))
        root.extend([*self._marks, self._texts])
        # ElementTree escapes every text and attribute.
        return SafeString(tostring(root, "unicode"))


def _written(attributes: dict[str, str | float]) -> dict[str, str]:
    return {
        name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 2):g}"
        for name, value in attributes.items()
    }


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
