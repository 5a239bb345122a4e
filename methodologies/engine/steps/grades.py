"""Steps that work on grades alone: the supporter's grade, and a cap or floor by another grade."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Literal

from ..basics.faults import Fault, unknown_name
from ..basics.scale import Grades, in_order, rank
from ..basics.schema import Name
from ..basics.text import Text, as_text, join
from ..language.state import Outcome, PendingError
from ..language.supporters import Supporter
from ..language.trace import Line, StepResult
from .base import Evaluate, Step, outcome_key
from .surroundings import StepPlan, StepRun


class SupporterGrade(Step):
    """Not applicable when the case names no supporter."""

    kind: Literal["supporter"]
    unit: Literal["grade"] = "grade"
    role: Name | None = None

    @property
    def optional(self) -> bool:
        return True

    @cached_property
    def formula_text(self) -> Text:
        if role := self.definition.supporters.get(self.role or ""):
            return Text("“{role}”项下支持方的级别", "The supporter's grade under “{role}”").format(
                role=role.label
            )
        return Text("支持方的级别；有多个支持方时取最高者", "The supporter's grade; of several, the best")

    def display(self, value: Outcome) -> str:
        return outcome_key(value).upper()

    def check(self) -> Iterator[Fault]:
        if self.role and self.role not in self.definition.supporters:
            yield self.fault("unknown_name", "role", unknown_name(self.role, self.definition.supporters))

    def _supporters(self, run: StepRun) -> list[Supporter]:
        return [one for key, one in run.case.supporters.items() if self.role in (None, key)]

    def compile(self, plan: StepPlan) -> Evaluate:
        def evaluate(run: StepRun) -> None:
            grades = [one.grade.lower() for one in self._supporters(run)]
            if "" in grades:
                raise PendingError
            run.values[self.id] = (min(grades, key=rank),) if grades else None

        return evaluate

    def explain(self, run: StepRun) -> StepResult:
        lines = tuple(
            Line(f"{self.id}.{one.role.id}", as_text(one.name), "grade", False, as_text(one.grade))
            for one in self._supporters(run)
        )
        return replace(super().explain(run), inputs=lines)


class Limit(Step):
    """The floor is applied last, so that it wins where it lies above the cap."""

    kind: Literal["limit"]
    unit: Literal["grade"] = "grade"
    of: Name
    cap: Name | None = None
    floor: Name | None = None

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, (self.of, self.cap, self.floor))))

    @cached_property
    def optional(self) -> bool:
        return self.of in self.definition.nodes and self.definition.nodes[self.of].optional

    @cached_property
    def formula_text(self) -> Text:
        labels = self.definition.labels
        parts = [labels[self.of]]
        if self.cap:
            parts.append(Text("不高于{cap}", "no higher than {cap}").format(cap=labels[self.cap]))
        if self.floor:
            words = Text("但不低于{floor}", "but no lower than {floor}")
            alone = Text("不低于{floor}", "no lower than {floor}")
            parts.append((words if self.cap else alone).format(floor=labels[self.floor]))
        return join(parts, Text("，", ", "))

    def check(self) -> Iterator[Fault]:
        if not (self.cap or self.floor):
            yield self.fault("missing", "cap", Text("须给出 cap 或 floor", "needs a cap or a floor"))
        for key, name in (("of", self.of), ("cap", self.cap), ("floor", self.floor)):
            step = self.definition.nodes.get(name or "")
            if name and (step is None or step.unit != "grade"):
                yield self.fault("type", key, Text("{name} 不是级别", "{name} is not a grade"), name=name)

    def compile(self, plan: StepPlan) -> Evaluate:
        def evaluate(run: StepRun) -> None:
            start = run.values[self.of]
            caps = (self.cap and run.values[self.cap]) or ("aaa",)
            floors = (self.floor and run.values[self.floor]) or ("c",)
            run.values[self.id] = start and in_order(
                min(max(grade, cap, key=rank), floor, key=rank)
                for grade, cap, floor in product(start, caps, floors)
            )

        return evaluate

    def binding(self, start: Grades, end: Grades) -> Text:
        """The limit that took the grade from `start` to `end`."""
        lowered = any(rank(end[side]) > rank(start[side]) for side in (0, -1))
        if self.cap and (lowered or not self.floor):
            return Text("以{name}为上限", "Capped by {name}").format(name=self.definition.labels[self.cap])
        return Text("以{name}为下限", "Floored by {name}").format(
            name=self.definition.labels[self.floor or ""]
        )

    def explain(self, run: StepRun) -> StepResult:
        entry = super().explain(run)
        if entry.status != "ok":
            return entry
        start, end = run.values[self.of], run.values[self.id]
        if start == end:
            return replace(entry, notes=(Text("上下限未改变级别。", "No limit changes the grade."),))
        note = Text("{limit}，由 {start} 调整为 {end}。", "{limit}: {end} in place of {start}.")
        note = note.format(limit=self.binding(start, end), start=outcome_key(start), end=entry.display)
        return replace(entry, notes=(note,))
