"""A figure worked out for each year, such as EBITDA or total debt."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, ValidationInfo

from ..basics.faults import Fault
from ..basics.numbers import Rational, show
from ..basics.schema import Name
from ..basics.text import Text, join
from ..language.formulas import Compiled, Node, describe, parse_formula
from ..language.state import NoRatioError, PendingError, Year
from ..language.trace import BLANK, Line, StepResult, YearValue
from .base import Remark, Step
from .judgment import Judgment
from .surroundings import StepPlan, StepRun

_NO_OPENING = Text(
    "{year} 年缺少期初数，以期末数代替平均数。",
    "{year} has no opening balance, so its closing balance stands for the average.",
)


def _read_variants(value: object, info: ValidationInfo) -> dict[str, Node]:
    variants = value if isinstance(value, dict) and value else {"": value}
    return {option: parse_formula(formula, info) for option, formula in variants.items()}


def item_line(key: str, run: StepRun, years: list[Year]) -> Line:
    item = run.plan.definition.known_items[key]

    def cell(year: Year) -> YearValue:
        display = show(year[key], 4, keep=2) if key in year else BLANK
        value = YearValue(year.number, display, run.plan.is_forecast(year, run.case))
        if replaced := run.case.adjusted_items.get((key, year.number)):
            reported = BLANK if replaced.reported is None else show(replaced.reported, 4, keep=2)
            return replace(value, reported=reported, reason=replaced.reason)
        return value

    return Line(key, item.label, item.unit, False, years=tuple(map(cell, years)))


class YearlyStep(Step):
    """A step with a formula over one year's statements."""

    variants: Annotated[dict[str, Node], PlainValidator(_read_variants)] = Field(alias="formula")
    by: Name | None = None

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        names = [name for formula in self.variants.values() for name in formula.names]
        return tuple(dict.fromkeys([*names, self.by] if self.by else names))

    @property
    def expressions(self) -> tuple[Node, ...]:
        return (*super().expressions, *self.variants.values())

    def formula_in(self, plan: StepPlan) -> Node | None:
        return self.variants.get(plan.choices.get(self.by, "?") if self.by else "")

    def inputs_in(self, plan: StepPlan) -> tuple[str, ...]:
        formula = self.formula_in(plan)
        return formula.names if formula else ()

    def describe(self, formula: Node) -> Text:
        return describe(formula, self.definition.labels)

    @cached_property
    def formula_text(self) -> Text:
        if not self.by:
            return self.describe(self.variants[""])
        names = self.definition.judgments[self.by].names
        return join(
            (
                join([names.get(option, option), self.describe(formula)], Text("：", ": "))
                for option, formula in self.variants.items()
            ),
            Text("；", "; "),
        )

    def check(self) -> Iterator[Fault]:
        switch = self.definition.judgments.get(self.by or "")
        options = [str(option.value) for option in switch.options] if isinstance(switch, Judgment) else [""]
        if set(options) != set(self.variants):
            cause = Text(
                "给出 by 时，该判断项的每个选项须各有一个公式；否则只能有一个公式",
                "with `by`, give one formula for each option of that judgment; without it, one formula",
            )
            yield self.fault("formula", "formula", cause)

    def for_year(self, plan: StepPlan) -> Compiled:
        formula = self.formula_in(plan)
        return plan.compiled(formula) if formula else _undecided

    def in_year(self, year: Year, run: StepRun) -> Rational | None:
        try:
            value: Rational = run.plan.yearly(self.id)(year, run)
        except NoRatioError:
            return None
        return value

    def year_value(self, year: Year, run: StepRun) -> YearValue:
        try:
            display = self.display(self.in_year(year, run))
        except PendingError:
            display = BLANK
        return YearValue(year.number, display, run.plan.is_forecast(year, run.case))

    def years_used(self, run: StepRun) -> list[Year]:
        raise NotImplementedError

    def line_for(self, run: StepRun, years: list[Year]) -> Line:
        return replace(self.line(run), years=tuple(self.year_value(year, run) for year in years))

    def remarks(self, run: StepRun) -> list[Remark]:
        remarks = super().remarks(run)
        if tests := run.plan.opening_tests.get(self.id):
            for year in self.years_used(run):
                if not all(has_opening(year) for has_opening in tests):
                    remarks.append(self.notice("no_opening_balance", _NO_OPENING, year.number))
                    remarks.append(self.definition.sources["closing_balance"])
        return remarks

    def explain(self, run: StepRun) -> StepResult:
        entry, formula, years = super().explain(run), self.formula_in(run.plan), self.years_used(run)
        if formula is None:
            return entry
        reaching = [node for node in formula.walk() if node.op in ("average", "previous")]
        earlier = {name for node in reaching for name in node.names}
        lines = []
        for name in self.inputs_in(run.plan):
            shown = run.plan.with_openings(years) if name in earlier else years
            step = self.definition.nodes.get(name)
            if step is None:
                lines.append(item_line(name, run, shown))
            else:
                lines.append(step.line_for(run, shown) if isinstance(step, Figure) else step.line(run))
        return replace(
            entry,
            formula=self.describe(formula),
            inputs=tuple(lines),
            years=tuple(self.year_value(year, run) for year in years),
        )


def _undecided(year: Year, run: StepRun) -> Any:
    raise PendingError


class Figure(YearlyStep):
    kind: Literal["figure"]
    unit: Literal["amount", "percent", "times", "number"] = "amount"
    unless_given: Name | None = None
    needs_one: bool = False

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return (*filter(None, [self.unless_given]), *super().inputs)

    def inputs_in(self, plan: StepPlan) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*filter(None, [self.unless_given]), *super().inputs_in(plan))))

    def describe(self, formula: Node) -> Text:
        text = super().describe(formula)
        if not self.unless_given:
            return text
        return Text("{item}；未填写时为 {text}", "{item} if given, else {text}").format(
            item=self.definition.labels[self.unless_given], text=text
        )

    def check(self) -> Iterator[Fault]:
        yield from super().check()
        if self.unless_given and self.unless_given not in self.definition.items:
            yield self.fault("formula", "unless_given", Text("须为报表科目", "must be a statement item"))

    def for_year(self, plan: StepPlan) -> Compiled:
        formula, item = super().for_year(plan), self.unless_given
        if item is None:
            return formula
        return lambda year, run: year[item] if item in year or item in year.needed else formula(year, run)

    def compile(self, plan: StepPlan) -> None:
        """Nothing to do ahead: formulas that name a figure compute it for the year in hand."""

    def value(self, run: StepRun) -> Any:
        return self.in_year(run.case.latest, run)

    def years_used(self, run: StepRun) -> list[Year]:
        return run.plan.years_of(self.id, run.case)

    def remarks(self, run: StepRun) -> list[Remark]:
        given = all(self.unless_given in year for year in self.years_used(run))
        return [] if given else super().remarks(run)
