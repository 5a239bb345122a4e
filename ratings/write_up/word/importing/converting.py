"""From what was read to the editor's nodes, with a notice wherever something changed on the way."""

import re
from collections import Counter
from dataclasses import replace
from hashlib import sha256
from itertools import groupby

from django.utils import translation

from ratings.write_up.documents import nodes
from ratings.write_up.documents.nodes import Node, children, node, plain_text, walk
from ratings.write_up.documents.schema import LONGEST_NOTE
from ratings.write_up.page.manuscripts import Manuscript
from ratings.write_up.word.exporting.fact_check import withheld_words
from ratings.write_up.word.importing.captions import Captioned, with_captions
from ratings.write_up.word.importing.headings import Entry, hand_made_rank
from ratings.write_up.word.importing.layout import as_lines, box_contents, labelled, laid_out
from ratings.write_up.word.importing.notices import MARKED, Notice, first_words, message
from ratings.write_up.word.importing.returning import Returning, marker_among
from ratings.write_up.word.importing.tables import table_node
from ratings.write_up.word.markers import Kind, chart_digest, digest, table_digest
from ratings.write_up.word.reading.pieces import (
    LIVE_STYLE,
    Box,
    Chart,
    Figure,
    Footnote,
    Loss,
    Paragraph,
    Picture,
    Piece,
    Reading,
    Table,
    Words,
    paragraphs_in,
    said,
    words_in,
)

# The width of a page's text in Word, in points, near enough to choose among four sizes.
TEXT_WIDTH = 450
LISTED = re.compile(r"|\d{1,4}[.、．)]")
CONTINUED = re.compile(r"list continue ?(\d?)")


class Conversion:
    def __init__(self, reading: Reading, manuscript: Manuscript) -> None:
        self.entries: list[Entry] = []
        # By the SHA-256 that the nodes name them by.
        self.pictures: dict[str, Picture] = {}
        self.notices = [Notice(text) for text in dict.fromkeys(map(message, reading.losses))]
        self._returning = Returning(manuscript, reading.live_parts)
        self._losses: list[Loss] = []
        with translation.override(manuscript.language):
            self._withheld = withheld_words()
        paragraphs, sizes = paragraphs_in(reading.blocks), Counter[float]()
        for paragraph in (block for block in reading.blocks if isinstance(block, Paragraph)):
            sizes[paragraph.size] += len(paragraph.text)
        self._usual_size = max(sizes, key=sizes.__getitem__, default=0)
        self.ours = any(marker_among(paragraph.pieces, Kind.CHAPTER) for paragraph in paragraphs)
        for block in with_captions(list(laid_out(reading.blocks)), ours=self.ours):
            self._paragraph(block) if isinstance(block, Paragraph) else self._exhibit(block)

    def _add(self, entry: Entry) -> None:
        worded = (words for part in walk(entry.node) for words in part.get("attrs", {}).values())
        if self.ours and any(self._withheld in str(words) for words in worded):
            self._losses.append(Loss("withheld"))  # In a caption, a source or a footnote.
        texts = (each.text for each in (*self.entries[-20:], entry)[::-1] if each.text)
        near = first_words(next(texts, ""))
        entry.notices = [Notice(text, near) for text in dict.fromkeys(map(message, _joined(self._losses)))]
        self._losses = []
        self.entries.append(entry)

    def _paragraph(self, paragraph: Paragraph) -> None:
        chapter = marker_among(paragraph.pieces, Kind.CHAPTER)
        pieces = paragraph.pieces if chapter else labelled(paragraph)
        entry = Entry(self._text(pieces), said(pieces).strip(), chapter=chapter)
        if paragraph.level and "content" in entry.node:
            entry.outline = paragraph.level
        elif entry.text:
            if paragraph.numbered and LISTED.fullmatch(paragraph.numbered.label):
                entry.item = (paragraph.numbered, self._text(paragraph.pieces))
            elif continued := CONTINUED.fullmatch(paragraph.style):
                entry.continues = int(continued[1] or 1) - 1
            entry.rank = hand_made_rank(paragraph, entry.text, self._usual_size)
        self._add(entry)

    def _text(self, pieces: list[Piece]) -> Node:
        content: list[Node] = []
        groups = [list(group) for _key, group in groupby(pieces, _marker_of)]
        for place, group in enumerate(groups):
            part, loss, name = None, None, _marker_of(group[0])
            before, after = groups[max(place - 1, 0) : place], groups[place + 1 : place + 2]
            # Words typed next to a live figure take its style, and are no change to it.
            if name and not (name == LIVE_STYLE and any(_marker_of(each[0]) for each in before + after)):
                sides = (groups[max(place - 3, 0) : place], groups[place + 1 : place + 4])
                around = ["".join(map(said, side)) for side in sides]
                part, loss = self._returning.inline(name, said(group), *around)
            if part and isinstance(group[0], Words):
                marks = [{"type": mark} for mark in group[0].marks]
                content.append(part | ({"marks": marks} if marks else {}))
            elif not (loss and loss.code in MARKED):
                content += [made for piece in group for made in self._inline(piece)]
            content += self._inline(loss) if loss else []
        return nodes.paragraph(*_trimmed(content))

    def _inline(self, piece: Piece) -> list[Node]:
        if isinstance(piece, Words):
            lines = re.split("(\n)", piece.text.replace("\t", " "))
            return [node("hardBreak") if t == "\n" else nodes.text(t, *piece.marks) for t in lines if t]
        if isinstance(piece, Footnote) and len(piece.text) > LONGEST_NOTE:
            return [nodes.text(f" ({piece.text})"), *self._inline(Loss("long_footnote"))]
        if isinstance(piece, Footnote):
            return [node("footnote", text=piece.text.replace("\n", " "))] if piece.text else []
        if isinstance(piece, Loss):
            self._losses.append(piece)
            return [node("reason", prompt=message(piece))] if piece.code in MARKED else []
        return []

    def _exhibit(self, captioned: Captioned) -> None:
        content, marker = captioned.shown.content, captioned.shown.marker
        self._losses += captioned.losses
        found = self._returning.exhibit(marker, _digest_of(content)) if marker else None
        if isinstance(found, Loss):
            self._losses.append(found)
        note = captioned.note
        if isinstance(found, dict):
            exhibit: Node | None = found
            note = None if note and marker and digest(note.text) == marker.note else note
            inside = paragraphs_in([content]) if isinstance(content, Table) else []
            self._losses += [piece for each in inside for piece in each.pieces if isinstance(piece, Loss)]
        else:
            shown = self._shown(content)
            exhibit = nodes.exhibit(shown) if shown else None
        if exhibit is None:
            return self._spell_out(captioned)
        attrs = exhibit["attrs"] | {"caption": captioned.caption, "source": captioned.source}
        if isinstance(content, Chart) and not (attrs["caption"] or self.ours):
            attrs["caption"] = content.title[:100]
        words = attrs["caption"] or plain_text(children(exhibit)[0])[:100].strip()
        self._add(Entry(exhibit | {"attrs": attrs}, words))
        return self._paragraph(replace(note, style="")) if note else None

    def _shown(self, content: Table | Figure) -> Node | None:
        if isinstance(content, Table):
            return table_node(content, lambda each: self._text(labelled(each)), ours=self.ours)
        if isinstance(content, Chart):
            self._losses.append(Loss("chart"))
            return nodes.table([[content.title, *content.rows[0][1:]], *content.rows[1:]])
        if isinstance(content, Box):
            return None
        self.pictures[name := sha256(content.content).hexdigest()] = content
        quarters = min(max(round(content.width / TEXT_WIDTH * 4), 1), 4) if content.width else 4
        return node("picture", sha256=name, width=25 * quarters)

    def _spell_out(self, captioned: Captioned) -> None:
        content, lines = captioned.shown.content, list[Paragraph]()
        if isinstance(content, Table):
            lines = [Paragraph([Loss("large_table")]), *as_lines(content)]
        elif isinstance(content, Box):
            lines = [each for each in box_contents(content) if isinstance(each, Paragraph)]
        below = [captioned.note.text if captioned.note else "", captioned.source]
        for line in (Paragraph([Words(captioned.caption)]), *lines, *(Paragraph([Words(t)]) for t in below)):
            self._add(Entry(self._text(line.pieces), line.text))


def _marker_of(piece: Piece) -> str:
    return piece.marker if isinstance(piece, Words) else ""


def _digest_of(content: Table | Figure) -> str:
    if isinstance(content, Table):
        has_notes = any(isinstance(p, Footnote) for each in paragraphs_in([content]) for p in each.pieces)
        return "" if has_notes else table_digest(words_in(cell.blocks) for cell in content.cells)
    if isinstance(content, Chart):
        return chart_digest(content.rows)
    return digest(words_in(content.blocks)) if isinstance(content, Box) else ""


def _joined(losses: list[Loss]) -> list[Loss]:
    """Word splits one stretch of hidden or tracked text into many runs."""
    once = {id(loss): loss for loss in losses}.values()
    joined = []
    for code, group in groupby(once, lambda loss: loss.code):
        same = list(group)
        runs = code in ("hidden", "struck", "deleted", "inserted")
        joined += [Loss(code, " … ".join(loss.detail for loss in same))] if runs else same
    return joined


def _trimmed(content: list[Node]) -> list[Node]:
    """Spaces and breaks at either end were for layout."""
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        while content and content[end]["type"] in ("text", "hardBreak"):
            if words := strip(content[end].get("text", "")):
                content[end] = content[end] | {"text": words}
                break
            content.pop(end)
    return content
