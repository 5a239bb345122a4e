"""An ownership chart as a group of Word shapes, traced from the SVG that the report prints."""

import re
from xml.etree.ElementTree import Element, fromstring

from django.utils.safestring import SafeString

from ratings.exhibits.drawing import draw
from ratings.exhibits.drawing.canvas import SIZE, WIDTH, width_of
from ratings.exhibits.shapes import Ownership
from ratings.write_up.word.exporting.markup import emu, joined, xml

GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
_RECTANGLE = SafeString('<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>')
Frame = tuple[float, float, float, float]


def ownership_shapes(chart: Ownership, colour: str) -> tuple[SafeString, float]:
    """The group, and its height."""
    svg = fromstring(draw(chart, colour))
    height = float(svg.attrib["height"].removesuffix("pt"))
    shapes = {"rect": _rectangle, "path": _path, "text": _text}
    traced = joined(shapes[tag](e) for e in svg.iter() if (tag := e.tag.rpartition("}")[2]) in shapes)
    group = xml(
        '<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{0}" cy="{1}"/>'
        '<a:chOff x="0" y="0"/><a:chExt cx="{0}" cy="{1}"/></a:xfrm></wpg:grpSpPr>{2}</wpg:wgp>',
        *(emu(WIDTH), emu(height), joined([_shape((0, 0, WIDTH, height), _RECTANGLE, Element("")), traced])),
    )
    return group, height


def _shape(frame: Frame, geometry: SafeString, paint: Element, text: str = "") -> SafeString:
    fill, stroke = (
        xml('<a:solidFill><a:srgbClr val="{}"/></a:solidFill>', colour[1:])
        if (colour := paint.get(name, "")).startswith("#")
        else xml("<a:noFill/>")
        for name in ("fill", "stroke")
    )
    return xml(
        '<wps:wsp><wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="{}" y="{}"/><a:ext cx="{}" cy="{}"/></a:xfrm>'
        '{}{}<a:ln w="8000">{}</a:ln></wps:spPr>{}'
        '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"/></wps:wsp>',
        *(*map(emu, frame), geometry, fill, stroke, text),
    )


def _rectangle(rect: Element) -> SafeString:
    x, y, width, height = (float(rect.attrib[name]) for name in ("x", "y", "width", "height"))
    return _shape((x, y, width, height), _RECTANGLE, rect)


def _path(path: Element) -> SafeString:
    points = [(0.0, 0.0)]
    for command, written in re.findall(r"([MLlh])([^A-Za-z]+)", path.attrib["d"]):
        x, y, *_rest = (*map(float, written.split()), 0)
        points.append((x, y) if command.isupper() else (points[-1][0] + x, points[-1][1] + y))
    across, down = zip(*points[1:], strict=True)
    left, top = min(across), min(down)
    width, height = max(max(across) - left, 0.1), max(max(down) - top, 0.1)
    steps = joined(
        xml('<a:{0}><a:pt x="{1}" y="{2}"/></a:{0}>', "lnTo" if n else "moveTo", emu(x - left), emu(y - top))
        for n, (x, y) in enumerate(points[1:])
    )
    geometry = xml(
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>'
        '<a:pathLst><a:path w="{}" h="{}">{}{}</a:path></a:pathLst></a:custGeom>',
        *(emu(width), emu(height), steps, xml("<a:close/>" if path.attrib["d"].endswith("z") else "")),
    )
    return _shape((left, top, width, height), geometry, path)


def _text(text: Element) -> SafeString:
    words, x = text.text or "", float(text.attrib["x"])
    width = min(width_of(words) + 12, 2 * x, 2 * (WIDTH - x))
    box = xml(
        '<wps:txbx><w:txbxContent><w:p><w:pPr><w:pStyle w:val="ChartText"/></w:pPr><w:r><w:rPr>'
        '<w:color w:val="{}"/></w:rPr><w:t xml:space="preserve">{}</w:t></w:r></w:p>'
        "</w:txbxContent></wps:txbx>",
        *(text.attrib["fill"][1:], words),
    )
    frame = (x - width / 2, float(text.attrib["y"]) - SIZE * 0.36 - 6, width, 12)
    return _shape(frame, _RECTANGLE, Element(""), box)
