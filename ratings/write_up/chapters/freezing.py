"""What the text needs before it is submitted, and what the revision keeps of it."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.urls import reverse
from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.language import local
from ratings.exhibits.facts import Facts
from ratings.exhibits.tie_out import empty_parts
from ratings.models import Rating, Worksheet
from ratings.write_up.chapters.carrying import carried_in, unconfirmed
from ratings.write_up.chapters.reading import chapters_of, in_both_languages, plain_summary
from ratings.write_up.documents.captions import uncaptioned
from ratings.write_up.documents.nodes import ChapterText, is_empty, walk
from ratings.write_up.live import live_parts
from ratings.write_up.narrative import SUMMARY

# What a fact-check copy has in place of a grade and of a marked place.
BLANKS = (gettext_lazy("[withheld]"), format_lazy("[{}]", gettext_lazy("To be completed")))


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
        # Plain text has no place for a table's caption.
        if (count := uncaptioned(document)) and rating.chapters.exists():
            message = _("%(chapter)s: give each table, picture and chart a caption (%(n)s left).")
            wanting.append(message % (names | {"n": count}))
        if blank := _blank_left_in(chapter):
            message = _("%(chapter)s: %(blank)s came in with a fact-check copy. Put the words back.")
            wanting.append(message % (names | {"blank": blank}))
        if empty := next(empty_parts(facts, document), None):
            wanting.append(_("%(chapter)s: %(problem)s") % (names | {"problem": empty.message}))
        yield from (TextGap(key, text, chapter_url(rating, key)) for text in wanting)


def _blank_left_in(chapter: ChapterText) -> str | None:
    """In its text, title, captions, sources or footnotes."""
    everything = json.dumps(chapter, ensure_ascii=False)
    return next((words for words in _blank_words() if words in everything), None)


@cache
def _blank_words() -> list[str]:
    return [words for blank in BLANKS for words in in_both_languages(blank).values()]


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
