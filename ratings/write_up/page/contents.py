"""The list of chapters beside the editor: how far each has come, and who wrote in it last."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import pgettext

from core.language import local
from ratings.comments.threads import open_places
from ratings.models import Chapter
from ratings.write_up.chapters.carrying import carried_in
from ratings.write_up.documents.nodes import plain_text, walk
from ratings.write_up.narrative import SUMMARY
from ratings.write_up.page.manuscripts import Manuscript


@dataclass
class Line:
    key: str
    title: str
    url: str
    characters: int = 0
    # Marked reasons, and passages of the last report.
    to_settle: int = 0
    comments: int = 0
    last_saved: Chapter | None = None


def contents(manuscript: Manuscript, marks: Collection[str]) -> list[Line]:
    """The summary's sections share the first line, whose key is blank."""
    rating = manuscript.rating
    summary = Line("", pgettext("of a report", "Summary"), reverse("write_up:edit", args=[rating.pk]))
    lines, comments = dict.fromkeys(SUMMARY, summary), Counter(open_places(rating))
    for chapter in manuscript.chapters:
        key, document = chapter["key"], chapter["document"]
        url = reverse("write_up:chapter", args=[rating.pk, key])
        line = lines.setdefault(key, Line(key, local(chapter["title"]), url))
        line.characters += len("".join(plain_text(document).split()))
        line.to_settle += len(list(walk(document, "reason"))) + len(carried_in(document, marks))
        line.comments += comments[key]
    saved = rating.chapters.filter(key__in=lines, saved_at__isnull=False).select_related("saved_by")
    for row in saved.defer("document").order_by("saved_at"):
        lines[row.key].last_saved = row
    return [summary, *(line for line in lines.values() if line is not summary)]
