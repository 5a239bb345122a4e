"""What one printing of a report is made from."""

from dataclasses import dataclass, field, replace
from datetime import date
from typing import Self

from dateutil.relativedelta import relativedelta

from ratings.models import Rating, Revision, Stage, Worksheet
from reports.models import Certificate, Wording


@dataclass(frozen=True)
class Imprint:
    """What a report gains by being issued."""

    number: str
    serial: int
    issued_on: date
    valid_until: date
    # The report prints the issuer's history, which must not grow between rendering and issue.
    history_length: int
    # Nor may the certificate change meanwhile, or a report could slip out unsigned.
    certificate: Certificate | None = None


@dataclass(frozen=True)
class Edition:
    rating: Rating
    content: Worksheet | Revision
    language: str = "zh-hans"
    text: dict[str, str] = field(default_factory=dict)
    # None before the vote, when the grade shown is the team's recommendation.
    wording: Wording | None = None
    # None in a draft.
    imprint: Imprint | None = None

    @classmethod
    def before_vote(cls, rating: Rating) -> Self:
        frozen = rating.revision if rating.stage != Stage.WORKSHEET else None
        content = frozen or Worksheet.objects.get(rating=rating)
        return cls(rating, content, text=content.text)

    @classmethod
    def of_wording(cls, rating: Rating, wording: Wording, imprint: Imprint | None = None) -> Self:
        return cls(rating, wording.decision.revision, wording.language, wording.text, wording, imprint)

    @property
    def stamp(self) -> str:
        """Differs after any save of the worksheet or the wording."""
        if self.wording:
            return self.wording.fingerprint
        if isinstance(self.content, Worksheet):
            return f"worksheet {self.content.save_count}"
        return f"revision {self.content.number}"

    def in_language(self, language: str | None) -> Self:
        return replace(self, language=language or self.language)


def valid_until(wording: Wording, issued_on: date) -> date:
    """By the rules that the rating was decided under. A correction does not prolong it."""
    if wording.corrects:
        return wording.corrects.valid_until
    return issued_on + relativedelta(months=int(wording.decision.rules["validity_months"]))
