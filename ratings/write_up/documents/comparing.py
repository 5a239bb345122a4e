"""What changed between two texts, word by word."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from core.language import local
from ratings.write_up.documents.nodes import ChapterText, LiveText, Node, children, doc, is_empty
from ratings.write_up.documents.passages import passages
from ratings.write_up.documents.words import words_of

# ("same" | "removed" | "added", text)
Piece = tuple[str, str]
# Comparing costs the product of the lengths, so longer stretches are compared line by line, or not at all.
MOST_COMPARED = 4_000_000
MOST_PAIRED = 2500
ALIKE = 0.5
# In words.
LONGEST_BY_CHANCE = 6


class _Stretch(NamedTuple):
    old: list[str]
    new: list[str]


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
        if old_live == new_live and documents[0] == documents[1]:
            continue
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
    old, new = words_of(before), words_of(after)
    if len(old) * len(new) > MOST_COMPARED:
        old, new = (re.split(r"(?<=[。\n])|(?<=\. )", side) for side in (before, after))
    if len(old) * len(new) > MOST_COMPARED:
        old, new = [before], [after]
    stretches: list[_Stretch] = []
    for operation, old_from, old_to, new_from, new_to in SequenceMatcher(
        None, old, new, autojunk=False
    ).get_opcodes():
        stretches.append(_Stretch(old[old_from:old_to], new[new_from:new_to]))
        while operation != "equal" and len(stretches) > 2 and _is_chance(*stretches[-3:]):
            first, between, last = stretches[-3:]
            stretches[-3:] = [
                _Stretch(first.old + between.old + last.old, first.new + between.new + last.new)
            ]
    pieces: list[Piece] = []
    for was, now in (map("".join, stretch) for stretch in stretches):
        pieces += [("same", now)] if was == now else [("removed", was), ("added", now)]
    return [(kind, text) for kind, text in pieces if text]


def _is_chance(first: _Stretch, between: _Stretch, last: _Stretch) -> bool:
    """Whether what two changes leave between them is so little that keeping it would only chop them up."""
    kept, sizes = "".join(between.new), [max(map(len, change)) for change in (first, last)]
    if "\n" in kept:
        return False
    is_short = len(between.new) <= min(*sizes, LONGEST_BY_CHANCE) and max(sizes) > 1
    return is_short or (len(kept) == 1 and kept not in "、，,")


def _runs(old: list[str], new: list[str]) -> Iterator[list[Piece]]:
    matcher = SequenceMatcher(None, old, new, autojunk=len(old) * len(new) > MOST_COMPARED)
    for operation, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        was, now = old[old_from:old_to], new[new_from:new_to]
        if operation != "equal":
            yield from (word_changes(*pair) for pair in _paired(was, now))


def _paired(old: list[str], new: list[str]) -> Iterator[tuple[str, str]]:
    """Each passage beside the one that it became. Those with no like one stand together."""
    old_from = new_from = 0
    for place, passage in enumerate(old if len(old) * len(new) <= MOST_PAIRED else ()):
        likeness = [_likeness(passage, other) for other in new[new_from:]]
        if likeness and max(likeness) >= ALIKE:
            match = new_from + likeness.index(max(likeness))
            yield from _unpaired(old[old_from:place], new[new_from:match])
            yield passage, new[match]
            old_from, new_from = place + 1, match + 1
    yield from _unpaired(old[old_from:], new[new_from:])


def _unpaired(old: list[str], new: list[str]) -> Iterable[tuple[str, str]]:
    return zip(old, new, strict=True) if len(old) == len(new) else [("\n".join(old), "\n".join(new))]


def _likeness(one: str, other: str) -> float:
    """The share of pairs of neighbouring characters that they have in common."""
    pairs, others = set(pairwise(one)), set(pairwise(other))
    return 2 * len(pairs & others) / (len(pairs) + len(others) or 1)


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
