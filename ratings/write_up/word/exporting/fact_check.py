"""The issuer's copy: the text without the grade. Typed grades are found widely, for the analyst to judge."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import count

from django.utils.translation import gettext as _

from core.language import local
from ratings.exhibits.shapes import Exhibit, Table
from ratings.write_up.documents.nodes import ChapterText, Node, children, walk
from ratings.write_up.word.markers import digest

# These sections are about the grade itself.
ABOUT_THE_GRADE = ("outlook", "upgrade", "downgrade")
_ATOM = "\N{OBJECT REPLACEMENT CHARACTER}"
_SIGN = r"(?:\s?[+＋]|[-−–](?![A-Za-z\d]))"
_CERTAIN = (
    rf"(?:A-[123]|A{{2,3}}|B{{2,3}}|C{{2,3}}|a{{2,3}}|b{{2,3}}|c{{2,3}}){_SIGN}?(?:sf|pi)?|[ABab]{_SIGN}(?!H)"
)
_VIEW = "稳定|正面|负面|发展中|(?i:stable|positive|negative|developing)"
_GRADE = re.compile(
    rf"(?<![A-Za-z\d])(?:(?P<certain>{_CERTAIN})|(?P<letter>[A-Da-c])(?![ ]?[股类座区轮栋]))(?![A-Za-z\d])"
    rf"|(?:展望|观察|(?i:outlook|watch))[^。；;，,.]{{0,24}}?(?P<view>(?:{_VIEW})(?:[^。；;，,.]{{1,6}}(?:{_VIEW}))?)"
    rf"|(?P<view_first>{_VIEW})(?=的?(?:评级|信用)?(?:展望|观察)| (?i:outlook|watch))"
    rf"|(?<=[A-Ca-c+\-{_ATOM}]/)(?P<view_after>{_VIEW})"
)
_OF_GRADES = re.compile(r"级|评定|评为|信用|\brat(?:ed?|ings?)\b|grade|credit", re.IGNORECASE)


@dataclass(frozen=True)
class TypedGrade:
    # Names this very place in this very wording, so a choice made on an older text keeps nothing.
    key: str
    chapter: str
    before: str
    words: str
    after: str


def withheld_words() -> str:
    return _("[withheld]")


def grades_in(text: str) -> list[tuple[int, int]]:
    even = "".join(unicodedata.normalize("NFKC", character)[0] for character in text)
    spans = []
    for found in _GRADE.finditer(even):
        if letter := found["letter"]:
            is_article = letter in "Aa" and re.match(
                r" (?!with|and|to\b|on\b|for\b)[a-z\d]", even[found.end() :]
            )
            near = even[max(found.start() - 30, 0) : found.end() + 8]
            if even.strip() != letter and (is_article or not _OF_GRADES.search(near)):
                continue
        spans.append(found.span(found.lastgroup or 0))
    return spans


def without_grades(
    chapters: Iterable[ChapterText], blank: str, kept: Collection[str] = ()
) -> tuple[list[ChapterText], list[TypedGrade]]:
    """The chapters with `blank` for each typed grade that is not `kept`; and all that were found."""
    copies, found = deepcopy([c for c in chapters if c["key"] not in ABOUT_THE_GRADE]), list[TypedGrade]()
    for chapter in copies:
        finder = _finder(chapter, found, kept)
        chapter["title"] = {
            key: _blanked(title, finder(title), blank) for key, title in chapter["title"].items()
        }
        for part in list(walk(chapter["document"])):
            for key in sorted({"caption", "source", "text"} & part.get("attrs", {}).keys()):
                part["attrs"][key] = _blanked(part["attrs"][key], finder(part["attrs"][key]), blank)
            if part["type"] in ("paragraph", "heading"):
                words = "".join(each.get("text", _ATOM) for each in children(part))
                part["content"] = _cut(children(part), finder(words), blank)
    return copies, list(dict.fromkeys(found))


def exhibit_without_grades(exhibit: Exhibit, blank: str) -> Exhibit:
    """The table of peers has the issuer's grade, and its peers' would give that away."""
    if not isinstance(exhibit, Table):
        return exhibit
    rows = (replace(r, cells=tuple(_blanked(c, grades_in(c), blank) for c in r.cells)) for r in exhibit.rows)
    return replace(exhibit, rows=tuple(rows))


def _finder(
    chapter: ChapterText, found: list[TypedGrade], kept: Collection[str]
) -> Callable[[str], list[tuple[int, int]]]:
    title, serials, wording = local(chapter["title"]), count(), digest(chapter)

    def find(text: str) -> list[tuple[int, int]]:
        spans = []
        for start, end in grades_in(text):
            around = (
                part.replace(_ATOM, "…") for part in (text[:start][-30:], text[start:end], text[end:][:20])
            )
            found.append(TypedGrade(f"{wording}-{next(serials)}", title, *around))
            spans += [] if found[-1].key in kept else [(start, end)]
        return spans

    return find


def _blanked(text: str, spans: list[tuple[int, int]], blank: str) -> str:
    for start, end in reversed(spans):
        text = text[:start] + blank + text[end:]
    return text


def _cut(content: list[Node], spans: list[tuple[int, int]], blank: str) -> list[Node]:
    """A grade may lie across several nodes, as when its sign is raised."""
    cut, start = [], 0
    for part in content:
        words = part.get("text", _ATOM)
        position, end = start, start + len(words)
        for left, right in (span for span in spans if span[0] < end and span[1] > start and "text" in part):
            cut.append(part | {"text": words[position - start : max(left - start, 0)]})
            cut += [{"type": "text", "text": blank, "withheld": True}] if left >= start else []
            position = min(right, end)
        cut.append(part | {"text": words[position - start :]} if "text" in part else part)
        start = end
    return [part for part in cut if part.get("text") != ""]
