"""Where each part of a file goes: what we suggest, as the analyst has amended it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from core.language import local
from core.refusals import Refusal
from ratings.write_up.chapters.outlines import LONGEST_TITLE, MOST_CHAPTERS
from ratings.write_up.documents.nodes import ChapterText, Node, children, is_empty
from ratings.write_up.narrative import LIST_SECTIONS, SUMMARY
from ratings.write_up.page.manuscripts import Manuscript
from ratings.write_up.word.importing.assembling import blocks_of, notices_of, only_paragraphs
from ratings.write_up.word.importing.converting import Conversion
from ratings.write_up.word.importing.headings import (
    CHAPTER,
    DEEPEST,
    TEXT,
    Entry,
    bare_title,
    suggest_levels,
    title_key,
)
from ratings.write_up.word.importing.notices import Notice
from ratings.write_up.word.markers import chapter_digest, digest, owner_of
from ratings.write_up.word.reading.isolation import REFUSALS

# Destinations beside the chapters' keys.
NEW, ABOVE, NOWHERE = "+new", "+above", "+nowhere"


@dataclass
class Part:
    """From one chapter heading to the next."""

    # Its first entry's place, which names its fields.
    number: int
    title: str
    head: Entry | None
    entries: list[Entry] = field(default_factory=list)
    to: str = NEW
    # The chapter that it goes to, if that has text; and whether the part takes the place of that text.
    occupied: ChapterText | None = None
    replaces: bool = False
    changed_since_export: bool = False
    blocks: list[Node] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    @property
    def replacing(self) -> str:
        """What the form sends to replace the text that the analyst saw, and no other."""
        return f"{self.to}:{chapter_digest(self.occupied['document'])}" if self.occupied else ""


class Plan:
    def __init__(
        self, name: str, read: Conversion, manuscript: Manuscript, chosen: Mapping[str, str]
    ) -> None:
        if not any("content" in entry.node for entry in read.entries):
            raise Refusal(REFUSALS["empty"] % {"name": name})
        self.name, self.conversion, self.chosen = name, read, chosen
        self.chapters = {chapter["key"]: chapter for chapter in manuscript.chapters}
        self._owner = owner_of(manuscript.rating.pk)
        self._titles = {title_key(t): c["key"] for c in manuscript.chapters for t in c["title"].values()}
        self.into = chosen.get("into", "") if chosen.get("into") in self.chapters else ""
        self._set_levels(read.entries)
        self.hand_made = [(n, entry) for n, entry in enumerate(read.entries) if entry.rank is not None]
        self.parts = self._split(read.entries)
        # Someone wrote in a chapter after the analyst chose to replace it.
        self.overtaken = False
        room, to = MOST_CHAPTERS + len(SUMMARY) - len(self.chapters), ""
        for part in self.parts:
            self._send(part, may_be_new=room > 0 or not to)
            room -= part.to == NEW
            to = to if part.to in (ABOVE, NOWHERE) else part.to
            self._fill(part, to)

    def _set_levels(self, entries: list[Entry]) -> None:
        suggest_levels(entries, self._titles)
        levels = {str(level): level for level in range(TEXT, DEEPEST + 1)}
        for number, entry in enumerate(entries):
            if entry.rank is not None:
                # In our own export, whatever is a heading has a heading's style.
                suggested = TEXT if self.conversion.ours else entry.level
                entry.level = levels.get(self.chosen.get(f"level-{number}", ""), suggested)

    def _split(self, entries: list[Entry]) -> list[Part]:
        parts = [Part(-1, self.name.rpartition(".")[0] or self.name, None)]
        for number, entry in enumerate(entries):
            if entry.level == CHAPTER and entry.text and not self.into:
                parts.append(Part(number, entry.text if entry.chapter else bare_title(entry.text), entry))
            else:
                parts[-1].entries.append(entry)
        if not any("content" in entry.node for entry in parts[0].entries):
            self.conversion.notices += notices_of(parts.pop(0).entries)
        return parts

    def _send(self, part: Part, may_be_new: bool) -> None:
        marker = part.head.chapter if part.head else None
        own = next((key for key in self.chapters if marker and digest(key) == marker.what), None)
        suggested = own or self._titles.get(title_key(part.title)) or (NEW if may_be_new else ABOVE)
        if suggested in SUMMARY and any(entry.node["type"] == "exhibit" for entry in part.entries):
            suggested = NEW
        to = self.chosen.get(f"to-{part.number}", "")
        allowed = to in (*self.chapters, NEW, NOWHERE) or (to == ABOVE and part is not self.parts[0])
        part.to = self.into or (to if allowed else suggested)
        if (chapter := self.chapters.get(part.to)) is None or is_empty(chapter["document"]):
            return
        part.occupied = chapter
        if marker and part.to == own and marker.owner == self._owner:
            part.changed_since_export = marker.shown != chapter_digest(chapter["document"])
            part.replaces = not part.changed_since_export
        if (answer := self.chosen.get(f"replace-{part.number}")) is not None:
            part.replaces = answer == part.replacing
            self.overtaken |= answer.startswith(f"{part.to}:") and not part.replaces

    def _fill(self, part: Part, to: str) -> None:
        entries, head = part.entries, part.head
        chapter = self.chapters.get(part.to)
        titles = [part.title] if part.to == NEW else chapter["title"].values() if chapter else []
        becomes_title = len(part.title) <= LONGEST_TITLE and title_key(part.title) in map(title_key, titles)
        if head and becomes_title and all(each["type"] == "text" for each in children(head.node)):
            entries = [Entry({"type": "paragraph"}, notices=head.notices), *entries]
        elif head or self.into:  # The heading stays in the text, so those below it go one level down.
            entries = [head, *entries] if head else entries
            if any(entry.level == CHAPTER for entry in entries):
                entries = [e if e.level == TEXT else replace(e, level=e.level + 1) for e in entries]
        if to in SUMMARY:
            entries = list(only_paragraphs(entries, points=to in LIST_SECTIONS))
        part.title = Truncator(part.title).chars(LONGEST_TITLE)
        part.blocks, part.notices = blocks_of(entries), notices_of(entries)

    @property
    def destinations(self) -> list[tuple[str, str]]:
        chapters = [(key, local(chapter["title"])) for key, chapter in self.chapters.items()]
        return [
            (NEW, _("A new chapter")),
            *chapters,
            (ABOVE, _("With the part above")),
            (NOWHERE, _("Leave out")),
        ]

    @property
    def levels(self) -> list[tuple[int, str]]:
        headings = [(level, _("Heading %(level)s") % {"level": level}) for level in range(1, DEEPEST + 1)]
        return [(TEXT, _("Not a heading")), (CHAPTER, _("Chapter title")), *headings]

    @property
    def notice_count(self) -> int:
        return len(self.conversion.notices) + sum(len(part.notices) for part in self.parts)
