"""What a comment can be about: a chapter's text, a judgment or a figure."""

from dataclasses import dataclass

from django.utils import translation

from core.language import local
from ratings.models import Comment, Revision
from ratings.revisions.entries import case_entries
from ratings.write_up.page.manuscripts import Manuscript

_JUDGED = ("judgments", "adjustments", "evidence", "grade_choice", "year_weights")
_UNLISTED = ("years", "unit", "notes")


@dataclass(frozen=True)
class Subject:
    about: Comment.About
    place: str
    label: str
    value: str = ""


def subjects_of(manuscript: Manuscript) -> dict[str, Subject]:
    """By place, in the active language."""
    found = [Subject(Comment.About.PASSAGE, c["key"], local(c["title"])) for c in manuscript.chapters]
    content = manuscript.content
    version = content.version if isinstance(content, Revision) else manuscript.rating.version
    for entry in case_entries(version.definition, content.case):
        section = entry.key.partition(".")[0]
        if entry.value and section not in _UNLISTED:
            about = Comment.About.JUDGMENT if section in (*_JUDGED, "answers") else Comment.About.FIGURE
            found.append(Subject(about, entry.key, entry.label, entry.value))
    return {subject.place: subject for subject in found}


def label_of(manuscript: Manuscript, place: str) -> dict[str, str]:
    labels = {}
    for name, language in (("zh", "zh-hans"), ("en", "en")):
        with translation.override(language):
            labels[name] = subjects_of(manuscript)[place].label
    return labels
