"""The chapters of a worksheet or a revision, whether they were written in the editor or as plain text."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.utils import translation
from django_stubs_ext import StrOrPromise

from core.prepared import Prepared
from core.remembered import digest_of, remembered
from ratings.models import Chapter, Rating, Revision, Stage, Worksheet
from ratings.write_up.chapters.outlines import outline_for
from ratings.write_up.documents.nodes import ChapterText, LiveText, Node, doc, plain_text
from ratings.write_up.documents.plain import plain_document
from ratings.write_up.hooks import later_wording
from ratings.write_up.narrative import SECTIONS, SUMMARY


def chapters_of(content: Worksheet | Revision) -> list[ChapterText]:
    """The summary's sections, then the body. A worksheet's are the working text, at any stage."""
    if isinstance(content, Revision):
        frozen: list[ChapterText] = content.chapters
        return frozen or from_plain(content.text)
    if rows := _working_text(content.rating_id):
        return [ChapterText(key=key, title=title, document=document) for key, title, document in rows]
    return first_chapters(content)


def first_chapters(worksheet: Worksheet) -> list[ChapterText]:
    """What stands for its chapters until one is stored."""
    rating = worksheet.rating
    if rating.stage not in (Stage.WORKSHEET, Stage.ABANDONED):
        return last_wording(rating)
    outline = [ChapterText(**entry, document=doc()) for entry in outline_for(rating.kind)]
    return from_plain(worksheet.text) + outline


@Prepared
def _working_text(rating_id: int) -> QuerySet[Chapter, tuple[str, Any, Any]]:
    return Chapter.objects.filter(rating=rating_id, removed=False).values_list("key", "title", "document")


def last_wording(rating: Rating) -> list[ChapterText]:
    """As the report has it; before there is one, as the revision has it."""
    if wording := next(filter(None, later_wording(rating)), None):
        return getattr(wording, "chapters", None) or from_plain(wording.text)
    return chapters_of(rating.revision) if rating.revision else from_plain({})


def from_plain(text: Mapping[str, str]) -> list[ChapterText]:
    return [
        ChapterText(
            key=key,
            title=dict(_section_title(key)),
            document=plain_document(text.get(key, ""), tables=key not in SUMMARY),
        )
        for key in SECTIONS
        if key in SUMMARY or text.get(key, "").strip()
    ]


@cache
def _section_title(key: str) -> dict[str, str]:
    return in_both_languages(SECTIONS[key])


def plain_summary(chapters: Iterable[ChapterText], live: LiveText) -> dict[str, str]:
    return {c["key"]: plain_text(c["document"], live).strip() for c in chapters if c["key"] in SUMMARY}


def language_of(chapters: Iterable[ChapterText]) -> str:
    """The text's main language, by a count of characters and Latin words; else the reader's."""
    documents = [chapter["document"] for chapter in chapters]
    return remembered((language_of, digest_of(documents)), lambda: _main_language(documents))


def _main_language(documents: list[Node]) -> str:
    words = " ".join(map(plain_text, documents))
    chinese = sum(map(len, re.findall("[\u4e00-\u9fff]+", words)))
    latin = len(re.findall("[A-Za-z]{2,}", words))
    if chinese == latin:
        return translation.get_language() or "zh-hans"
    return "zh-hans" if chinese > latin else "en"


def in_both_languages(label: StrOrPromise) -> dict[str, str]:
    with translation.override("zh-hans"):
        chinese = str(label)
    with translation.override("en"):
        return {"zh": chinese, "en": str(label)}
