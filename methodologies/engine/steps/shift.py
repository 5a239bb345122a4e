"""Moving a level, a score or a grade, and the step that moves one by another step's outcome."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, Literal

from ..basics.faults import Fault
from ..basics.numbers import ZERO, Rational
from ..basics.scale import notch
from ..basics.schema import Name, Number
from ..basics.text import Text
from ..language.state import Outcome
from .arithmetic import MOST_LEVELS
from .base import Evaluate, Span, Step
from .surroundings import Breakpoints, StepPlan, StepRun

_YEARLY_OR_LISTED = ("figure", "indicator", "regions")


class MovingStep(Step):
    unit: Literal["score", "level", "grade"]
    of: Name
    worst: Number | None = None
    best: Number | None = None

    @cached_property
    def optional(self) -> bool:
        return self.of in self.definition.nodes and self.definition.nodes[self.of].optional

    @cached_property
    def span(self) -> Span:
        return Span() if self.worst is None or self.best is None else Span(*sorted([self.worst, self.best]))

    @cached_property
    def sign(self) -> int:
        """A positive adjustment is better, which on some scales is a lower number."""
        return -1 if self.worst is not None and self.best is not None and self.best < self.worst else 1

    @property
    def outcomes(self) -> tuple[Outcome, ...] | None:
        low, high = self.span.low, self.span.high
        if self.unit != "level" or low is None or high is None or high - low > MOST_LEVELS:
            return None
        return tuple(Rational(level) for level in range(int(low), int(high) + 1))

    def check(self) -> Iterator[Fault]:
        start = self.definition.nodes.get(self.of)
        fits = start and (start.unit == "grade" if self.unit == "grade" else start.numeric)
        if not start or not fits or start.kind in _YEARLY_OR_LISTED:
            cause = Text("{of} 不能按 {unit} 调整", "{of} cannot be adjusted as a {unit}")
            yield self.fault("type", "of", cause, of=self.of, unit=self.unit)
        if (self.worst is None) != (self.best is None) or (self.unit == "level" and self.best is None):
            yield self.fault("missing", "best", Text("须同时给出 worst 和 best", "needs both worst and best"))

    def warnings(self) -> Iterator[Fault]:
        if self.unit == "grade" and self.best is not None:
            cause = Text(
                "级别调整不使用 worst 和 best，总是到 aaa 和 c 为止；请删去这两个键",
                "a grade adjustment ignores worst and best, and always stops at aaa and c; remove them",
            )
            yield self.fault("ignored", "best", cause)

    def moved(self, value: Any, amount: Rational) -> Outcome:
        if self.unit == "grade":
            return tuple(dict.fromkeys(notch(grade, int(amount)) for grade in value)) if value else None
        moved: Rational = value + self.sign * amount
        low, high = self.span.low, self.span.high
        return moved if low is None or high is None else min(max(moved, low), high)

    def ends(self, amount: Callable[[StepRun], Rational]) -> Iterator[Breakpoints]:
        """Where a score that is moved by `amount` reaches either end of its scale."""
        if self.unit == "score" and self.worst is not None and self.best is not None:
            ends = [self.worst, self.best]
            yield Breakpoints(
                lambda run: run.values[self.of] + self.sign * amount(run), lambda low, high: ends
            )


class Shift(MovingStep):
    kind: Literal["shift"]
    by: Name

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.of, self.by)

    @cached_property
    def formula_text(self) -> Text:
        text = Text("{of}，按{by}移动（正数为调高）", "{of}, moved by {by} (positive is better)")
        if self.unit == "grade" or self.best is not None:
            text += Text("，到两端为止", ", stopping at the ends of the scale")
        return text.format(of=self.definition.labels[self.of], by=self.definition.labels[self.by])

    def check(self) -> Iterator[Fault]:
        yield from super().check()
        by = self.definition.nodes.get(self.by)
        if by is None or not by.numeric or by.kind in _YEARLY_OR_LISTED:
            cause = Text("{by} 须为给出档位或分数的步骤", "{by} must be a step that gives a level or a score")
            yield self.fault("type", "by", cause, by=self.by)
        elif self.unit != "score" and not _whole(by.outcomes):
            cause = Text(
                "子级和档须为整数：{by} 须为只给出整数的表、判断项或取整的 formula",
                "notches and levels are whole: {by} must be a table, a judgment or a rounded formula "
                "that gives only whole numbers",
            )
            yield self.fault("type", "by", cause, by=self.by)

    def _amount(self, run: StepRun) -> Rational:
        return run.values[self.by] or ZERO

    def compile(self, plan: StepPlan) -> Evaluate:
        def evaluate(run: StepRun) -> None:
            run.values[self.id] = self.moved(run.values[self.of], self._amount(run))

        return evaluate

    def breakpoints(self, plan: StepPlan) -> Iterator[Breakpoints]:
        return self.ends(self._amount)


def _whole(outcomes: tuple[Outcome, ...] | None) -> bool:
    return outcomes is not None and all(
        isinstance(one, Rational) and one.denominator == 1 for one in outcomes
    )
