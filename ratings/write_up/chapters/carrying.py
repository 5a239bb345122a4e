"""A surveillance starts from the last report's text, marked until someone changes or confirms it."""

from collections.abc import Collection

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import action
from core.language import local
from core.prepared import Prepared
from ratings.models import CarriedPassage, Chapter, Rating
from ratings.write_up.chapters.outlines import outline_for
from ratings.write_up.chapters.pictures import keep_picture, picture_files
from ratings.write_up.chapters.reading import chapters_of, last_wording
from ratings.write_up.chapters.writers import TextEvent, require_writer
from ratings.write_up.documents.nodes import ChapterText, Node, doc, is_empty
from ratings.write_up.documents.passages import fingerprint, passages
from ratings.write_up.narrative import SUMMARY

CONFIRMED = TextEvent("text_confirmed", _("Confirmed text from the last report"))


def carry_text(actor: User | None, rating: Rating) -> None:
    """Called inside `start_rating`."""
    if not (rating.previous and rating.previous.revision_id):
        return
    last = last_wording(rating.previous)
    for position, chapter in enumerate(_within_outline(last, rating.kind)):
        Chapter.objects.create(rating=rating, position=position, **chapter)
    for file in picture_files(rating.previous, last):
        keep_picture(actor, rating, file)
    marks = {fingerprint(passage) for chapter in last for passage in passages(chapter["document"])} - {""}
    CarriedPassage.objects.bulk_create(
        CarriedPassage(rating=rating, fingerprint=mark) for mark in sorted(marks)
    )


def unconfirmed(rating: Rating) -> set[str]:
    return set(_marks(rating.pk))


@Prepared
def _marks(rating_id: int) -> QuerySet[CarriedPassage, str]:
    return CarriedPassage.objects.filter(rating=rating_id).values_list("fingerprint", flat=True)


def carried_in(document: Node, marks: Collection[str]) -> dict[int, str]:
    """The fingerprint of each passage that is still marked, by its place among the passages."""
    found = enumerate(map(fingerprint, passages(document))) if marks else ()
    return {place: mark for place, mark in found if mark in marks}


@action
def confirm_text(actor: User, rating: Rating, only: Collection[str] | None = None) -> None:
    """Confirm the passages with these fingerprints, or all that stand in the text."""
    require_writer(actor, rating)
    marks = unconfirmed(rating) if only is None else unconfirmed(rating) & set(only)
    for chapter in chapters_of(rating.worksheet):
        if found := carried_in(chapter["document"], marks):
            rating.carried_passages.filter(fingerprint__in=found.values()).delete()
            after = {"chapter": local(chapter["title"]), "passages": len(found)}
            CONFIRMED.log(actor, rating, rating, after=after)


def _within_outline(last: list[ChapterText], kind: str) -> list[ChapterText]:
    """The outline's chapters, filled from the last report. Its other chapters stay where they stood."""
    written = {c["key"]: c for c in last if c["key"] not in SUMMARY and not is_empty(c["document"])}
    body = [written.get(entry["key"]) or ChapterText(**entry, document=doc()) for entry in outline_for(kind)]
    place = next((n for n, chapter in enumerate(body) if chapter["key"] in written), 0)
    for chapter in written.values():
        if chapter not in body:
            body.insert(place, chapter)
        place = body.index(chapter) + 1
    return [chapter for chapter in last if chapter["key"] in SUMMARY] + body
