"""Small pieces of WordprocessingML. Only `SafeString`s pass as markup: all other text is escaped."""

import re
from collections.abc import Iterable

from django.utils.html import escape
from django.utils.safestring import SafeString

# XML cannot hold these even as references.
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MARKS = {
    "bold": "<w:b/>",
    "italic": "<w:i/>",
    "subscript": '<w:vertAlign w:val="subscript"/>',
    "superscript": '<w:vertAlign w:val="superscript"/>',
}
# A4 within its margins, in points.
TEXT_WIDTH, TEXT_HEIGHT = 483, 620
EMU_A_POINT = 12_700


def writable(text: str) -> str:
    return _FORBIDDEN.sub("\N{REPLACEMENT CHARACTER}", text)


def xml(template: str, *values: object) -> SafeString:
    return SafeString(template.format(*map(_escaped, values)))


def joined(parts: Iterable[SafeString]) -> SafeString:
    return SafeString("".join(map(_escaped, parts)))


def _escaped(value: object) -> str:
    return value if isinstance(value, SafeString) else escape(writable(str(value)))


def run(text: str, marks: Iterable[str] = (), style: str = "") -> SafeString:
    chosen = set(marks)
    chosen -= {"subscript"} if "superscript" in chosen else set()
    properties = [xml('<w:rStyle w:val="{}"/>', style)] if style else []
    properties += [SafeString(markup) for mark, markup in _MARKS.items() if mark in chosen]
    lines = (xml('<w:t xml:space="preserve">{}</w:t>', line) for line in text.split("\n"))
    return xml("<w:r><w:rPr>{}</w:rPr>{}</w:r>", joined(properties), SafeString("<w:br/>".join(lines)))


def paragraph(style: str, content: SafeString, properties: str = "") -> SafeString:
    """`properties` is markup of our own."""
    return xml('<w:p><w:pPr><w:pStyle w:val="{}"/>{}</w:pPr>{}</w:p>', style, SafeString(properties), content)


def emu(points: float) -> int:
    return round(points * EMU_A_POINT)


def drawing(serial: int, size: tuple[float, float], words: str, kind: str, content: SafeString) -> SafeString:
    return xml(
        '<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent cx="{}" cy="{}"/>'
        '<wp:docPr id="{}" name="Exhibit" descr="{}"/><a:graphic><a:graphicData uri="{}">{}</a:graphicData>'
        "</a:graphic></wp:inline></w:drawing></w:r>",
        *(*map(emu, size), serial, words, kind, content),
    )
