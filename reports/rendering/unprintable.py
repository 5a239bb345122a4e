"""Which characters the report's fonts can print, and what to do about the others."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from html import escape, unescape

from reports.rendering.fonts import installed_faces

RADICALS = range(0x2E80, 0x2FE0)
IDEOGRAPHS = range(0x4E00, 0xA000)
VARIATION_SELECTORS = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
CONTEXT = 12


@dataclass(frozen=True)
class Unprintable:
    character: str
    # Where it first stands: the heading above it, and the words around it.
    heading: str
    context: str

    @property
    def code(self) -> str:
        return code_of(self.character)


def code_of(character: str) -> str:
    return f"U+{ord(character):04X}"


def can_print(character: str) -> bool:
    return character == "\n" or ord(character) in _coverage()[0]


def tidy(html: str, substitutes: Mapping[str, str] | None = None) -> str:
    """Mend what pasting leaves behind, and put in the substitutes. Visible text is otherwise unchanged."""
    changes = {ord(character): _tidied(character) for character in set(html)}
    changes |= {ord(character): escape(text) for character, text in (substitutes or {}).items()}
    return html.translate(changes)


def find_unprintable(html: str) -> list[Unprintable]:
    start = html.find(">", max(html.find("<body"), 0))  # Past the title and the running header.
    places = {c: max(html.find(c, start), html.find(c)) for c in set(html) if not can_print(c)}
    return [_locate(html, index) for index in sorted(places.values())]


def spell_out_unprintable(html: str) -> str:
    """Print such a character's code instead of a box, in drafts and minutes."""
    return html.translate({ord(c): f"[{code_of(c)}]" for c in set(html) if not can_print(c)})


def _tidied(character: str) -> str:
    category = unicodedata.category(character)
    if ord(character) in RADICALS:
        return _coverage()[1].get(ord(character)) or unicodedata.normalize("NFKC", character)
    if character.isspace():
        return character if can_print(character) else " "
    return "" if category in ("Cc", "Cf") or VARIATION_SELECTORS.match(character) else character


def _locate(html: str, index: int) -> Unprintable:
    headings = re.findall(r"<h2[^>]*>(.*?)</h2>", html[:index], re.DOTALL)
    before = unescape(html[html.rfind(">", 0, index) + 1 : index])[-CONTEXT:]
    after = unescape(html[index:].partition("<")[0])[: CONTEXT + 1]
    heading = unescape(re.sub("<[^>]*>", "", headings[-1])) if headings else ""
    return Unprintable(html[index], heading.strip(), " ".join((before + after).split()))


@cache
def _coverage() -> tuple[frozenset[int], dict[int, str]]:
    """Every code point with a glyph, and the ideograph of each radical that shares its glyph.

    A PDF maps a glyph to one character, so one pasted radical would spoil searches for the ideograph.
    """
    faces = installed_faces()
    # Each bold face has the same characters as its regular one.
    serif, sans = faces["NotoSerifCJKsc-Regular"].glyphs(), faces["NotoSansCJKsc-Regular"].glyphs()
    ideographs = {serif[code]: chr(code) for code in IDEOGRAPHS if code in serif}
    twins = {code: ideographs[serif[code]] for code in RADICALS if serif.get(code) in ideographs}
    return frozenset(code for code in {*serif, *sans} if code >= 0x20), twins
