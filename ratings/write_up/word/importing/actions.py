"""Bring a Word file's parts, or a paste's pictures, into a rating."""

from collections.abc import Iterable, Mapping
from copy import deepcopy

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import action
from core.language import local
from core.models import StoredFile
from core.refusals import Refusal, refuse_if
from ratings.models import Rating
from ratings.write_up.chapters.outlines import new_key, titled, why_too_many
from ratings.write_up.chapters.pictures import add_picture, read_picture
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.chapters.saving import replace_chapters
from ratings.write_up.chapters.writers import TextEvent, announce_change, open_chapters, require_writer
from ratings.write_up.documents.nodes import ChapterText, Node, children, doc, is_empty, walk
from ratings.write_up.documents.schema import InvalidDocument, checked
from ratings.write_up.narrative import SUMMARY
from ratings.write_up.word.importing.plans import ABOVE, NEW, NOWHERE, Part, Plan
from ratings.write_up.word.reading.pieces import Picture

IMPORTED = TextEvent("word_imported", _("Imported a Word file into the text"))
OVERTAKEN = _("Someone has changed a chapter since this preview. Nothing was imported: choose again.")


def draw_pictures(
    rating: Rating, blocks: Iterable[Node], pictures: Mapping[str, Picture]
) -> list[StoredFile]:
    """Put those that the rating lacks in storage, and name them in the blocks as they are stored."""
    known = set(rating.pictures.values_list("file__sha256", flat=True))
    written: dict[str, StoredFile] = {}
    for attrs in (picture["attrs"] for block in blocks for picture in walk(block, "picture")):
        if (name := attrs["sha256"]) not in known:
            written[name] = written.get(name) or read_picture("picture", pictures[name].content)
            attrs["sha256"] = written[name].sha256
    return list(written.values())


def import_word(actor: User, rating: Rating, plan: Plan, sha256: str) -> str:
    """The key of the first chapter that took a part. All of it comes in, or nothing."""
    require_writer(actor, rating)
    refuse_if(OVERTAKEN if plan.overtaken else None)
    parts = deepcopy([part for part in plan.parts if part.to != NOWHERE])
    refuse_if(None if parts else _("Every part is left out, so there is nothing to import."))
    pictures = draw_pictures(rating, (b for part in parts for b in part.blocks), plan.conversion.pictures)
    return _import(actor, rating, parts, pictures, {"name": plan.name, "sha256": sha256})


@action
def _import(
    actor: User, rating: Rating, parts: list[Part], pictures: list[StoredFile], file: dict[str, str]
) -> str:
    require_writer(actor, rating)
    taken = [row.key for row in open_chapters(rating)]
    chapters = chapters_of(rating.worksheet)
    filled: dict[str, list[Node]] = {}
    chapter: ChapterText | None = None
    for part in parts:
        if part.to == NEW or (part.to == ABOVE and chapter is None):
            title = titled(part.title, "")
            follows = chapters.index(chapter) if chapter and chapter["key"] not in SUMMARY else len(chapters)
            chapter = ChapterText(key=new_key(title, [*taken, *filled]), title=title, document=doc())
            chapters.insert(follows + 1, chapter)
        elif part.to != ABOVE:
            chapter = next((each for each in chapters if each["key"] == part.to), None)
        if chapter is None or (
            part.replaces and part.occupied and part.occupied["document"] != chapter["document"]
        ):
            raise Refusal(OVERTAKEN)
        filled.setdefault(chapter["key"], []).extend(part.blocks)
    refuse_if(why_too_many(len(chapters) - len(SUMMARY)))
    replaced = {part.to for part in parts if part.replaces}
    changed = [chapter for chapter in chapters if chapter["key"] in filled]
    for chapter in changed:
        chapter["document"] = _joined(chapter, filled[chapter["key"]], chapter["key"] in replaced)
    for picture in pictures:
        add_picture(actor, rating, picture)
    replace_chapters(actor, rating, chapters)
    IMPORTED.log(actor, rating, rating, after=file | {"chapters": [local(c["title"]) for c in changed]})
    announce_change(actor, rating)
    return next(iter(filled))


def _joined(chapter: ChapterText, blocks: list[Node], replaced: bool) -> Node:
    kept = [] if replaced or is_empty(chapter["document"]) else children(chapter["document"])
    try:
        return checked(doc(*kept, *blocks), summary=chapter["key"] in SUMMARY)
    except InvalidDocument as fault:
        message = _("“%(chapter)s”: %(fault)s") % {"chapter": local(chapter["title"]), "fault": fault}
        raise Refusal(message) from fault
