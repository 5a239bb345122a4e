"""What the text needs before it is submitted, and what the revision keeps of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from core.language import local
from ratings.exhibits.facts import Facts
from ratings.exhibits.tie_out import empty_parts
from ratings.models import Rating, Worksheet
from ratings.write_up.chapters.carrying import carried_in, unconfirmed
from ratings.write_up.chapters.reading import chapters_of, plain_summary
from ratings.write_up.documents.nodes import is_empty, walk
from ratings.write_up.live import live_parts
from ratings.write_up.narrative import SUMMARY


@dataclass(frozen=True)
class TextGap:
    key: str
    text: str
    url: str


def text_gaps(rating: Rating) -> Iterator[TextGap]:
    marks, facts = unconfirmed(rating), Facts.of(rating, rating.worksheet)
    for chapter in chapters_of(rating.worksheet):
        key, document, wanting = chapter["key"], chapter["document"], []
        names = {"chapter": local(chapter["title"])}
        if key == "opinion" and is_empty(document):
            wanting.append(_("Write the rating opinion."))
        if count := len(list(walk(document, "reason"))):
            message = _("%(chapter)s: give or remove the reasons that are marked (%(n)s left).")
            wanting.append(message % (names | {"n": count}))
        if count := len(carried_in(document, marks)):
            message = _("%(chapter)s: confirm or change the last report's text (%(n)s left).")
            wanting.append(message % (names | {"n": count}))
        if empty := next(empty_parts(facts, document), None):
            wanting.append(_("%(chapter)s: %(problem)s") % (names | {"problem": empty.message}))
        yield from (TextGap(key, text, chapter_url(rating, key)) for text in wanting)


def chapter_url(rating: Rating, key: str) -> str:
    if key in SUMMARY:
        return f"{reverse('write_up:edit', args=[rating.pk])}#{key}"
    return reverse("write_up:chapter", args=[rating.pk, key])


def frozen_text(worksheet: Worksheet) -> dict[str, Any]:
    """A revision's `chapters`, and its `text`: the summary in plain words, with today's figures."""
    chapters, rating = chapters_of(worksheet), worksheet.rating
    if not rating.chapters.exists():
        return {"chapters": chapters, "text": worksheet.text}
    return {"chapters": chapters, "text": plain_summary(chapters, live_parts(rating, worksheet).text)}
