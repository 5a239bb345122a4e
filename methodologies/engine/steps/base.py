"""What all kinds of step have in common."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pydantic import Field, PrivateAttr

from ..basics.faults import Fault, Notice
from ..basics.numbers import HALF, Rational, floor, plain, show
from ..basics.schema import Group, Label, Model, Name, OneOrMore, Source, Sources, Word
from ..basics.text import EMPTY, Text, as_text, join
from ..language.formulas import Condition, Node
from ..language.state import NoRatioError, Outcome, PendingError
from ..language.tables import Table
from ..language.trace import BLANK, UNIT_LABELS, Line, Status, StepResult, Unit, with_unit
from .surroundings import Breakpoints, StepDefinition, StepPlan, StepRun

Evaluate = Callable[[StepRun], None]
Remark = Notice | Source
NOT_APPLICABLE = Text("不适用", "n/a")
NO_RATIO = Text("比率无意义", "no ratio")


@dataclass(frozen=True, slots=True)
class Span:
    """What a numeric step can give; an end is None where it is unbounded."""

    low: Rational | None = None
    high: Rational | None = None


def outcome_key(value: Outcome) -> str:
    """An outcome as a definition writes it."""
    if isinstance(value, tuple):
        return "/".join(value)
    return value if isinstance(value, str) else BLANK if value is None else plain(value, 8)


class Step(Model):
    id: Name
    kind: str
    label: Label
    unit: Unit = "score"
    group: Group | None = None
    guidance: Label | None = None
    when: dict[Name, OneOrMore[Word]] = {}
    names: dict[Word, Label] = {}
    sources: Sources = Field(alias="source")
    sources_when: dict[Condition, Sources] = Field({}, alias="source_when")
    _definition: StepDefinition["Step"] = PrivateAttr()

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    # What the definition says.

    @cached_property  # Pydantic reads a private attribute slowly.
    def definition(self) -> StepDefinition["Step"]:
        return self._definition

    @property
    def inputs(self) -> tuple[str, ...]:
        """The items and steps that this one may read."""
        return ()

    @property
    def reads(self) -> tuple[str, ...]:
        return tuple(name for name in self.inputs if name in self.definition.nodes)

    @property
    def expressions(self) -> tuple[Node, ...]:
        return tuple(self.sources_when)

    @property
    def scored(self) -> bool:
        """Whether it gives a score beside its value."""
        return False

    @property
    def numeric(self) -> bool:
        return self.unit not in ("label", "grade")

    @property
    def optional(self) -> bool:
        """Whether it may have no grade to give, as when there is no supporter."""
        return False

    @property
    def unit_label(self) -> Text:
        return UNIT_LABELS.get(self.unit, EMPTY)

    @property
    def table(self) -> Table | None:
        return None

    @property
    def formula_text(self) -> Text:
        return EMPTY

    @property
    def all_sources(self) -> tuple[Source, ...]:
        """Every source that the step may draw on, whatever the case."""
        return tuple(dict.fromkeys(sum(self.sources_when.values(), self.sources)))

    @property
    def outcomes(self) -> tuple[Outcome, ...] | None:
        """All that the step can give, where that can be listed."""
        return None

    @property
    def span(self) -> Span:
        """The range of what a weighted sum would read from this step."""
        numbers = [value for value in self.outcomes or () if isinstance(value, Rational)]
        return Span(min(numbers), max(numbers)) if numbers else Span()

    def applies(self, choices: Mapping[str, object]) -> bool | None:
        """None while a choice that decides it has not been made."""
        if any(name in choices and choices[name] not in allowed for name, allowed in self.when.items()):
            return False
        return True if all(name in choices for name in self.when) else None

    def inputs_in(self, plan: StepPlan) -> tuple[str, ...]:
        return self.inputs

    def check(self) -> Iterator[Fault]:
        """Faults in this step, given that every name in the definition is known."""
        return iter(())

    def warnings(self) -> Iterator[Fault]:
        return iter(())

    def fault(self, code: str, key: str, cause: Text, /, **parts: object) -> Fault:
        section = "steps" if self.id in self.definition.steps else "judgments"
        return Fault(code, (section, self.id, key), cause.format(**parts) if parts else cause)

    # Computing.

    def compile(self, plan: StepPlan) -> Evaluate | None:
        raise NotImplementedError

    def breakpoints(self, plan: StepPlan) -> Iterator[Breakpoints]:
        return iter(())

    def no_outcome(self, run: StepRun, cause: Text) -> PendingError:
        """No match is never a success: the case gets a fault, and later steps wait."""
        run.faults.append(Fault("no_outcome", ("steps", self.id), cause, self.label))
        return PendingError()

    # Explaining, after the fact.

    def value(self, run: StepRun) -> Any:
        """Raises PendingError while the step has no outcome."""
        return run.values[self.id]

    def status(self, run: StepRun) -> Status:
        try:
            if self.value(run) is not None:
                return "ok"
        except PendingError:
            return "pending"
        return "not_applicable" if run.scores.get(self.id) is None else "fallback"

    def limits_near(self, value: Rational) -> list[Rational]:
        """The thresholds that a rounded display must not reach or cross."""
        limits = self.definition.thresholds.get(self.id, [])
        return [*limits, floor(value) + HALF] if self.unit == "score" else limits

    def display(self, value: Outcome) -> str:
        if not isinstance(value, Rational):
            key = outcome_key(value)
            return key.upper() if self.id == self.definition.grades.model else key
        if self.unit in ("score", "level"):
            return show(value, 4, self.limits_near(value), keep=0)
        return show(value, 2, self.limits_near(value))

    def heading(self, value: Outcome) -> Text:
        """A value with its unit, or a level with the name that the publication gives it."""
        display, name = self.display(value), self.names.get(outcome_key(value))
        if ladder := self.definition.ladders.get(self.id):
            return ladder.in_brief(display, name)
        if name:
            return Text("{value}（{name}）", "{value} ({name})").format(value=display, name=name)
        return with_unit(display, self.unit)

    def in_words(self, value: Outcome) -> Text:
        """As `heading`, but a level also says where it lies on its scale."""
        if ladder := self.definition.ladders.get(self.id):
            return ladder.placed(self.display(value), self.names.get(outcome_key(value)))
        return self.heading(value)

    def shown(self, run: StepRun) -> Text:
        status = self.status(run)
        if status == "pending" and self.id in run.branches:
            return join(dict.fromkeys(map(self.shown, run.branches[self.id])), " / ")
        if status == "ok":
            return self.in_words(self.value(run))
        return {"fallback": NO_RATIO, "not_applicable": NOT_APPLICABLE}.get(status, as_text(BLANK))

    def score_shown(self, run: StepRun) -> str:
        score = run.scores.get(self.id)
        return "" if score is None else plain(score, 4)

    def line(self, run: StepRun) -> Line:
        in_result = self.id in run.plan.ids  # Not while it waits for a choice, such as the licence.
        return Line(self.id, self.label, self.unit, in_result, self.shown(run), score=self.score_shown(run))

    def remarks(self, run: StepRun) -> list[Remark]:
        """The sources that this case used and the warnings that it earned, once the step has an outcome."""
        remarks: list[Remark] = [*self.sources]
        for condition, sources in self.sources_when.items():
            with suppress(PendingError, NoRatioError):
                if run.plan.compiled(condition)(run.case.latest, run):
                    remarks += sources
        return remarks

    def notice(self, code: str, text: Text, year: int | None = None, **parts: object) -> Notice:
        label, said = self.label, text.format(year=year, **parts)
        return Notice(code, Text(f"{label.zh}：{said.zh}", f"{label.en}: {said.en}"), self.id, year)

    def explain(self, run: StepRun) -> StepResult:
        status = self.status(run)
        value = self.value(run) if status == "ok" else None
        nodes = self.definition.nodes
        reads = tuple(name for name in self.inputs_in(run.plan) if name in nodes)
        entry = StepResult(
            id=self.id,
            kind=self.kind,
            label=self.label,
            unit=self.unit,
            status=status,
            exact=exact(value),
            display=self.display(value),
            shown=self.shown(run),
            group=self.group,
            score=self.score_shown(run),
            formula=self.formula_text,
            inputs=tuple(nodes[name].line(run) for name in reads),
            table=self.table,
            sources=self.sources,
            reads=reads,
        )
        if status == "pending":
            return entry
        remarks = dict.fromkeys(self.remarks(run))
        return replace(
            entry,
            sources=tuple(remark for remark in remarks if isinstance(remark, Source)),
            notes=tuple(remark.text for remark in remarks if isinstance(remark, Notice)),
        )


def exact(value: Outcome) -> str | None:
    if value is None:
        return None
    return "/".join(value) if isinstance(value, tuple) else str(value)
