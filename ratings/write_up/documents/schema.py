"""The closed schema of a chapter. static/notchbook/editor/schema.js gives the editor the same one."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from core.characters import storable
from core.refusals import Refusal
from ratings.write_up.documents.nodes import Node, children, table_grid

MOST_CHARACTERS = 200_000
MOST_NODES = 40_000
MOST_DEPTH = 16
MOST_ROWS, MOST_COLUMNS = 500, 40
LONGEST_CAPTION, LONGEST_NOTE, LONGEST_NAME = 300, 2000, 120

MARKS = ("bold", "italic", "subscript", "superscript")
CHARTS = ("", "columns", "stacked", "lines", "bars", "pie", "ownership")
INLINE = ("text", "hardBreak", "footnote", "live", "reason")
LISTS = ("bulletList", "orderedList")
CELLS = ("tableCell", "tableHeader")


class InvalidDocument(Refusal):
    pass


@dataclass(frozen=True)
class Attribute:
    default: str | int
    # The greatest length of a text, a pattern for it, or the values allowed.
    allowed: int | re.Pattern[str] | range | tuple[str | int, ...]

    def accepts(self, value: Any) -> bool:
        if type(value) is not type(self.default):
            return False
        if isinstance(self.allowed, int):
            return len(str(value)) <= self.allowed
        if isinstance(self.allowed, re.Pattern):
            return bool(self.allowed.fullmatch(str(value)))
        return value in self.allowed


@dataclass(frozen=True)
class Kind:
    holds: tuple[str, ...] = ()
    attrs: Mapping[str, Attribute] = field(default_factory=dict)
    fewest: int = 0
    most: int = MOST_NODES


_NAME, _NOTE = Attribute("", LONGEST_NAME), Attribute("", LONGEST_NOTE)
_CELL = Kind(
    ("paragraph",),
    {"colspan": Attribute(1, range(1, MOST_COLUMNS + 1)), "rowspan": Attribute(1, range(1, MOST_ROWS + 1))},
    fewest=1,
)
CHAPTER = {
    "doc": Kind(("paragraph", "heading", *LISTS, "exhibit"), fewest=1),
    "paragraph": Kind(INLINE),
    "heading": Kind(INLINE, {"level": Attribute(1, (1, 2, 3))}),
    "bulletList": Kind(("listItem",), fewest=1),
    "orderedList": Kind(("listItem",), {"start": Attribute(1, range(10_000))}, fewest=1),
    "listItem": Kind(("paragraph", *LISTS), fewest=1),
    "exhibit": Kind(
        ("table", "picture", "standard"),
        {"caption": Attribute("", LONGEST_CAPTION), "source": _NOTE, "chart": Attribute("", CHARTS)},
        fewest=1,
        most=1,
    ),
    "table": Kind(("tableRow",), fewest=1),
    "tableRow": Kind(CELLS),
    **dict.fromkeys(CELLS, _CELL),
    "picture": Kind(
        attrs={
            "sha256": Attribute("", re.compile("[0-9a-f]{64}")),
            "width": Attribute(100, (25, 50, 75, 100)),
        }
    ),
    "standard": Kind(attrs={"name": _NAME}),
    "text": Kind(),
    "hardBreak": Kind(),
    "footnote": Kind(attrs={"text": _NOTE}),
    "live": Kind(attrs=dict.fromkeys(("line", "period", "show", "language"), _NAME)),
    "reason": Kind(attrs={"prompt": _NOTE}),
}
SUMMARY_TEXT = CHAPTER | {"doc": Kind(("paragraph",), fewest=1)}


def checked(document: object, *, summary: bool = False) -> Node:
    """The document in its canonical form, with every attribute. Refuses anything outside the schema."""
    reader = _Reader(SUMMARY_TEXT if summary else CHAPTER)
    result: Node = storable(reader.read(document, ("doc",), depth=1))
    return result


class _Reader:
    def __init__(self, schema: Mapping[str, Kind]) -> None:
        self.schema = schema
        self.nodes = self.characters = 0

    def read(self, given: Any, allowed: tuple[str, ...], depth: int) -> Node:
        name = given.get("type") if isinstance(given, dict) else None
        if not isinstance(name, str) or name not in allowed:
            raise _foreign(name if isinstance(name, str) else type(given).__name__)
        extra = ["text", "marks"] if name == "text" else ["marks"] if name in INLINE else ["content"]
        if unknown := given.keys() - {"type", "attrs", *extra}:
            raise _foreign(f"{name}.{min(unknown)}")
        kind = self.schema[name]
        words = given.get("text", "")
        if not isinstance(words, str):
            raise _foreign(f"{name}.text")
        attrs = _attributes(name, kind, given.get("attrs", {}))
        self._count(depth, len(words) + sum(len(str(value)) for value in attrs.values()))
        parts = {
            "attrs": attrs,
            "content": self._content(name, kind, given.get("content", []), depth),
            "marks": _marks(given.get("marks", [])),
            "text": words,
        }
        result = {"type": name} | {key: value for key, value in parts.items() if value}
        if name == "table":
            _check_table(result)
        return result

    def _content(self, name: str, kind: Kind, given: object, depth: int) -> list[Node]:
        if not isinstance(given, list) or not kind.fewest <= len(given) <= kind.most:
            raise _foreign(f"{name}.content")
        content: list[Node] = []
        for child in (self.read(part, kind.holds, depth + 1) for part in given):
            if child["type"] != "text":
                content.append(child)
            elif content and "text" in content[-1] and content[-1].get("marks") == child.get("marks"):
                content[-1]["text"] += child.get("text", "")
            elif "text" in child:
                content.append(child)
        if name == "listItem" and content[0]["type"] != "paragraph":
            raise _foreign("listItem.content")
        return content

    def _count(self, depth: int, characters: int) -> None:
        self.nodes += 1
        self.characters += characters
        if depth > MOST_DEPTH:
            raise InvalidDocument(_("A list is nested too deeply. Use at most six levels."))
        if self.characters > MOST_CHARACTERS:
            message = _("A chapter holds at most %(n)s characters. Move some of it to another chapter.")
            raise InvalidDocument(message % {"n": f"{MOST_CHARACTERS:,}"})
        if self.nodes > MOST_NODES:
            raise InvalidDocument(
                _("This chapter has too many paragraphs and cells. Move some of it to another chapter.")
            )


def _attributes(name: str, kind: Kind, given: object) -> dict[str, Any]:
    if not isinstance(given, dict):
        raise _foreign(f"{name}.attrs")
    if unknown := given.keys() - kind.attrs.keys():
        raise _foreign(f"{name}.{min(unknown)}")
    attrs = {key: given.get(key, attribute.default) for key, attribute in kind.attrs.items()}
    for key, value in attrs.items():
        attribute = kind.attrs[key]
        if attribute.accepts(value):
            continue
        if isinstance(value, str) and isinstance(attribute.allowed, int):
            message = _("“%(start)s…” is too long for its place: at most %(n)s characters.")
            raise InvalidDocument(message % {"start": value[:20], "n": attribute.allowed})
        raise _foreign(f"{name}.{key}")
    return attrs


def _marks(given: object) -> list[dict[str, str]]:
    if not isinstance(given, list):
        raise _foreign("marks")
    known = [{"type": name} for name in MARKS]
    for mark in given:
        if mark not in known:
            raise _foreign(str(mark.get("type")) if isinstance(mark, dict) else "marks")
    return [mark for mark in known if mark in given]


def _check_table(table: Node) -> None:
    rows = children(table)
    area = sum(cell["attrs"]["colspan"] * cell["attrs"]["rowspan"] for row in rows for cell in children(row))
    small = len(rows) <= MOST_ROWS and area <= len(rows) * MOST_COLUMNS
    if not small:
        message = _("A table has at most %(rows)s rows and %(columns)s columns.")
        raise InvalidDocument(message % {"rows": MOST_ROWS, "columns": MOST_COLUMNS})
    columns = set(range(area // len(rows)))
    if not area or area % len(rows) or any(row.keys() != columns for row in table_grid(table)):
        raise InvalidDocument(_("A table's rows differ in length, or its merged cells overlap."))


def _foreign(what: str) -> InvalidDocument:
    return InvalidDocument(
        _("The text holds something that a report cannot: %(what)s.") % {"what": what[:60]}
    )
