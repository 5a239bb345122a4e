"""What each chapter holds that could keep the text from being submitted. Every worksheet save asks."""

import json
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from django.db.models import QuerySet
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from core.prepared import Prepared
from core.remembered import digest_of, recalled, remembered
from ratings.models import Chapter, Worksheet
from ratings.write_up.chapters.reading import first_chapters, in_both_languages
from ratings.write_up.documents.captions import uncaptioned
from ratings.write_up.documents.nodes import ChapterText, Node, children, doc, is_empty, walk
from ratings.write_up.documents.passages import fingerprint, passages

# What a fact-check copy has in place of a grade and of a marked place.
BLANKS = (_("[withheld]"), format_lazy("[{}]", _("To be completed")))


@dataclass(frozen=True)
class Survey:
    key: str
    title: dict[str, str]
    is_empty: bool
    reasons: int
    uncaptioned: int
    # One of `BLANKS` that is left in its text, title, captions, sources or footnotes.
    blank: str | None
    fingerprints: tuple[str, ...]
    # Just its live figures and standard exhibits.
    live_parts: Node


def surveys_of(worksheet: Worksheet) -> list[Survey]:
    """The chapters are fetched only when a digest is new, and only the new ones are searched."""
    stored = _digests(worksheet.rating_id)
    if not stored:
        return [
            remembered((_survey, digest_of(chapter)), partial(_survey, chapter, may_caption=False))
            for chapter in first_chapters(worksheet)
        ]
    known = [survey for row in stored if (survey := recalled(_key(*row)))]
    if len(known) == len(stored):
        return known
    return [
        remembered(
            _key(key, title, digest),
            partial(_survey, ChapterText(key=key, title=title, document=document), may_caption=True),
        )
        for key, title, digest, document in _digests(worksheet.rating_id, also=("document",))
    ]


@Prepared
def _digests(rating_id: int, *, also: tuple[str, ...] = ()) -> QuerySet[Chapter, tuple[Any, ...]]:
    chapters = Chapter.objects.filter(rating=rating_id, removed=False)
    return chapters.values_list("key", "title", "digest", *also)


def _key(key: str, title: dict[str, str], digest: str) -> tuple[object, ...]:
    return (_survey, key, *title.items(), digest)


def _survey(chapter: ChapterText, *, may_caption: bool) -> Survey:
    """Plain text has no place for a table's caption."""
    document, everything = chapter["document"], json.dumps(chapter, ensure_ascii=False)
    standard = (each for each in walk(document, "exhibit") if children(each)[0]["type"] == "standard")
    return Survey(
        key=chapter["key"],
        title=chapter["title"],
        is_empty=is_empty(document),
        reasons=len(list(walk(document, "reason"))),
        uncaptioned=uncaptioned(document) if may_caption else 0,
        blank=next((words for words in _blank_words() if words in everything), None),
        fingerprints=tuple(map(fingerprint, passages(document))),
        live_parts=doc(*walk(document, "live"), *standard),
    )


@cache
def _blank_words() -> list[str]:
    return [words for blank in BLANKS for words in in_both_languages(blank).values()]
