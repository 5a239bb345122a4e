"""What changed between two texts, word by word."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from django.utils.translation import gettext as _

from core.language import local
from ratings.write_up.documents.nodes import ChapterText, LiveText, Node, children, doc, is_empty
from ratings.write_up.documents.passages import passages

# ("same" | "removed" | "added", text)
Piece = tuple[str, str]
# Comparing costs the product of the lengths, so longer stretches are compared line by line, or not at all.
MOST_COMPARED = 4_000_000
# A figure or a Latin word is one word. Chinese has no spaces, so each character is one.
_WORD = re.compile(r"[-−]?\d+(?:[.,]\d+)*%?|[A-Za-z]+[+-]?|.", re.DOTALL)


@dataclass(frozen=True)
class TextChange:
    label: str
    # One list for each run of changed passages. There is none if only the formatting changed.
    runs: list[list[Piece]]


def text_changes(
    old: Sequence[ChapterText], new: Sequence[ChapterText], old_live: LiveText, new_live: LiveText
) -> list[TextChange]:
    """Each side's live figures read as they did then. Chapters without text are passed over."""
    before, after = ({c["key"]: c for c in side if not is_empty(c["document"])} for side in (old, new))
    changes = []
    for key in after | before:
        documents = [side[key]["document"] if key in side else doc() for side in (before, after)]
        runs = list(_runs(_lines(documents[0], old_live), _lines(documents[1], new_live)))
        if runs or documents[0] != documents[1]:
            changes.append(TextChange(local((before | after)[key]["title"]), runs))
    titles = [
        [local(side[key]["title"]) for key in side if key in before and key in after]
        for side in (before, after)
    ]
    if runs := list(_runs(*titles)):
        changes.append(TextChange(_("Titles and order of the chapters"), runs))
    return changes


def word_changes(before: str, after: str) -> list[Piece]:
    old, new = _WORD.findall(before), _WORD.findall(after)
    if len(old) * len(new) > MOST_COMPARED:
        old, new = (re.split(r"(?<=[。\n])|(?<=\. )", side) for side in (before, after))
    if len(old) * len(new) > MOST_COMPARED:
        old, new = [before], [after]
    pieces: list[Piece] = []
    removed = added = ""
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    for n, (operation, old_from, old_to, new_from, new_to) in enumerate(steps):
        was, now = "".join(old[old_from:old_to]), "".join(new[new_from:new_to])
        # One character in common between two changes is chance, and would only chop them up.
        if operation == "equal" and (len(now) > 1 or now == "\n" or n in (0, len(steps) - 1)):
            pieces += [("removed", removed), ("added", added), ("same", now)]
            removed = added = ""
        else:
            removed, added = removed + was, added + now
    return [(kind, text) for kind, text in [*pieces, ("removed", removed), ("added", added)] if text]


def _runs(old: list[str], new: list[str]) -> Iterator[list[Piece]]:
    matcher = SequenceMatcher(None, old, new, autojunk=len(old) * len(new) > MOST_COMPARED)
    for operation, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        was, now = old[old_from:old_to], new[new_from:new_to]
        if operation != "equal" and len(was) == len(now):
            yield from map(word_changes, was, now)
        elif operation != "equal":
            yield word_changes("\n".join(was), "\n".join(now))


def _lines(document: Node, live: LiveText) -> list[str]:
    return [
        line for passage in passages(document) for line in _said(passage, live).split("\n") if line.strip()
    ]


def _said(part: Node, live: LiveText) -> str:
    """Everything that a node says, its caption, source and footnotes included."""
    kind, attrs = part["type"], part.get("attrs", {})
    inner = [_said(child, live) for child in children(part)]
    if kind == "exhibit":
        source = attrs["source"] and _("Source: %(source)s") % attrs
        return "\n".join([attrs["caption"], *inner, source])
    if kind == "live":
        return live(attrs)
    if kind == "picture":
        return "〔" + _("Picture") + f" {int(attrs['sha256'], 16) % 10_000:04}〕"
    if kind == "standard":
        return "〔" + _("Live exhibit") + "〕"
    if kind in ("footnote", "reason"):
        return f"〔{attrs.get('text') or attrs.get('prompt', '')}〕"
    glue = {"table": "\n", "tableRow": " | ", "tableCell": " ", "tableHeader": " "}.get(kind, "")
    return "\n" if kind == "hardBreak" else part.get("text") or glue.join(inner)
