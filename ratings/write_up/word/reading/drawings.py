"""Pictures, native charts, text boxes and embedded objects in a .docx."""

import re
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from decimal import Decimal, InvalidOperation
from xml.etree.ElementTree import Element

from ratings.write_up.word.reading.package import Package, all_text, is_on, value
from ratings.write_up.word.reading.pictures import Crop, picture
from ratings.write_up.word.reading.pieces import Block, Box, Chart, Loss, Piece, whole

EMU_A_POINT = 12_700
MOST_POINTS, MOST_SERIES = 499, 39


class Drawings:
    def __init__(self, package: Package, part: str, blocks: Callable[[Element], list[Block]]) -> None:
        self.package, self.part, self.blocks = package, part, blocks

    def read(self, drawing: Element) -> list[Piece]:
        if drawing.tag == "object" or drawing.find("OLEObject") is not None:
            program = next((each.get("ProgID", "") for each in drawing.iter("OLEObject")), "")
            return [Loss("equation") if program.startswith("Equation") else Loss("object", program)]
        if any(is_on(each.get("hidden")) for each in drawing.findall("*/docPr")):
            return [Loss("hidden", all_text(drawing) or "…")]
        extent = drawing.find("*/extent")
        width = 0 if extent is None else whole(extent.get("cx")) / EMU_A_POINT
        found = list(self._parts(drawing, width))
        boxes = [piece for piece in found if isinstance(piece, Box)]
        others: list[Piece] = [piece for piece in found if not isinstance(piece, Box)]
        if boxes or not others:
            return [*others, Box([block for box in boxes for block in box.blocks])]
        return others

    def _parts(self, element: Element, width: float) -> Iterator[Piece]:
        blip, image = element.find("blipFill/blip"), element.find("imagedata")
        if blip is not None:
            edges, turn = (
                next((each.attrib for each in element.iter(tag)), {}) for tag in ("srcRect", "xfrm")
            )
            crop = tuple(_share(edges.get(side, "")) for side in "ltrb")
            flips = "".join(way for way in "HV" if is_on(turn.get(f"flip{way}")))
            yield self._picture(blip.get("r:embed"), width, crop, whole(turn.get("rot")) / 60_000, flips)
        elif image is not None and (image.get("r:id") or image.get("r:href") or image.get("src")):
            points = re.search(r"\bwidth:([\d.]+)pt", element.get("style", ""))
            crop = tuple(
                _fraction(image.get(f"crop{side}", "")) for side in ("left", "top", "right", "bottom")
            )
            yield self._picture(image.get("r:id"), whole(points[1]) if points else 0, crop)
        if element.tag == "txbxContent":
            yield Box(self.blocks(element))
        elif element.tag == "chart":
            yield read_chart(self.package.xml(self.package.target(self.part, element.get("r:id"))))
        elif element.tag == "relIds":
            diagram = self.package.xml(self.package.target(self.part, element.get("r:dm")))
            yield Loss("diagram", " ".join(filter(None, map(all_text, diagram.iter("p")))))
        elif element.tag == "textpath" and element.get("string"):
            yield Loss("drawing", element.get("string", ""))
        elif element.tag != "Fallback":
            if element.tag == "wsp" and element.find("txbx") is None:
                yield Box([])
            for child in element:
                yield from self._parts(child, width)

    def _picture(
        self, identifier: str | None, width: float, crop: Crop, degrees: float = 0, flips: str = ""
    ) -> Piece:
        name = self.package.target(self.part, identifier)
        return picture(self.package.read(name), width, crop, degrees, flips) if name else Loss("linked")


def _share(written: str) -> float:
    return whole(written[:-1]) / 100 if written.endswith("%") else whole(written) / 100_000


def _fraction(written: str) -> float:
    if written.endswith("f"):
        return whole(written[:-1]) / 65_536
    return float(written) if re.fullmatch(r"\d*\.\d+", written) else 0


def read_chart(space: Element) -> Chart | Loss:
    """From the values that the chart keeps for itself. Its workbook is never opened."""
    title = " ".join(filter(None, map(all_text, space.iter("title"))))
    series = space.findall("chart/plotArea/*/ser")
    columns = [_points(each.find("val")) for each in series]
    length = max((max(column, default=-1) + 1 for column in columns), default=0)
    if not 0 < length <= MOST_POINTS or len(series) > MOST_SERIES or not any(columns):
        return Loss("chart_lost", title)
    labels = [_points(each.find("cat")) for each in series]
    categories = max(labels, key=len)
    if any(own.items() - categories.items() for own in labels):
        return Loss("chart_lost", title)  # One table would put figures against the wrong category.
    names = [" ".join(name.text or "" for name in each.findall("tx//v")) for each in series]
    length = max(length, min(max(categories, default=0) + 1, MOST_POINTS))
    rows = [[categories.get(n, ""), *(column.get(n, "") for column in columns)] for n in range(length)]
    return Chart([["", *names], *rows], title)


def _points(source: Element | None) -> dict[int, str]:
    if source is None:
        return {}
    form, points = source.findtext(".//formatCode"), dict[int, str]()
    for point in source.iter("pt"):
        place, written = whole(point.get("idx")), point.findtext("v", "")
        shown = written if form is None else _formatted(written, point.get("formatCode", form))
        points[place] = f"{shown} {points.get(place, '')}".strip()  # Categories may have several levels.
    return points if whole(value(source, ".//ptCount")) <= MOST_POINTS else {}


def _formatted(written: str, form: str) -> str:
    form = re.sub(r'"[^"]*"|\\.|\[[^]]*]', "", form)
    try:
        number = Decimal(f"{Decimal(written):.15g}")
        if not number.is_finite() or abs(number.adjusted()) > 30:
            return ""
        if re.search("[yd]", form, re.IGNORECASE) and form.lower() != "standard":
            return (date(1899, 12, 30) + timedelta(days=int(number))).isoformat()
    except (InvalidOperation, OverflowError):
        return written
    return f"{(number * 100).normalize():f}%" if "%" in form else f"{number.normalize():f}"
