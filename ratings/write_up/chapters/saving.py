"""Save a chapter, keeping its earlier versions and whatever a colleague saved meanwhile."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core import clock
from core.audit import action
from core.audit.hashing import canonical
from core.language import local
from core.merging import merge_list
from core.refusals import Refusal
from ratings.models import Chapter, ChapterVersion, Rating
from ratings.write_up.chapters.pictures import require_pictures
from ratings.write_up.chapters.writers import TextEvent, announce_change, chapter_to_change, open_chapters
from ratings.write_up.documents.nodes import ChapterText, Node, children, doc, is_empty
from ratings.write_up.documents.schema import InvalidDocument, checked
from ratings.write_up.narrative import SUMMARY

WRITTEN = TextEvent("chapter_written", _("Wrote in a chapter"))
RESTORED = TextEvent("chapter_restored", _("Restored an earlier version of a chapter"))
# One person's saves make one version for this long, unless a save replaces so many characters at once.
SITTING = timedelta(minutes=5)
LARGE_DELETION = 60


@dataclass(frozen=True)
class Saved:
    document: Node
    # The colleague whose changes were merged in, and how many passages both had changed.
    colleague: User | None = None
    clashes: int = 0


def write_chapter(actor: User, rating: Rating, key: str, document: object, base: object = None) -> Saved:
    """`base` is the document that the writer started from. Without it, theirs replaces what is saved."""
    return _write(actor, rating, key, checked(document, summary=key in SUMMARY), base)


@action
def _write(actor: User, rating: Rating, key: str, document: Node, base: object) -> Saved:
    chapter = chapter_to_change(actor, rating, key)
    saved = Saved(document)
    if base is not None and base != chapter.document:
        sides = [list(map(canonical, _blocks(side))) for side in (base, document, chapter.document)]
        merged = merge_list(*sides)
        # Where both changed a passage, both sides stay in the text, for the writers to choose from.
        both = checked(doc(*map(json.loads, merged.both)), summary=key in SUMMARY)
        saved = Saved(both, chapter.saved_by if both != document else None, len(merged.clashes))
    if saved.document != chapter.document:
        require_pictures(rating, saved.document)
        if _store(actor, chapter, saved.document, apart=saved.clashes > 0):
            WRITTEN.log(actor, rating, chapter, after={"chapter": local(chapter.title)})
        announce_change(actor, rating)
    return saved


@action
def restore_version(actor: User, rating: Rating, version: ChapterVersion) -> None:
    """The text that it replaces stays among the versions."""
    version.refresh_from_db()
    chapter = chapter_to_change(actor, rating, version.chapter.key)
    if chapter.pk != version.chapter_id:
        raise Refusal(_("That version belongs to another rating."))
    if version.document != chapter.document:
        _store(actor, chapter, version.document, apart=True)
        after = {"chapter": local(chapter.title), "date": version.saved_at}
        RESTORED.log(actor, rating, chapter, after=after)
        announce_change(actor, rating)


def replace_chapters(actor: User, rating: Rating, chapters: Sequence[ChapterText]) -> None:
    """Make the working text equal to `chapters`. The calling action has checked who may, and logs it."""
    rows = {row.key: row for row in open_chapters(rating)}
    for position, wanted in enumerate(chapters):
        row = rows.pop(wanted["key"], None) or Chapter(rating=rating, key=wanted["key"], document=doc())
        row.title, row.position, row.removed = wanted["title"], position, False
        row.save()
        if row.document != wanted["document"]:
            _store(actor, row, wanted["document"], apart=True)
    Chapter.objects.filter(id__in=[row.pk for row in rows.values()]).update(removed=True)


def _store(actor: User, chapter: Chapter, document: Node, *, apart: bool) -> bool:
    """Whether this began a version. The trail has an entry for each version, not for each keystroke."""
    now, last = clock.now(), chapter.versions.defer("document").last()
    if last is None and not is_empty(chapter.document):
        chapter.versions.create(document=chapter.document)
    shrunk = _replaced(canonical(chapter.document), canonical(document)) >= LARGE_DELETION
    since = max(now - SITTING, chapter.rating.stage_since)
    version = ChapterVersion(chapter=chapter, author=actor, begun_at=now)
    if last and last.author_id == actor.pk and last.begun_at > since and not (apart or shrunk):
        version = last
    begun = version.pk is None
    version.document, version.saved_at = document, now
    version.save()
    chapter.document, chapter.saved_at, chapter.saved_by = document, now, actor
    chapter.save()
    return begun


def _replaced(old: str, new: str) -> int:
    """How much of `old` lies between the first difference and the last."""
    start = _alike(old, new)
    return len(old) - start - _alike(old[start:][::-1], new[start:][::-1])


def _alike(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((place for place, (a, b) in pairs if a != b), min(len(one), len(other)))


def _blocks(document: object) -> list[Node]:
    try:
        return children(checked(document))
    except InvalidDocument:  # A base that cannot be read takes nothing out of what is saved.
        return []
