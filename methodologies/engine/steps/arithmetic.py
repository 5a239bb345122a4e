"""Steps that compute on the outcomes of other steps."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Literal

from pydantic import Field

from ..basics.faults import Fault
from ..basics.numbers import (
    HALF,
    HUNDRED,
    ONE,
    ZERO,
    Rational,
    floor,
    percentage,
    plain,
    round_half_down,
    round_half_up,
    show,
)
from ..basics.schema import Name, Number
from ..basics.text import Text, join
from ..language.formulas import Formula, Node, compile_formula, describe
from ..language.state import Case, NoRatioError, Outcome, PendingError, Run
from ..language.tables import Table
from ..language.trace import StepResult
from .base import Evaluate, Remark, Span, Step
from .surroundings import Breakpoints, StepPlan, StepRun

MOST_LEVELS = 500
_ROUNDERS = {"half_down": round_half_down, "half_up": round_half_up}
_ROUNDED = {
    "half_down": Text("，取最接近的整数，恰为一半时向下", ", to the nearest whole number, a half going down"),
    "half_up": Text("，取最接近的整数，恰为一半时向上", ", to the nearest whole number, a half going up"),
}


class WeightedSum(Step):
    kind: Literal["weighted_sum"]
    unit: Literal["score"] = "score"
    weights: dict[Name, Number] = Field(min_length=1)

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(self.weights)

    def inputs_in(self, plan: StepPlan) -> tuple[str, ...]:
        return tuple(name for name in self.weights if name not in plan.excluded)

    @cached_property
    def table(self) -> Table:
        rows = [(self.definition.labels[name], plain(weight) + "%") for name, weight in self.weights.items()]
        return Table.of([Text("指标", "Factor"), Text("权重", "Weight")], rows)

    def _describe(self, names: tuple[str, ...]) -> Text:
        labels = self.definition.labels
        return join((labels[name] + f" × {plain(self.weights[name])}%" for name in names), " + ")

    @cached_property
    def formula_text(self) -> Text:
        return self._describe(self.inputs)

    @cached_property
    def span(self) -> Span:
        spans = [self.definition.nodes[name].span for name in self.weights]
        lows = [span.low for span in spans if span.low is not None]
        highs = [span.high for span in spans if span.high is not None]
        if not len(lows) == len(highs) == len(spans):
            return Span()
        if any(self.definition.may_drop_out(name) for name in self.weights):
            return Span(min(lows), max(highs))
        shares = [weight / HUNDRED for weight in self.weights.values()]
        low, high = (
            sum((s * end for s, end in zip(shares, ends, strict=True)), ZERO) for ends in (lows, highs)
        )
        return Span(low, high)

    def check(self) -> Iterator[Fault]:
        for name, weight in self.weights.items():
            step = self.definition.nodes.get(name)
            if step is None or step.kind in ("figure", "regions") or not (step.scored or step.numeric):
                cause = Text("{name} 没有可加权的分值", "{name} gives no score to weight")
                yield self.fault("type", "weights", cause, name=name)
            elif step.kind == "indicator" and not step.scored:
                yield self.fault(
                    "type", "weights", Text("{name} 缺少 bands", "{name} has no bands"), name=name
                )
            if weight <= 0:
                cause = Text("{name} 的权重须大于 0", "the weight of {name} must be above 0")
                yield self.fault("weights", "weights", cause, name=name)
        for choices in self.definition.complete_choices:
            excluded = {name for name, step in self.definition.nodes.items() if not step.applies(choices)}
            total = sum((weight for name, weight in self.weights.items() if name not in excluded), ZERO)
            if self.id not in excluded and total != HUNDRED:
                cause = Text("权重合计为 {total}%，须为 100%", "the weights sum to {total}%, not 100%")
                yield self.fault("weights", "weights", cause, total=plain(total))

    def compile(self, plan: StepPlan) -> Evaluate:
        own, nodes = self.id, self.definition.nodes
        terms = [(name, nodes[name].scored, self.weights[name] / HUNDRED) for name in self.inputs_in(plan)]

        def evaluate(run: StepRun) -> None:
            total, kept = ZERO, ONE
            for name, scored, share in terms:
                score = run.scores[name] if scored else run.values[name]
                if score is None:
                    kept -= share
                else:
                    total += share * score
            if not kept:
                raise self.no_outcome(run, Text("所有指标均不适用", "none of its indicators applies"))
            run.values[own] = total if kept is ONE else total / kept

        return evaluate

    def _scores(self, run: StepRun) -> dict[str, Rational | None]:
        nodes = self.definition.nodes
        return {
            name: (run.scores if nodes[name].scored else run.values)[name]
            for name in self.inputs_in(run.plan)
        }

    def remarks(self, run: StepRun) -> list[Remark]:
        remarks = super().remarks(run)
        for name in self.weights:
            if (run.scores[name] if name in run.scores else run.values.get(name, ZERO)) is None:
                return [*remarks, self.definition.sources["spread_weights"]]
        return remarks

    def explain(self, run: StepRun) -> StepResult:
        entry = super().explain(run)
        lines = [replace(line, weight=plain(self.weights[line.id]) + "%") for line in entry.inputs]
        if entry.status == "ok":
            scores = self._scores(run)
            total = sum((self.weights[name] for name, score in scores.items() if score is not None), ZERO)
            for index, line in enumerate(lines):
                score = scores[line.id]
                share = ZERO if score is None else self.weights[line.id] / total
                lines[index] = replace(
                    line,
                    weight=percentage(share),
                    score="" if score is None else plain(score, 4),
                    contribution="" if score is None else plain(share * score, 4),
                )
        return replace(entry, inputs=tuple(lines), formula=self._describe(self.inputs_in(run.plan)))


class FormulaStep(Step):
    kind: Literal["formula"]
    unit: Literal["amount", "percent", "times", "number", "score", "level"] = "score"
    formula: Formula
    round: Literal["half_down", "half_up"] | None = None

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return self.formula.names

    @property
    def expressions(self) -> tuple[Node, ...]:
        return (*super().expressions, self.formula)

    @cached_property
    def formula_text(self) -> Text:
        return describe(self.formula, self.definition.labels) + _ROUNDED.get(self.round or "", "")

    @cached_property
    def span(self) -> Span:
        """From the formula at the ends of its inputs' ranges, which is exact for a linear one."""
        nodes, references = self.definition.nodes, self.formula.references
        if len(self.inputs) > 6 or any(
            ref.name not in nodes or nodes[ref.name].scored != (ref.op == "score") for ref in references
        ):
            return Span()
        ends = [(nodes[name].span.low, nodes[name].span.high) for name in self.inputs]
        if any(None in pair for pair in ends) or any(
            node.op in ("average", "previous") for node in self.formula.walk()
        ):
            return Span()
        corner: dict[str, Rational | None] = {}
        formula = compile_formula(self.formula, lambda node: lambda year, run: corner[node.name])
        empty = Run(None, Case())
        values = []
        for combination in product(*ends):
            corner.update(zip(self.inputs, combination, strict=True))
            try:
                values.append(self._rounded(formula(empty.case.latest, empty)))
            except NoRatioError:
                return Span()
        return Span(min(values), max(values))

    @property
    def outcomes(self) -> tuple[Outcome, ...] | None:
        low, high = self.span.low, self.span.high
        if not self.round or low is None or high is None or high - low > MOST_LEVELS:
            return None
        return tuple(Rational(level) for level in range(int(low), int(high) + 1))

    def check(self) -> Iterator[Fault]:
        for name in self.inputs:
            if name not in self.definition.nodes or self.definition.nodes[name].kind == "figure":
                cause = Text(
                    "{name} 按年度取值，只能用于 figure 或 indicator",
                    "{name} has a value for each year, so only a figure or an indicator can read it",
                )
                yield self.fault("type", "formula", cause, name=name)

    def _rounded(self, value: Rational) -> Rational:
        return _ROUNDERS[self.round](value) if self.round else value

    def compile(self, plan: StepPlan) -> Evaluate:
        formula = plan.compiled(self.formula)

        def evaluate(run: StepRun) -> None:
            try:
                run.values[self.id] = self._rounded(formula(run.case.latest, run))
            except NoRatioError:
                cause = Text(
                    "分母为零或负数，或输入不适用", "a denominator is not positive, or an input is n/a"
                )
                raise self.no_outcome(run, cause) from None

        return evaluate

    def _unrounded(self, run: StepRun) -> Rational | None:
        with suppress(NoRatioError, PendingError):
            value: Rational = run.plan.compiled(self.formula)(run.case.latest, run)
            return value
        return None

    def breakpoints(self, plan: StepPlan) -> Iterator[Breakpoints]:
        def halves(low: Rational, high: Rational) -> list[Rational]:
            return [whole + HALF for whole in range(int(floor(low)), int(floor(high)) + 1)[:MOST_LEVELS]]

        yield from plan.kinks(self.formula)
        if self.round:
            yield Breakpoints(self._unrounded, halves)

    def explain(self, run: StepRun) -> StepResult:
        entry, value = super().explain(run), self._unrounded(run)
        if not self.round or value is None:
            return entry
        note = Text("取整前为 {value}。", "Before rounding it is {value}.")
        return replace(
            entry, notes=(*entry.notes, note.format(value=show(value, 4, [floor(value) + HALF], keep=0)))
        )
