"""An indicator: a formula for each year, weighted over the years, then scored on bands."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field, PlainValidator

from ..basics.faults import Fault, InputError, Notice
from ..basics.numbers import ZERO, Rational, percentage, plain, require_number
from ..basics.schema import Model, OneOrMore, Source, Sources
from ..basics.text import Text, join
from ..language.formulas import Condition, Node, describe
from ..language.state import NoRatioError, PendingError, Year
from ..language.tables import Table
from ..language.trace import BLANK, StepResult, YearValue
from .base import Evaluate, Remark, Span
from .figure import YearlyStep
from .scoring import OUTSIDE, ScoreBands, band_faults, points_at, points_text
from .surroundings import Breakpoints, StepPlan, StepRun
from .weighting import Replacements, as_adjusted, weigh

EXTREME = 3  # A year is extreme when it is this many times the size of every other.
_FALLBACKS = {
    "best": Text("取最高分", "the best score"),
    "worst": Text("取最低分", "the worst score"),
    "not_applicable": Text("不适用", "not applicable"),
}
_NO_RATIO = Text(
    "{year} 年分母为零或负数，比率无意义，{result}。",
    "the denominator in {year} is zero or negative, so there is no ratio: {result}.",
)
_LEFT_OUT = Text(
    "{year} 年分母为零或负数，该年剔除，其余年度权重按比例放大。",
    "the denominator in {year} is zero or negative; that year is left out and the others' "
    "weights are rescaled.",
)
_EXTREME_YEAR = Text(
    "{year} 年的 {value} 过于极端（分母可能很小），单独决定了档位；不计该年为 {without}。",
    "{value} in {year} is so extreme (a tiny denominator, perhaps) that it alone "
    "decides the band; without that year the indicator is {without}.",
)


def _read_fallback(value: object) -> str | Rational:
    if isinstance(value, str) and value in _FALLBACKS:
        return value
    try:
        return require_number(value)
    except InputError:
        raise InputError(
            Text("须为 best、worst、not_applicable 或分值", "must be best, worst, not_applicable or a score")
        ) from None


class Fallback(Model):
    score: Annotated[str | Rational, PlainValidator(_read_fallback)]
    when: Condition | None = None
    sources: Sources = Field(alias="source")

    @property
    def label(self) -> Text:
        if isinstance(self.score, str):
            return _FALLBACKS[self.score]
        return Text("取 {score} 分", "a score of {score}").format(score=plain(self.score))


class Indicator(YearlyStep):
    kind: Literal["indicator"]
    unit: Literal["amount", "percent", "times", "number"]
    years: Literal["weighted", "mean", "latest"] = "weighted"
    bands: ScoreBands | None = None
    fallbacks: OneOrMore[Fallback] = Field((), alias="fallback")

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        conditions = [name for rule in self.fallbacks if rule.when for name in rule.when.names]
        return tuple(dict.fromkeys([*super().inputs, *conditions]))

    @property
    def expressions(self) -> tuple[Node, ...]:
        return (*super().expressions, *(rule.when for rule in self.fallbacks if rule.when))

    @property
    def scored(self) -> bool:
        return self.bands is not None

    @cached_property
    def span(self) -> Span:
        scores = [score for band in self.bands.rows for score in band.outcome] if self.bands else []
        return Span(min(scores), max(scores)) if scores else Span()

    @property
    def all_sources(self) -> tuple[Source, ...]:
        return tuple(dict.fromkeys(sum((rule.sources for rule in self.fallbacks), super().all_sources)))

    @cached_property
    def table(self) -> Table | None:
        if self.bands is None:
            return None
        rows: list[tuple[object, object]] = [(b.interval, points_text(b.outcome)) for b in self.bands.rows]
        for rule in self.fallbacks:
            case = Text("分母 ≤ 0", "Denominator ≤ 0")
            if rule.when:
                case += Text("，且 ", ", and ") + describe(rule.when, self.definition.labels)
            rows.append((case, rule.label))
        heading = self.label + (
            Text("（", " (") + self.unit_label + Text("）", ")") if self.unit_label.en else ""
        )
        return Table.of([heading, Text("得分", "Score")], rows)

    def check(self) -> Iterator[Fault]:
        yield from super().check()
        if self.bands is None:
            return
        for code, cause in band_faults(self.bands, points_at):
            yield self.fault(code, "bands", cause)
        if self.definition.divides(self.id) and (not self.fallbacks or self.fallbacks[-1].when):
            cause = Text(
                "公式含除法，须给出分母为零或负数时的替代规则，且最后一条不带条件",
                "the formula divides, so it needs a fallback for a zero or negative denominator, "
                "the last one without a condition",
            )
            yield self.fault("fallback", "fallback", cause)

    def fallback(self, run: StepRun) -> Fallback | None:
        for rule in self.fallbacks:
            with suppress(NoRatioError):
                if rule.when is None or run.plan.compiled(rule.when)(run.case.latest, run):
                    return rule
        return None

    def fallback_score(self, run: StepRun) -> Rational | None:
        rule = self.fallback(run)
        if rule is None or not isinstance(rule.score, str):
            return rule.score if rule and not isinstance(rule.score, str) else None
        return {"best": self.span.high, "worst": self.span.low}.get(rule.score)

    def compile(self, plan: StepPlan) -> Evaluate:
        formula, name, years, bands = plan.yearly(self.id), self.id, self.years, self.bands

        def evaluate(run: StepRun) -> None:
            replaced = run.case.adjusted_indicators.get(name)
            as_rated = as_adjusted(formula, replaced) if replaced else formula
            value, run.yearly[name] = weigh(as_rated, run.case.weights[years], run)
            if bands:
                run.scores[name] = (
                    self.fallback_score(run) if value is None else points_at(bands.find(value), value)
                )
            run.values[name] = value

        return evaluate

    def breakpoints(self, plan: StepPlan) -> Iterator[Breakpoints]:
        if bands := self.bands:
            yield Breakpoints(lambda run: run.values.get(self.id), lambda low, high: bands.limits)

    def years_used(self, run: StepRun) -> list[Year]:
        if not run.plan.reads_statements(self.id) or not run.case.years:
            return []
        return [run.case.latest] if self.years == "latest" else run.case.years

    def _replaced(self, run: StepRun) -> Replacements:
        return run.case.adjusted_indicators.get(self.id, {})

    def remarks(self, run: StepRun) -> list[Remark]:
        name, definition, bands = self.id, self.definition, self.bands
        if not definition.bears_on_grade(name):
            return [*self.sources]
        remarks, value = super().remarks(run), run.values[name]
        if value is None:
            rule = self.fallback(run)
            result = rule.label if rule else _FALLBACKS["not_applicable"]
            notice = self.notice("fallback", _NO_RATIO, run.case.latest.number, result=result)
            return [*remarks, notice, *(rule.sources if rule else ())]
        if bands and (band := bands.nearest_if_outside(value)):
            notice = self.notice("outside_bands", OUTSIDE, value=self.heading(value), band=band.interval)
            remarks += notice, definition.sources["nearest_band"]
        if None in run.case.adjusted_indicators.get(name, ()):
            return remarks
        if self.years == "weighted":
            own = run.case.weights_reason
            remarks += [definition.sources["own_year_weights"]] if own else definition.years.sources
        scale = self._scale_of_ratio
        for year, _, in_year in run.yearly[name]:
            if in_year is None:
                remarks += (
                    self.notice("year_left_out", _LEFT_OUT, year.number),
                    definition.sources["no_ratio"],
                )
            elif scale and not scale[0] <= in_year <= scale[-1]:
                remarks += self._if_extreme(run, year, in_year)
        return remarks

    @cached_property
    def _scale_of_ratio(self) -> list[Rational]:
        """Empty for an amount, which no tiny denominator can inflate."""
        return self.bands.limits if self.bands and self.definition.divides(self.id) else []

    def _if_extreme(self, run: StepRun, year: Year, own: Rational) -> list[Notice]:
        """For a year off the table's scale: a warning if it dwarfs the others and changes the band."""
        total, kept, largest = ZERO, ZERO, abs(own) / EXTREME
        for each, weight, other in run.yearly[self.id]:
            if each is not year and other is not None:
                if abs(other) > largest:
                    return []
                total, kept = total + weight * other, kept + weight
        bands = self.bands
        if not (kept and bands) or bands.find(total / kept) is bands.find(run.values[self.id]):
            return []
        shown = {"value": self.heading(own), "without": self.heading(total / kept)}
        return [self.notice("extreme_year", _EXTREME_YEAR, year.number, **shown)]

    def year_value(self, year: Year, run: StepRun) -> YearValue:
        entry = super().year_value(year, run)
        if replaced := self._replaced(run).get(year.number):
            display = self.display(replaced.value)
            return replace(entry, display=display, reported=entry.display, reason=replaced.reason)
        return entry

    def _weighted_years(self, run: StepRun, years: tuple[YearValue, ...]) -> tuple[YearValue, ...]:
        by_year: Replacements = {year: new for year, new in self._replaced(run).items() if year is not None}
        mean, values = weigh(
            as_adjusted(run.plan.yearly(self.id), by_year), run.case.weights[self.years], run
        )
        if mean is None:
            return tuple(replace(entry, left_out=True) for entry in years)
        total = sum((weight for _, weight, value in values if value is not None), ZERO)
        return tuple(
            replace(entry, left_out=True)
            if value is None
            else replace(entry, weight=percentage(weight / total))
            for entry, (_, weight, value) in zip(years, values, strict=False)
        )

    def reported(self, run: StepRun, year: int | None = None) -> str:
        """What the statements give, for one year or weighted, before the analyst's replacement."""
        try:
            if year is not None:
                return self.display(self.in_year(run.case.statements[year], run))
            return self.display(weigh(run.plan.yearly(self.id), run.case.weights[self.years], run)[0])
        except PendingError:
            return BLANK

    def explain(self, run: StepRun) -> StepResult:
        entry = super().explain(run)
        with suppress(PendingError):
            entry = replace(entry, years=self._weighted_years(run, entry.years))
        if replaced := self._replaced(run):
            reason = join(dict.fromkeys(change.reason for change in replaced.values()), "; ").en
            entry = replace(entry, reported=self.reported(run), reason=reason)
        if self.bands is None or entry.status == "pending":
            return entry
        if entry.status == "ok":
            band = self.bands.find(run.values[self.id])
            return replace(entry, band=str(band.interval), hit=(band.row, 1))
        rule = self.fallback(run)
        return replace(entry, hit=(len(self.bands.rows) + self.fallbacks.index(rule), 1)) if rule else entry
