"""What each chapter holds that could keep the text from being submitted. Every worksheet save asks."""

import json
from dataclasses import dataclass
from functools import cache, partial
from hashlib import sha256

from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from core.prepared import Prepared
from core.remembered import digest_of, remembered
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
    """A chapter is parsed and searched again only when its stored text differs."""
    if stored := _stored(worksheet.rating_id):
        return [
            remembered((_read, key, title, sha256(text.encode()).digest()), partial(_read, key, title, text))
            for key, title, text in stored
        ]
    return [
        remembered((_survey, digest_of(chapter)), partial(_survey, chapter, may_caption=False))
        for chapter in first_chapters(worksheet)
    ]


@Prepared
def _stored(rating_id: int) -> QuerySet[Chapter, tuple[str, str, str]]:
    chapters = Chapter.objects.filter(rating=rating_id, removed=False)
    return chapters.values_list("key", Cast("title", TextField()), Cast("document", TextField()))


def _read(key: str, title: str, text: str) -> Survey:
    return _survey(ChapterText(key=key, title=json.loads(title), document=json.loads(text)), may_caption=True)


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
