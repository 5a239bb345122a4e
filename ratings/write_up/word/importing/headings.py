"""Which paragraphs were made to look like headings, and at what level each heading stands."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from ratings.write_up.documents.nodes import Node
from ratings.write_up.word.importing.notices import Notice
from ratings.write_up.word.markers import Marker
from ratings.write_up.word.reading.pieces import Numbered, Paragraph, Words

TEXT, CHAPTER, DEEPEST = -1, 0, 3
_HAN = "[一二三四五六七八九十]{1,3}"
# From the outermost, as Chinese documents number them.
NUMBERS = [
    re.compile(pattern)
    for pattern in (
        rf"第(?:{_HAN}|\d+)(?:章|部分|篇)[、:]?|(?:Chapter|Part) \d+[.:]?",
        rf"第(?:{_HAN}|\d+)节[、:]?",
        rf"{_HAN}[、.,]|[IVX]{{1,4}}\.",
        rf"\({_HAN}\)、?",
        rf"\d{{1,2}}(?:[、,.](?!\d)|、| (?![年月个亿万%]))|第(?:{_HAN}|\d+)步[、:]?",
        r"\d{1,2}\.\d{1,2}(?![\d.%亿万元倍])",
        r"\d{1,2}\.\d{1,2}\.\d{1,2}",
        r"\(?\d{1,2}\)、?",
    )
]
UNNUMBERED = len(NUMBERS)
WIDEST = 80


@dataclass
class Entry:
    """One block of the text to be. A list is still a paragraph for each item."""

    node: Node
    text: str = ""
    notices: list[Notice] = field(default_factory=list)
    # A heading's in Word, from 1.
    outline: int = 0
    # Of a hand-made heading: its place among `NUMBERS`.
    rank: int | None = None
    # TEXT, CHAPTER or a heading's level; for a hand-made heading, the one to suggest.
    level: int = TEXT
    # An item of a list, with its paragraph as it reads without the number.
    item: tuple[Numbered, Node] | None = None
    # A further paragraph of an item at this depth.
    continues: int | None = None
    chapter: Marker | None = None


def hand_made_rank(paragraph: Paragraph, text: str, usual_size: float) -> int | None:
    """`text` includes its automatic number."""
    text = unicodedata.normalize("NFKC", text).strip()
    width = sum(2 if unicodedata.east_asian_width(character) == "W" else 1 for character in text)
    is_bullet = paragraph.numbered and not paragraph.numbered.label
    if not re.search(r"[^\W\d]", text) or width > WIDEST or "\n" in text or text[-1] in "。;,.!" or is_bullet:
        return None
    words = [piece for piece in paragraph.pieces if isinstance(piece, Words) and piece.text.strip()]
    stands_out = all("bold" in piece.marks for piece in words) or 0 < usual_size < paragraph.size
    rank = _rank(text, default=UNNUMBERED)
    is_list = paragraph.numbered and paragraph.numbered.label[0].isascii()
    return rank if stands_out or (rank < UNNUMBERED and not is_list) else None


def bare_title(text: str) -> str:
    """Without its number, which the report gives to a chapter."""
    text = " ".join(text.split())
    even = "".join(unicodedata.normalize("NFKC", character)[0] for character in text)
    number = next(filter(None, (pattern.match(even) for pattern in NUMBERS)), None)
    return (text[number.end() :].strip() if number else text) or text


def title_key(text: str) -> str:
    return re.sub(r"\W", "", bare_title(text)).casefold()


def _rank(text: str, default: int) -> int:
    even = unicodedata.normalize("NFKC", text)
    return next((rank for rank, number in enumerate(NUMBERS) if number.match(even)), default)


def _depth(rank: int, above: list[tuple[int, int]]) -> int:
    """Beside a heading that is numbered alike, over those with inner numbers, and else under the last."""
    inner = next((each for each in above if each[0] >= rank), None)
    if inner is None:
        return above[-1][1] + 1 if above else 1
    outer = max((depth for _rank, depth in above if depth < inner[1]), default=0)
    return inner[1] if inner[0] == rank else outer + 1


def suggest_levels(entries: Sequence[Entry], titles: Collection[str]) -> None:
    """`titles` are the `title_key`s of the rating's chapters."""
    depths: dict[int, int] = {}
    structured = any(e.outline or e.rank not in (None, UNNUMBERED) for e in entries)
    # The headings above, outermost first: how each is numbered, and its depth.
    above: list[tuple[int, int]] = []
    for place, entry in enumerate(entries):
        if entry.outline:
            rank, depth = _rank(entry.text, default=-1), entry.outline
        # Large or bold lines ahead of all the headings are a title page.
        elif entry.rank is not None and (entry.rank < UNNUMBERED or depths or not structured):
            rank, depth = entry.rank, _depth(entry.rank, above)
        else:
            continue
        above = [*(each for each in above if each[1] < depth), (rank, depth)]
        depths[place] = depth
    used = sorted(set(depths.values()))
    tops = [place for place, depth in depths.items() if depth == used[0]]
    # A lone top heading over the outline's own chapters is the document's title.
    known = {depth for place, depth in depths.items() if title_key(entries[place].text) in titles}
    titled = len(tops) == 1 and not entries[tops[0]].chapter and bool(known) and min(known) in used[1:2]
    for place, depth in depths.items():
        entries[place].level = min(max(depth - used[0] - titled, CHAPTER), DEEPEST)
