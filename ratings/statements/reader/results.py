"""What goes into a reading and what comes out of it."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes


@dataclass(frozen=True)
class Options:
    """What the reader cannot learn from the files."""

    unit: str = ""  # Only for figures whose file states none.
    company: str = ""
    year: int | None = None  # Only for 期末余额 columns with no date above them.
    loss_sign: Literal["", "positive", "negative"] = ""  # Only where the arithmetic does not show it.
    answers: dict[str, str] = field(default_factory=dict)  # By `Question.key`.
    captions: dict[str, str] = field(default_factory=dict)  # Confirmed: normalised caption to item.
    year_choices: tuple[int, ...] = ()  # Offered where a report has no date.
    items: tuple[str, ...] = ()  # Empty: every item.
    unscaled: tuple[str, ...] = ()  # A methodology's own items that are not amounts.
    forecast_years: tuple[int, ...] | None = None  # None: those that our own template marks.

    def wants(self, item: str) -> bool:
        return not self.items or item in self.items


@dataclass(frozen=True)
class Place:
    file: str
    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        within = "!".join(part for part in (self.sheet, self.cell) if part)
        return f"{self.file} [{within}]" if within else self.file


@dataclass(frozen=True)
class Notice:
    """A message of data/messages.yaml, not yet put into a language."""

    code: str
    values: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, code: str, **values: object) -> "Notice":
        return cls(code, {name: str(value) for name, value in values.items()})


class UnreadableError(Exception):
    def __init__(self, code: str, **values: object) -> None:
        super().__init__(code)
        self.notice = Notice.of(code, **values)


@dataclass(frozen=True)
class Figure:
    item: str
    year: int
    value: Decimal  # In 元, or in % for a ratio.
    place: Place
    caption: str
    printed: str
    unit: str
    step: Decimal  # The last printed digit, in 元.
    sign_reversed: bool = False
    mapped: bool = False


@dataclass(frozen=True)
class Question:
    kind: Literal["unit", "company", "year", "sign", "conflict"]
    key: str
    notice: Notice
    choices: dict[str, Notice] = field(default_factory=dict)
    answer: str = ""
    year: int | None = None  # Set where it concerns one year alone.

    @property
    def stops_reading(self) -> bool:
        """An open sign or conflict withholds single figures; the other kinds withhold whole tables."""
        return not self.answer and self.kind in ("unit", "company", "year")


@dataclass(frozen=True)
class UnusedCaption:
    caption: str
    key: str
    place: Place
    year: int
    printed: str
    suggestion: str = ""
    is_hint: bool = False  # The line bears on the suggested item, and is known not to be it.


@dataclass
class Reading:
    figures: list[Figure] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    unused: list[UnusedCaption] = field(default_factory=list)
    errors: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    companies: list[str] = field(default_factory=list)

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if not question.answer]

    def statements(self) -> dict[int, dict[str, Decimal]]:
        years: dict[int, dict[str, Decimal]] = {}
        for figure in sorted(self.figures, key=lambda figure: figure.year):
            years.setdefault(figure.year, {})[figure.item] = figure.value
        return years

    def warn(self, code: str, **values: object) -> None:
        notice = Notice.of(code, **values)
        if notice not in self.warnings:
            self.warnings.append(notice)

    def ask(self, question: Question, options: Options) -> str:
        """Record the question once, and return its answer, or "" while it is open."""
        answer = options.answers.get(question.key, "")
        if answer not in question.choices:
            answer = question.answer
        if all(asked.key != question.key for asked in self.questions):
            self.questions.append(replace(question, answer=answer))
        return answer
