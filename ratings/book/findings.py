"""What the user chooses about some files, and what reading them finds to say."""

import re
from dataclasses import dataclass, field
from enum import StrEnum

IGNORED = "ignore"  # As a column's meaning.
ANOTHER_COMPANY = "new"  # As the answer to which issuer a name means.


@dataclass
class Choices:
    """What cannot be learnt from the files. A draft stores it as JSON."""

    agencies: list[str] = field(default_factory=list)
    date_order: str = ""
    unit: str = ""
    # A meaning, by the place of a heading's cell or by its text.
    columns: dict[str, str] = field(default_factory=dict)
    # By a table's place or its sheet's name.
    left_out: list[str] = field(default_factory=list)
    # The name of the issuer that a name in the files means.
    issuers: dict[str, str] = field(default_factory=dict)


class Topic(StrEnum):
    AGENCY = "agency"
    DATE_ORDER = "date_order"
    UNIT = "unit"
    COLUMN = "column"
    ISSUER = "issuer"


@dataclass(frozen=True)
class Remark:
    place: str
    text: str

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


@dataclass(frozen=True)
class Question:
    topic: Topic
    subject: str  # The name or the heading that it is about.
    remark: Remark
    options: dict[str, str] = field(default_factory=dict)  # Their labels, by value.
    # False once it is answered, and where the import may go ahead without an answer.
    blocks: bool = True


@dataclass
class Findings:
    faults: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)
    questions: dict[tuple[Topic, str], Question] = field(default_factory=dict)

    def fault(self, place: object, text: str) -> None:
        self.faults.append(Remark(str(place), text))

    def note(self, place: object, text: str) -> None:
        self.notes.append(Remark(str(place), text))

    def ask(self, question: Question) -> None:
        """Each is asked once, at the first cell that raises it."""
        earlier = self.questions.get(key := (question.topic, question.subject))
        if earlier is None or (question.blocks and not earlier.blocks):
            self.questions[key] = question

    def put_in_order(self) -> None:
        """By sheet and row, as a person goes through a file to mend it."""
        for remarks in (self.faults, self.notes):
            remarks.sort(key=lambda remark: _position(remark.place))

    @property
    def unanswered(self) -> list[Question]:
        return [question for question in self.questions.values() if question.blocks]

    @property
    def stop_the_import(self) -> bool:
        return bool(self.faults or self.unanswered)


def _position(place: str) -> tuple[str, int, int, str]:
    found = re.fullmatch(r"(.*[\[!])([A-Z]+)(\d+)]", place, re.DOTALL)
    return (found[1], int(found[3]), len(found[2]), found[2]) if found else (place, 0, 0, "")
