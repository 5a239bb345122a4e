"""Give each table and figure the caption and source that stand beside it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ratings.write_up.documents.schema import LONGEST_CAPTION, LONGEST_NOTE
from ratings.write_up.word.importing.layout import Shown, labelled
from ratings.write_up.word.importing.notices import MARKED
from ratings.write_up.word.reading.pieces import Footnote, Loss, Paragraph, Table, said

_NUMBER = re.compile(
    r"(附?图表|附?图|附?表格?|Table|Figure|Fig\.|Chart|Exhibit)\s*"
    r"(?:\d+(?:[-.－]\d+)*|[一二三四五六七八九十]+(?=[\s:：、.]))[\s:：、.．]*",
    re.IGNORECASE,
)
_UNIT = re.compile(r"[（(]?((?:金额)?单位[:：][^。（）()]{1,30}|Units?: ?[^.()]{1,30})[）)]?")
_SOURCE = re.compile(r"(?:(?:资料|数据)?来源|Sources?)\s*[:：]\s*", re.IGNORECASE)
LONGEST_TYPED = 100


@dataclass
class Captioned:
    shown: Shown
    caption: str = ""
    source: str = ""
    # A remark between it and its source.
    note: Paragraph | None = None
    losses: list[Loss] = field(default_factory=list)


def with_captions(blocks: Sequence[Paragraph | Shown], *, ours: bool) -> list[Paragraph | Captioned]:
    """In our own export only the styles count, so that a paragraph comes back as a paragraph."""
    found: list[Paragraph | Captioned] = []
    rest = list(blocks)[::-1]
    while rest:
        if isinstance(block := rest.pop(), Paragraph):
            found.append(block)
            continue
        exhibit = Captioned(block)
        unit = _UNIT.fullmatch(_plain(found[-1])) if len(found) > 1 and not ours else None
        if unit and _is_caption(found[-2], ours):
            _take(found.pop(), exhibit)
            _caption(found.pop(), exhibit, ours)
            exhibit.caption += f"（{unit[1]}）" if not unit[1].isascii() else f" ({unit[1]})"
        elif found and _is_caption(found[-1], ours):
            _caption(found.pop(), exhibit, ours)
        if not (exhibit.caption or ours) and _is_caption_below(rest, block):
            _caption(rest.pop(), exhibit, ours)
        _below(rest, exhibit, ours)
        found.append(exhibit)
    return found


def _plain(block: object) -> str:
    """Its words, if a caption or a source could hold all of it."""
    if not isinstance(block, Paragraph) or block.level:
        return ""
    for piece in block.pieces:
        if isinstance(piece, Footnote) or (isinstance(piece, Loss) and piece.code in MARKED):
            return ""
    return " ".join(said(labelled(block)).split())


def _take(block: object, exhibit: Captioned) -> str:
    if isinstance(block, Paragraph):
        exhibit.losses += [piece for piece in block.pieces if isinstance(piece, Loss)]
    return _plain(block)


def _is_caption(block: object, ours: bool) -> bool:
    words = _plain(block)
    if isinstance(block, Paragraph) and block.style == "caption":
        return bool(words) and len(block.text) <= LONGEST_CAPTION - (0 if ours else 40)
    return (
        not ours and bool(_NUMBER.match(words)) and len(words) <= LONGEST_TYPED and words[-1] not in "。：:"
    )


def _is_caption_below(rest: list[Paragraph | Shown], shown: Shown) -> bool:
    if not (rest and _is_caption(rest[-1], ours=False)):
        return False
    if not any(isinstance(block, Shown) for block in rest[-2:]):
        return not isinstance(shown.content, Table) or not _UNIT.fullmatch(_plain(rest[-2:][0]))
    number = _NUMBER.match(_plain(rest[-1]))
    return bool(
        number and number[1].lower() in ("图", "figure", "fig.") and not isinstance(shown.content, Table)
    )


def _caption(block: object, exhibit: Captioned, ours: bool) -> None:
    words = _take(block, exhibit)
    number = _NUMBER.match(words)
    if ours and isinstance(block, Paragraph) and block.numbered:
        exhibit.caption = " ".join(block.text.split())
    else:
        exhibit.caption = (words[number.end() :] if number else words) or words
    if number and not ours:
        exhibit.losses.append(Loss("renumbered", words))


def _below(rest: list[Paragraph | Shown], exhibit: Captioned, ours: bool) -> None:
    note = rest[-1] if rest else None
    if isinstance(note, Paragraph) and (
        note.style == "exhibit note" or note.text.startswith(("注：", "注:", "Note:"))
    ):
        exhibit.note = note
        rest.pop()
    words, block = (_plain(rest[-1]), rest[-1]) if rest else ("", None)
    styled = isinstance(block, Paragraph) and block.style == "exhibit source"
    label = _SOURCE.match(words)
    source = words[label.end() :] if label else words
    if source and len(source) <= LONGEST_NOTE and (styled or (label and not ours)):
        _take(rest.pop(), exhibit)
        exhibit.source = source
