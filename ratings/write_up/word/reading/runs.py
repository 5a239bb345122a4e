"""What a run's characters mean: fields, and signs from symbol fonts."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from ratings.write_up.word.reading.pieces import Loss, Piece, Words, said

# The Symbol font's codes. Its digits and ASCII punctuation are where they always are.
_SYMBOL = dict(
    zip(
        "abgdemprsDSW-\xa3\xb3\xb1\xb4\xb8\xb9\xbb\xb0\xb7\xac\xad\xae\xaf\xd6",
        "αβγδεμπρσΔΣΩ−≤≥±×÷≠≈°•←↑→↓√",
        strict=True,
    )
) | {same: same for same in "0123456789 %()+,./:;<=>[]"}
_WINGDINGS = dict(zip("ln\xa7u\xfc\xfb\xfe\xa8o\xd8\xe0\xe8", "●■▪◆√×☑□□➢→→", strict=True))
_FONTS = {"symbol": _SYMBOL, "wingdings": _WINGDINGS, "wingdings 2": {"R": "☑", "\xa3": "□", "P": "√"}}
# Fields that draw something from their code alone.
_SELF_DRAWN = ("EQ", "SYMBOL", "MACROBUTTON", "FORMCHECKBOX", "FORMDROPDOWN", "AUTONUM", "LISTNUM")


def typed(text: str, marks: tuple[str, ...], font: str) -> list[Piece]:
    if font.lower() not in _FONTS:
        return [Words(text, marks)]
    signs, pieces = _FONTS[font.lower()], list[Piece]()
    for character in text:
        code = ord(character) - 0xF000 if "\uf000" <= character <= "\uf0ff" else ord(character)
        sign = character if code > 0xFF or character.isspace() else signs.get(chr(code))
        pieces.append(Words(sign, marks) if sign else Loss("symbol", font))
    return pieces


def symbol(code: str, marks: tuple[str, ...], font: str) -> list[Piece]:
    known = re.fullmatch("[0-9A-Fa-f]{2,4}", code) and (font.lower() in _FONTS or code[0] not in "Ff")
    return typed(chr(int(code, 16)), marks, font) if known else [Loss("symbol", font)]


@dataclass
class _Field:
    code: str = ""
    in_result: bool = False
    result: str = ""

    @property
    def name(self) -> str:
        return next(iter(self.code.upper().split()), "")


class Fields:
    """A field leaves only the words that it last showed. Fields nest, and may span paragraphs."""

    def __init__(self) -> None:
        self._open: list[_Field] = []

    def shown(self, pieces: list[Piece]) -> list[Piece]:
        """Those that belong to the text, and not to a field's code or a table of contents."""
        for field in self._open:
            field.result += said(pieces)
        return pieces if all(field.in_result and field.name != "TOC" for field in self._open) else []

    def read(self, element: Element) -> list[Piece]:
        kind = element.get("fldCharType")
        if kind == "begin":
            self._open.append(_Field())
        elif not self._open:
            pass
        elif kind == "separate":
            self._open[-1].in_result, self._open[-1].result = True, ""
        elif kind == "end":
            return self.shown(_ended(self._open.pop()))
        else:
            self._open[-1].code += element.text or ""
        return []

    def unfinished(self) -> list[Loss]:
        """A field that never ends has swallowed the text after it."""
        return [
            Loss("hidden", f.result) for f in self._open if f.result and (f.name == "TOC" or not f.in_result)
        ]


def _ended(field: _Field) -> list[Piece]:
    if field.name == "TOC":
        return [Loss("contents")]
    if field.name == "HYPERLINK" and "\\l" not in field.code:
        return [Loss("link", field.result)]
    if field.name in _SELF_DRAWN and not (field.in_result and field.result):
        return [Loss("field", field.code.strip())]
    return []
