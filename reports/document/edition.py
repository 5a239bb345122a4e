"""What one printing of a report is made from."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from hashlib import sha256
from typing import Self

from dateutil.relativedelta import relativedelta

from accounts.models import Agency
from committee.models import Decision
from core.audit.hashing import canonical
from ratings.models import Rating, Revision, Stage, Worksheet
from ratings.models.names import Names
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.documents.nodes import ChapterText
from ratings.write_up.documents.rendering import Rendered, render_chapters
from ratings.write_up.live import LiveParts, live_parts
from ratings.write_up.narrative import SUMMARY
from reports.models import Certificate, Wording
from reports.rendering.messages import picture_url


@dataclass(frozen=True)
class Imprint:
    """What a report gains by being issued."""

    number: str
    serial: int
    issued_on: date
    valid_until: date
    # The report prints the issuer's history, which must not change between rendering and issue.
    history_length: int
    # Nor may the certificate change meanwhile, or a report could slip out unsigned.
    certificate: Certificate | None = None


@dataclass(frozen=True)
class Edition:
    rating: Rating
    content: Worksheet | Revision
    chapters: list[ChapterText]
    language: str = "zh-hans"
    # None before the vote, when the grade shown is the team's recommendation.
    wording: Wording | None = None
    # None in a draft.
    imprint: Imprint | None = None

    @classmethod
    def before_vote(cls, content: Worksheet | Revision) -> Self:
        return cls(content.rating, content, chapters_of(content))

    @classmethod
    def of_wording(cls, rating: Rating, wording: Wording, imprint: Imprint | None = None) -> Self:
        return cls(
            rating, wording.decision.revision, wording.printed_chapters, wording.language, wording, imprint
        )

    @property
    def decision(self) -> Decision | None:
        return self.wording.decision if self.wording else None

    @property
    def names(self) -> Names:
        return self.content.names if isinstance(self.content, Revision) else self.rating.names

    @cached_property
    def live(self) -> LiveParts:
        return live_parts(self.rating, self.content, self.decision, Agency.current().colour)

    @property
    def body(self) -> list[Rendered]:
        """The chapters that have text, in the active language."""
        chapters = [chapter for chapter in self.chapters if chapter["key"] not in SUMMARY]
        return [part for part in render_chapters(chapters, self.live, picture_url) if not part.empty]

    @property
    def stamp(self) -> str:
        """Differs after any save of the worksheet, the text or the wording."""
        if self.wording:
            return self.wording.fingerprint
        saved = self.content.save_count if isinstance(self.content, Worksheet) else f"r{self.content.number}"
        return sha256(canonical([saved, self.chapters]).encode()).hexdigest()

    def in_language(self, language: str | None) -> Self:
        return replace(self, language=language or self.language)


def latest_content(rating: Rating) -> Worksheet | Revision:
    """The revision under review or decided; while the team works, its worksheet."""
    frozen = rating.revision if rating.stage != Stage.WORKSHEET else None
    return frozen or Worksheet.objects.get(rating=rating)


def valid_until(wording: Wording, issued_on: date) -> date:
    """By the rules that the rating was decided under. A correction does not prolong it."""
    if wording.corrects:
        return wording.corrects.valid_until
    return issued_on + relativedelta(months=int(wording.decision.rules["validity_months"]))
