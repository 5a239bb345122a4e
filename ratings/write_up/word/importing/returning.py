"""Our own export coming back. A part is live again only if nobody changed it in Word."""

import json
import re
from collections.abc import Iterable

from django.utils import translation

from core.refusals import Refusal
from ratings.write_up.documents.nodes import Node, node, walk
from ratings.write_up.documents.schema import checked
from ratings.write_up.page.manuscripts import Manuscript
from ratings.write_up.word.markers import (
    Kind,
    Marker,
    digest,
    drawn,
    exhibit_digest,
    live_parts_in,
    owner_of,
    read_marker,
)
from ratings.write_up.word.reading.pieces import LIVE_STYLE, Bookmark, Loss, Piece

# Typed hard against a live figure, these change the figure itself.
_RUNS_INTO = re.compile(r"(\d\.?|(?<![\d%元年])[-−])\0\d|[A-Ca-c]\0[A-Ca-c]{1,3}\b")
_RUNS_ON = re.compile(r"\d\0\.?\d|\b[A-Ca-c]{1,3}\0[-+A-C]|[A-Ca-c]\0[-+]")


def marker_among(pieces: Iterable[Piece], kind: Kind) -> Marker | None:
    markers = (read_marker(piece.name) for piece in pieces if isinstance(piece, Bookmark))
    return next((marker for marker in markers if marker and marker.kind == kind), None)


class Returning:
    def __init__(self, manuscript: Manuscript, in_file: str) -> None:
        self.manuscript, self.owner = manuscript, owner_of(manuscript.rating.pk)
        # A paste, a fact-check copy and a file cleaned by Word's inspector do not bring their own.
        self.parts = live_parts_in([*_documents(in_file), *(c["document"] for c in manuscript.chapters)])

    def inline(self, name: str, words: str, before: str, after: str) -> tuple[Node | None, Loss | None]:
        """What marked words stand for, if not for themselves, and what to say of them."""
        marker = read_marker(name)
        if marker is None:
            return None, Loss("overtyped", words) if name == LIVE_STYLE and words.strip() else None
        if marker.kind == Kind.LIVE:
            extended = _RUNS_INTO.search(f"{before[-2:]}\0{words}") or _RUNS_ON.search(
                f"{words}\0{after[:2]}"
            )
            return (None, Loss("overtyped", words)) if extended else self._figure(marker, words)
        if digest(words) != marker.shown:
            return None, None
        if marker.kind == Kind.REASON:
            return node("reason", prompt=words.strip()[1:-1][:2000]), None
        return None, Loss("withheld") if marker.kind == Kind.WITHHELD else None

    def _figure(self, marker: Marker, words: str) -> tuple[Node | None, Loss | None]:
        part, untouched = self.parts.get(marker.what), digest(words) == marker.shown
        if part and part["type"] == "live":
            with translation.override(self.manuscript.language):
                now = self.manuscript.live.text(part["attrs"])
            if digest(now) == digest(words):
                return part, None
            if untouched and marker.owner == self.owner:
                withheld = part["attrs"]["line"].startswith("grade.") and marker.note == marker.shown
                return part, None if withheld else Loss("followed", f"{words} → {now}")
        return None, Loss("not_live" if untouched else "overtyped", words)

    def exhibit(self, marker: Marker, shown: str) -> Node | Loss:
        """`shown` is the digest of what stands in the file."""
        part = self.parts.get(marker.what)
        if shown != marker.shown:
            return Loss("exhibit_changed")
        if part and part["type"] == "exhibit":
            typed = not any(each["type"] in ("live", "standard") for each in walk(part))
            if typed or marker.owner == self.owner:
                return part
            live = self.manuscript.live
            for language in ("zh-hans", "en"):
                with translation.override(language):
                    if (here := drawn(part, live.facts, live.text)) and exhibit_digest(here) == shown:
                        return part
        return Loss("exhibit_not_live")


def _documents(in_file: str) -> list[Node]:
    try:
        return [checked(json.loads(in_file))]
    except (ValueError, RecursionError, Refusal):
        return []
