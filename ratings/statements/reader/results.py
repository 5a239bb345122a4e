"""What goes into a reading and what comes out of it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal, TypeVar

Key = TypeVar("Key", int, str)


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes
    recognised: str = ""  # The text of a filing's scanned pages, as JSON.


@dataclass(frozen=True)
class Options:
    """What the reader cannot learn from the files."""

    unit: str = ""  # Only for figures whose file states none.
    company: str = ""
    year: int | None = None  # Only for 期末余额 columns with no date above them.
    loss_sign: Literal["", "positive", "negative"] = ""  # Only where the arithmetic does not show it.
    december: Literal["", "year", "month"] = ""  # What the flows of a statement dated 12月 cover.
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
    page: int = 0  # Of a filing, from 1.
    box: tuple[int, ...] = ()  # Left, top, right and bottom, in ten-thousandths of the page.

    def __str__(self) -> str:
        if self.page:
            return f"{self.file} [p.{self.page}]"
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
    closing: str = ""  # Of a part year, such as 2025-03-31. Its flows are for the year to date.
    parent: bool = False
    unconfirmed: bool = False

    @property
    def period(self) -> str:
        return self.closing or str(self.year)


@dataclass(frozen=True)
class Question:
    kind: Literal["unit", "company", "year", "sign", "span", "conflict"]
    key: str
    notice: Notice
    choices: dict[str, Notice] = field(default_factory=dict)
    answer: str = ""
    year: int | None = None  # Set where it concerns one year alone.
    closing: str = ""  # This and `parent` are set where it concerns no consolidated full year.
    parent: bool = False
    aside: bool = False  # It concerns a schedule beside the statements.

    @property
    def is_central(self) -> bool:
        return not (self.closing or self.parent or self.aside)

    @property
    def stops_reading(self) -> bool:
        """Whether it withholds whole tables of consolidated full years, and not just single figures."""
        return not self.answer and self.is_central and self.kind in ("unit", "company", "year")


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
    figures: list[Figure] = field(default_factory=list)  # Consolidated full years.
    interim: list[Figure] = field(default_factory=list)  # Consolidated part years.
    parent: list[Figure] = field(default_factory=list)  # The parent company's full years.
    unconfirmed: list[Figure] = field(default_factory=list)  # Of any of the three, and in none of them.
    questions: list[Question] = field(default_factory=list)
    unused: list[UnusedCaption] = field(default_factory=list)
    errors: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    companies: list[str] = field(default_factory=list)
    scanned: list[str] = field(default_factory=list)  # Files whose pages wait to be recognised.

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if not question.answer]

    @property
    def all_figures(self) -> list[Figure]:
        return [*self.figures, *self.interim, *self.parent, *self.unconfirmed]

    def add(self, figure: Figure) -> None:
        confirmed = self.parent if figure.parent else self.interim if figure.closing else self.figures
        (self.unconfirmed if figure.unconfirmed else confirmed).append(figure)

    def statements(self) -> dict[int, dict[str, Decimal]]:
        return _grouped(self.figures, lambda figure: figure.year)

    def interim_statements(self) -> dict[str, dict[str, Decimal]]:
        return _grouped(self.interim, lambda figure: figure.closing)

    def parent_statements(self) -> dict[int, dict[str, Decimal]]:
        return _grouped(self.parent, lambda figure: figure.year)

    def unconfirmed_statements(self) -> dict[int, dict[str, Decimal]]:
        """Those of consolidated full years."""
        figures = [figure for figure in self.unconfirmed if not (figure.closing or figure.parent)]
        return _grouped(figures, lambda figure: figure.year)

    def warn(self, code: str, **values: object) -> None:
        notice = Notice.of(code, **values)
        if notice not in self.warnings:
            self.warnings.append(notice)

    def ask(self, question: Question, options: Options) -> str:
        """Record the question once, and return its answer, or "" while it is open."""
        answer = options.answers.get(question.key, "")
        if answer not in question.choices:
            answer = question.answer
        at = next((at for at, asked in enumerate(self.questions) if asked.key == question.key), None)
        if at is None:
            self.questions.append(replace(question, answer=answer))
        elif question.is_central:
            self.questions[at] = replace(self.questions[at], closing="", parent=False, aside=False)
        return answer


def _grouped(figures: list[Figure], key: Callable[[Figure], Key]) -> dict[Key, dict[str, Decimal]]:
    groups: dict[Key, dict[str, Decimal]] = {}
    for figure in sorted(figures, key=key):
        groups.setdefault(key(figure), {})[figure.item] = figure.value
    return groups
