"""Hidden bookmarks by which our own export is known again, and changes made to it in Word are seen.

Word, WPS and LibreOffice all keep bookmarks. A name has at most 40 characters, so it holds only digests.
"""

import json
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal, InvalidOperation
from enum import StrEnum
from hashlib import sha256
from typing import NamedTuple
from xml.etree.ElementTree import fromstring

from django.utils.crypto import salted_hmac

from core.refusals import Refusal
from ratings.exhibits.drawing import draw
from ratings.exhibits.facts import Facts
from ratings.exhibits.own import chart_of_table
from ratings.exhibits.shapes import Chart, Exhibit, Ownership
from ratings.exhibits.standard import standard_exhibit
from ratings.write_up.documents.nodes import LiveText, Node, children, table_rows, walk
from ratings.write_up.word.reading.pieces import OURS


class Kind(StrEnum):
    TITLE = "t"
    CHAPTER = "c"
    LIVE = "l"
    REASON = "r"
    WITHHELD = "w"
    EXHIBIT = "e"


class Marker(NamedTuple):
    kind: str
    # Digests of the rating, of what it stands for, and of what was exported in its place and below it.
    owner: str
    what: str
    shown: str
    note: str

    def name(self, serial: int) -> str:
        return f"{OURS}{''.join(self)}{serial:x}"


def read_marker(name: str) -> Marker | None:
    found = re.match(rf"{OURS}([a-z])(\w{{6}})(\w{{8}})(\w{{8}})(\w{{8}})", name)
    return Marker(*found.groups()) if found else None


def owner_of(rating_id: int) -> str:
    """Keyed, so that another agency's rating with the same id is not taken for this one."""
    return salted_hmac("word", str(rating_id), algorithm="sha256").hexdigest()[:6]


def chapter_digest(document: Node) -> str:
    """Keyed, so that nobody can try grades against it until one fits."""
    return salted_hmac("word", json.dumps(document, sort_keys=True), algorithm="sha256").hexdigest()[:8]


def digest(said: object) -> str:
    """Spacing does not count: word processors change it."""
    written = said if isinstance(said, str) else json.dumps(said, sort_keys=True, ensure_ascii=False)
    return sha256("".join(written.split()).encode()).hexdigest()[:8]


def live_part(part: Node) -> Node:
    """What a marker stands for: a live figure without its marks, or an exhibit without its caption."""
    if part["type"] == "exhibit":
        return {**part, "attrs": {**part["attrs"], "caption": "", "source": ""}}
    return {"type": part["type"], "attrs": part["attrs"]}


def live_parts_in(documents: Iterable[Node]) -> dict[str, Node]:
    parts = (
        live_part(part)
        for document in documents
        for part in walk(document)
        if part["type"] == "live"
        or (part["type"] == "exhibit" and (part["attrs"]["chart"] or children(part)[0]["type"] == "standard"))
    )
    return {digest(part): part for part in parts}


def drawn(exhibit: Node, facts: Facts, live: LiveText) -> Exhibit | None:
    """What a standard exhibit or a charted table shows, in the active language."""
    shown = children(exhibit)[0]
    if shown["type"] == "standard":
        return standard_exhibit(facts, shown["attrs"]["name"])
    if shown["type"] != "table" or not exhibit["attrs"]["chart"]:
        return None
    try:
        return chart_of_table(table_rows(shown, live), exhibit["attrs"]["chart"], facts.names)
    except Refusal:
        return None


def exhibit_digest(exhibit: Exhibit) -> str:
    """Of all that someone could change in Word, as `table_digest` and `chart_digest` find it there."""
    if isinstance(exhibit, Chart):
        return chart_digest(chart_rows(exhibit))
    if isinstance(exhibit, Ownership):
        return digest("".join(fromstring(draw(exhibit)).itertext()))
    return table_digest([*exhibit.head, *(cell for row in exhibit.rows for cell in (row.label, *row.cells))])


def table_digest(cells: Iterable[str]) -> str:
    return digest([cell for cell in cells if cell.strip()])


def chart_rows(chart: Chart) -> list[list[str]]:
    series = (*chart.series, *chart.ratios)
    figures = zip(chart.categories, *(each.values for each in series), strict=True)
    body = [[f"{n:f}" if isinstance(n, Decimal) else n or "" for n in row] for row in figures]
    return [["", *(each.name for each in series)], *body]


def chart_digest(rows: Sequence[Sequence[str]]) -> str:
    """Series may come back in another order, and 1.50 as 1.5."""
    return digest(sorted([_plain(cell) for cell in column] for column in zip(*rows, strict=True)))


def _plain(cell: str) -> str:
    try:
        return f"{Decimal(cell).normalize() or 0:.12e}"
    except InvalidOperation:
        return cell
