"""A step that moves a level, a score or a grade by the sum of the analyst's adjustments."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Literal

from pydantic import Field

from ..basics.faults import Fault
from ..basics.numbers import ZERO, Rational, plain, signed
from ..basics.schema import Name, Source
from ..basics.text import Text, as_text, join
from ..language.factors import Factor, Rule
from ..language.tables import Table
from ..language.trace import AppliedAdjustment, StepResult
from .base import Evaluate, Remark
from .scoring import band_faults
from .shift import MovingStep
from .surroundings import Breakpoints, StepPlan, StepRun

_FACTOR_UNITS = {"grade": "notch", "level": "level", "score": "point"}


class AdjustmentStep(MovingStep):
    kind: Literal["adjustment"]
    factor_ids: tuple[Name, ...] = Field(alias="factors")

    @cached_property
    def factors(self) -> list[Factor]:
        return [self.definition.factors[name] for name in self.factor_ids if name in self.definition.factors]

    @cached_property
    def _has_rules(self) -> bool:
        return any(factor.rules for factor in self.factors)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([self.of, *(f.depends_on for f in self.factors if f.depends_on)]))

    @property
    def all_sources(self) -> tuple[Source, ...]:
        rules = [band.outcome for factor in self.factors if factor.rules for band in factor.rules.rows]
        sources = [*(factor.sources for factor in self.factors), *(rule.sources for rule in rules)]
        return tuple(dict.fromkeys(sum(sources, super().all_sources)))

    def _limit_text(self, factor: Factor) -> Text:
        if not (factor.rules and factor.depends_on):
            return factor.limit_text
        parts = []
        for band in factor.rules.rows:
            text = as_text(band.interval) + Text("：", ": ") + band.outcome.limit_text
            if band.outcome.default:
                text += Text("，未填写时 {n}", ", {n} if none is given").format(
                    n=signed(band.outcome.default)
                )
            parts.append(text)
        return self.definition.labels[factor.depends_on] + " " + join(parts, Text("；", "; "))

    @cached_property
    def table(self) -> Table:
        return Table.of(
            [Text("调整因素", "Factor"), Text("单位", "Unit"), Text("限制", "Limit")],
            ((factor.label, factor.unit_label, self._limit_text(factor)) for factor in self.factors),
        )

    @cached_property
    def formula_text(self) -> Text:
        text = Text(
            "{of}，按各项调整之和移动（正数为调高）",
            "{of}, moved by the sum of the adjustments (positive is better)",
        )
        if self.unit == "grade" or self.best is not None:
            text += Text("，到两端为止", ", stopping at the ends of the scale")
        return text.format(of=self.definition.labels[self.of])

    def check(self) -> Iterator[Fault]:
        yield from super().check()
        for factor in self.factors:
            if factor.unit != _FACTOR_UNITS[self.unit]:
                cause = Text("{factor} 的单位须为 {unit}", "the unit of {factor} must be {unit}")
                yield self.fault("type", "factors", cause, factor=factor.id, unit=_FACTOR_UNITS[self.unit])
            yield from self._check_rules(factor)

    def _check_rules(self, factor: Factor) -> Iterator[Fault]:
        rules = [band.outcome for band in factor.rules.rows] if factor.rules else []
        amounts = [
            factor.min,
            factor.max,
            *(end for rule in rules for end in (rule.min, rule.max, rule.default)),
        ]
        if factor.whole and any(amount is not None and amount.denominator != 1 for amount in amounts):
            yield Fault(
                "type", ("factors", factor.id), Text("子级和档须为整数", "notches and levels are whole")
            )
        if factor.rules is None:
            return
        for code, cause in band_faults(factor.rules):
            yield Fault(code, ("factors", factor.id, "rules"), cause)
        subject = self.definition.nodes.get(factor.depends_on or "")
        if subject is None or not subject.numeric or subject.kind in ("figure", "indicator", "regions"):
            cause = Text("须为给出档位或分数的步骤", "must be a step that gives a level or a score")
            yield Fault("type", ("factors", factor.id, "depends_on"), cause)

    @staticmethod
    def rule(factor: Factor, run: StepRun) -> Rule | None:
        if factor.rules is None or factor.depends_on is None:
            return None
        return factor.rules.find(run.values[factor.depends_on]).outcome

    def amount(self, factor: Factor, run: StepRun) -> Rational:
        entries, rule = run.case.adjustments.get(factor.id), self.rule(factor, run)
        if not entries:
            return (rule and rule.default) or ZERO
        total = sum((entry.amount for entry in entries), ZERO)
        if rule is None or rule.clip(total) == total:
            return total
        subject = self.definition.nodes[factor.depends_on or ""]
        cause = Text(
            "合计 {total}，但{subject}为 {value} 时{limit}",
            "the entries sum to {total}, past the limit while {subject} is {value} ({limit})",
        ).format(total=signed(total), subject=subject.label, value=subject.shown(run), limit=rule.limit_text)
        run.faults.append(Fault("adjustment_limit", ("adjustments", factor.id), cause, factor.label))
        return rule.clip(total)

    def compile(self, plan: StepPlan) -> Evaluate:
        name, of, factors = self.id, self.of, [(f.id, f.rules is not None, f) for f in self.factors]

        def evaluate(run: StepRun) -> None:
            value, total, entered = run.values[of], ZERO, run.case.adjustments
            for factor_id, has_rules, factor in factors:
                if has_rules or factor_id in entered:
                    total += self.amount(factor, run)
            run.values[name] = self.moved(value, total) if total else value

        return evaluate

    def breakpoints(self, plan: StepPlan) -> Iterator[Breakpoints]:
        for factor in self.factors:
            if factor.rules and factor.depends_on:
                yield _breakpoints_of(factor.depends_on, factor.rules.limits)
        yield from self.ends(lambda run: sum((self.amount(factor, run) for factor in self.factors), ZERO))

    def applied(self, run: StepRun) -> Iterator[tuple[Factor, Rule | None, AppliedAdjustment]]:
        for factor in self.factors:
            rule = self.rule(factor, run) if factor.depends_on in run.values else None
            entries = run.case.adjustments.get(factor.id, [])
            if not (entries or rule):
                continue
            base = AppliedAdjustment(factor.id, factor.label, "", factor.unit, factor.stage, as_text(""))
            for entry in entries:
                event = factor.events[entry.event].label if entry.event else None
                yield (
                    factor,
                    rule,
                    replace(base, amount=signed(entry.amount), reason=as_text(entry.reason), event=event),
                )
            if not entries and rule and rule.default:
                subject = self.definition.nodes[factor.depends_on or ""]
                reason = Text(
                    "{subject}为 {value}，未填写调整，按默认值处理。",
                    "{subject} is {value} and no adjustment was given, so the default applies.",
                ).format(subject=subject.label, value=plain(run.values[subject.id], 4))
                yield factor, rule, replace(base, amount=signed(rule.default), reason=reason, automatic=True)

    def remarks(self, run: StepRun) -> list[Remark]:
        remarks = super().remarks(run)
        for factor, rule, adjustment in self.applied(run) if run.case.adjustments or self._has_rules else ():
            remarks += factor.sources
            remarks += rule.sources if rule and adjustment.automatic else ()
        return remarks

    def explain(self, run: StepRun) -> StepResult:
        return replace(super().explain(run), adjustments=tuple(applied[2] for applied in self.applied(run)))


def _breakpoints_of(name: str, limits: list[Rational]) -> Breakpoints:
    return Breakpoints(lambda run: run.values.get(name), lambda low, high: limits)
