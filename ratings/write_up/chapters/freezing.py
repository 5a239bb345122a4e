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
from ratings.write_up.chapters.carrying import unconfirmed
from ratings.write_up.chapters.reading import chapters_of, plain_summary
from ratings.write_up.chapters.surveys import surveys_of
from ratings.write_up.live import live_parts
from ratings.write_up.narrative import SUMMARY


@dataclass(frozen=True)
class TextGap:
    key: str
    text: str
    url: str


def text_gaps(rating: Rating, facts: Facts | None = None) -> Iterator[TextGap]:
    """The text follows the worksheet's figures, unless `facts` has others, as it does after the vote."""
    marks, facts = unconfirmed(rating), facts or Facts.of(rating, rating.worksheet)
    for chapter in surveys_of(rating.worksheet):
        key, wanting, names = chapter.key, [], {"chapter": local(chapter.title)}
        if key == "opinion" and chapter.is_empty:
            wanting.append(_("Write the rating opinion."))
        if chapter.reasons:
            message = _("%(chapter)s: give or remove the reasons that are marked (%(n)s left).")
            wanting.append(message % (names | {"n": chapter.reasons}))
        if count := sum(mark in marks for mark in chapter.fingerprints):
            message = _("%(chapter)s: confirm or change the last report's text (%(n)s left).")
            wanting.append(message % (names | {"n": count}))
        if chapter.uncaptioned:
            message = _("%(chapter)s: give each table, picture and chart a caption (%(n)s left).")
            wanting.append(message % (names | {"n": chapter.uncaptioned}))
        if chapter.blank:
            message = _("%(chapter)s: %(blank)s came in with a fact-check copy. Put the words back.")
            wanting.append(message % (names | {"blank": chapter.blank}))
        if empty := next(empty_parts(facts, chapter.live_parts), None):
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
