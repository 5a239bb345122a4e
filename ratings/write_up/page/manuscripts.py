"""A rating's text together with the figures that it follows, as pages show it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from django.http import Http404
from django.urls import reverse
from django.utils import translation

from accounts.models import User
from ratings.access import internal_rating, visible_rating
from ratings.exhibits.tie_out import Finding
from ratings.models import Rating, Revision, Stage, Worksheet
from ratings.write_up import hooks
from ratings.write_up.chapters.reading import chapters_of, language_of
from ratings.write_up.documents.captions import Lack, lacking_captions
from ratings.write_up.documents.comparing import TextChange, text_changes
from ratings.write_up.documents.nodes import ChapterText, walk
from ratings.write_up.documents.rendering import Rendered, is_numbered, render_chapters
from ratings.write_up.live import LiveParts, live_parts
from ratings.write_up.narrative import SUMMARY


def rating_for_text(user: User, rating_id: int) -> Rating:
    """The working text is internal, but open to whoever stands in for the team or the chair."""
    rating = visible_rating(user, rating_id)
    if rating.stage == Stage.ISSUED and any(hooks.stands_in(user, rating)):
        return rating
    return internal_rating(user, rating_id)


@dataclass(frozen=True)
class Manuscript:
    rating: Rating
    chapters: list[ChapterText]
    # Where its figures come from.
    content: Worksheet | Revision

    @classmethod
    def working(cls, rating: Rating) -> "Manuscript":
        is_open = rating.stage in (Stage.WORKSHEET, Stage.ABANDONED)
        content = rating.worksheet if is_open or rating.revision is None else rating.revision
        return cls(rating, chapters_of(rating.worksheet), content)

    @classmethod
    def frozen(cls, revision: Revision) -> "Manuscript":
        return cls(revision.rating, chapters_of(revision), revision)

    @cached_property
    def language(self) -> str:
        return language_of(self.chapters)

    @cached_property
    def live(self) -> LiveParts:
        decided = None
        if isinstance(self.content, Revision):
            decisions = filter(None, hooks.find_decision(self.rating))
            decided = next((one for one in decisions if one.revision_id == self.content.pk), None)
        return live_parts(self.rating, self.content, decided)

    def chapter(self, key: str) -> ChapterText:
        if found := next((chapter for chapter in self.chapters if chapter["key"] == key), None):
            return found
        raise Http404

    def exhibits_before(self, key: str) -> int:
        earlier = self.chapters[: self.chapters.index(self.chapter(key))]
        return sum(is_numbered(each) for chapter in earlier for each in walk(chapter["document"], "exhibit"))

    def rendered(self, only: Collection[str] | None = None) -> list[Rendered]:
        """The chapters that have text, in their own language. The summary's labels are in the reader's."""
        chapters = [chapter for chapter in self.chapters if only is None or chapter["key"] in only]
        with translation.override(self.language):
            printed = render_chapters(chapters, self.live, self.picture_url, on_screen=True)
        return [replace(one, title=str(SUMMARY.get(one.key, one.title))) for one in printed if not one.empty]

    def findings(self, chapter: ChapterText) -> list[dict[str, str]]:
        found: list[Finding | Lack] = [
            *self.live.findings(chapter["document"]),
            *lacking_captions(chapter["document"]),
        ]
        return [
            {"text": text, "message": message}
            for text, message in dict.fromkeys((f.text, f.message) for f in found)
        ]

    def picture_url(self, sha256: str) -> str:
        return reverse("write_up:picture", args=[self.rating.pk, sha256])

    def changes_since(self, older: "Manuscript") -> list[TextChange]:
        return text_changes(older.chapters, self.chapters, older.live.text, self.live.text)
