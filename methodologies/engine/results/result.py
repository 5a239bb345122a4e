"""The outcome of rating a case. Everything but the grades is worked out when first asked for."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..basics.faults import Fault, Notice, quoted
from ..basics.numbers import Rational, percentage, show
from ..basics.scale import Grades, rank
from ..basics.schema import Source
from ..basics.text import Text, as_text
from ..language.state import NoRatioError, Outcome, PendingError
from ..language.supporters import Supporter
from ..language.trace import BLANK, AppliedAdjustment, Line, Recorded, Replaced, StepResult
from ..methodology.definition import Alert
from ..methodology.plan import PlanRun
from ..steps.base import Remark, Step, exact
from ..steps.figure import YearlyStep, item_line
from .moves import grade_chain, move_by_rule, support_warnings
from .plausibility import implausible_figures

JSON_PLACES = 8
LARGEST_JSON_INTEGER = 2**53
_BY_THE_CHOICE = Text("取决于在区间内选定哪个级别。", "It depends on which grade of the range is chosen.")


class Result:
    reproduced = True  # False for a frozen result that today's engine does not arrive at.

    def __init__(self, run: PlanRun) -> None:
        self._run = run
        self.definition = run.plan.definition
        self.missing: tuple[Fault, ...] = tuple(run.case.missing)
        self.faults: tuple[Fault, ...] = (*run.case.faults, *run.faults)
        self.complete = not (self.missing or self.faults)
        if not self.complete:  # Unsound input gives no grade, not even in the trace.
            for step in run.plan.steps:
                if step.unit == "grade" and step.kind not in ("grade", "supporter"):
                    run.values.pop(step.id, None)
                    run.branches.pop(step.id, None)
        names = self.definition.grades
        self.indicative: Grades = run.values.get(names.indicative, ())
        self.standalone: Grades = run.values.get(names.standalone, ())
        self.model_grade: Grades = tuple(map(str.upper, run.values.get(names.model, ())))

    def __repr__(self) -> str:
        return f"<Result {self.definition.id} {'/'.join(self.model_grade) or 'incomplete'}>"

    @property
    def run(self) -> PlanRun:
        """For Notchbook's own further reading of the case. It is not public."""
        return self._run

    @property
    def issuer(self) -> str:
        return quoted(self._run.case.issuer, 200)

    @property
    def is_range(self) -> bool:
        return len(self.model_grade) > 1

    @property
    def grade_options(self) -> Grades:
        """What the analyst may choose from, where a table gave several grades."""
        return tuple(
            sorted({g for cell in self._run.cells.values() if len(cell) > 1 for g in cell}, key=rank)
        )

    @property
    def years(self) -> tuple[int, ...]:
        return tuple(year.number for year in self._run.case.years)

    @property
    def forecast_year(self) -> int | None:
        return self.years[-1] if self.years and self.definition.years.forecast else None

    @property
    def year_weights(self) -> tuple[str, ...]:
        weights = self._run.case.weights.get("weighted", ()) if self.definition.weights_years else ()
        return tuple(percentage(weight) for _, weight in weights)

    # The trace.

    @cached_property
    def _explained(self) -> dict[str, StepResult]:
        return {}

    def step(self, name: str) -> StepResult | None:
        """None for a step that the definition lacks, or that does not apply to this case."""
        if name not in self._explained and name in self._run.plan.ids:
            self._explained[name] = self._explain(self.definition.nodes[name])
        return self._explained.get(name)

    def brief(self, name: str) -> Line | StepResult | None:
        """A step's `shown` and `score`, without the cost of its working where that can be spared."""
        step = self._run.plan.by_id.get(name)
        if step and self.reproduced and name not in self._run.branches:
            return step.line(self._run)
        return self.step(name)

    def _explain(self, step: Step) -> StepResult:
        run = self._run
        if step.id not in run.branches:
            return step.explain(run)
        entries, value = [step.explain(branch) for branch in run.branches[step.id]], run.values.get(step.id)
        return replace(
            entries[0],
            status=step.status(run),
            exact=exact(value),
            display=step.display(value),
            shown=step.shown(run),
            score="",
            band="",
            hit=entries[0].hit if len({entry.hit for entry in entries}) == 1 else None,
            inputs=tuple(self.definition.nodes[name].line(run) for name in entries[0].reads),
            notes=(_BY_THE_CHOICE,),
            sources=tuple(dict.fromkeys(source for entry in entries for source in entry.sources)),
        )

    @property
    def _planned(self) -> Sequence[Step]:
        return self._run.plan.steps

    def _steps(self, names: tuple[str, ...]) -> tuple[StepResult, ...]:
        return tuple(filter(None, map(self.step, names)))

    @cached_property
    def steps(self) -> tuple[StepResult, ...]:
        return self._steps(tuple(step.id for step in self._planned))

    @property
    def headline(self) -> tuple[StepResult, ...]:
        chain = {*self.definition.report.headline, *self.definition.grades.names}
        return self._steps(tuple(step.id for step in self._planned if step.id in chain))

    @property
    def adjustments(self) -> tuple[AppliedAdjustment, ...]:
        """The analyst's, and the moves that a table, a shift or a limit made to the grade."""
        chain, found = grade_chain(self.definition), list[AppliedAdjustment]()
        names = tuple(step.id for step in self._planned if step.kind == "adjustment" or step.id in chain)
        for step in self._steps(names):
            found += move_by_rule(step, self._run, *chain[step.id]) if step.id in chain else step.adjustments
        return tuple(found)

    @property
    def supporters(self) -> tuple[Supporter, ...]:
        named = self._run.case.supporters
        return tuple(named[role] for role in self.definition.supporters if role in named)

    @cached_property
    def replacements(self) -> tuple[Replaced, ...]:
        case, found = self._run.case, []
        for key, number in case.adjusted_items:
            line = item_line(key, self._run, [case.statements[number]])
            [cell] = line.years
            found.append(Replaced(key, line.label, number, cell.reported, cell.display, cell.reason))
        for name, changes in case.adjusted_indicators.items():
            indicator = self.definition.indicators[name]
            for year, change in changes.items():
                reported, value = indicator.reported(self._run, year), indicator.display(change.value)
                found.append(Replaced(name, indicator.label, year, reported, value, change.reason))
        return tuple(found)

    @property
    def evidence(self) -> tuple[Recorded, ...]:
        given = self._run.case.evidence
        return tuple(
            Recorded(name, entry.label, entry.options.get(given[name]) or as_text(given[name]))
            for name, entry in self.definition.evidence.items()
            if name in given
        )

    def _lines(self, names: tuple[str, ...]) -> tuple[Line, ...]:
        run, lines = self._run, []
        for name in names:
            step = self.definition.nodes.get(name)
            if step is None:
                lines.append(item_line(name, run, run.case.years))
            elif isinstance(step, YearlyStep) and name in run.plan.ids:
                lines.append(step.line_for(run, run.case.years))
        return tuple(line for line in lines if any(cell.display != BLANK for cell in line.years))

    @property
    def key_financials(self) -> tuple[Line, ...]:
        return self._lines(self.definition.report.key_financials)

    @property
    def liquidity(self) -> tuple[Line, ...]:
        return self._lines(self.definition.report.liquidity)

    # What the result rests on, and what looks wrong.

    @cached_property
    def _remarks(self) -> list[Remark]:
        run, reached = self._run, self.outcomes
        remarks: list[Remark] = []
        for name, step in run.plan.by_id.items():
            if name in run.branches:
                remarks += [remark for branch in run.branches[name] for remark in step.remarks(branch)]
            elif name in reached:
                remarks += step.remarks(run)
        return remarks

    @property
    def assumptions(self) -> tuple[Source, ...]:
        house = {one.id: one for one in self._remarks if type(one) is Source and one.reason is not None}
        return tuple(house.values())

    @cached_property
    def alerts(self) -> tuple[Notice, ...]:
        """The warnings that the methodology itself asks for."""
        return tuple(each for alert in self.definition.alerts.values() for each in _alerts(alert, self._run))

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        return (
            *self.alerts,
            *dict.fromkeys([remark for remark in self._remarks if type(remark) is Notice]),
            *support_warnings(self._run),
            *implausible_figures(self._run),
            *self._run.case.warnings,
        )

    # As data.

    @cached_property
    def outcomes(self) -> dict[str, tuple[Outcome, Rational | None]]:
        """Each step that has been reached, with its exact value and score."""
        run, found = self._run, {}
        values, scores = run.values, run.scores
        for name, step in run.plan.by_id.items():
            try:
                found[name] = (values[name] if name in values else step.value(run), scores.get(name))
            except PendingError:
                continue
        return found

    @property
    def values(self) -> dict[str, int | str | None]:
        nodes = self.definition.nodes
        return {name: _json_value(nodes[name], value) for name, (value, _) in self.outcomes.items()}

    def _grades(self) -> dict[str, Any]:
        return {
            "methodology": self.definition.id,
            "version": self.definition.version,
            "indicative": list(self.indicative),
            "standalone": list(self.standalone),
            "model_grade": list(self.model_grade),
        }

    def to_json(self, language: str = "en") -> dict[str, Any]:
        caveat, scores, issuer = self.definition.grades.caveat, self._run.scores, self.issuer
        return {
            **({"issuer": issuer} if issuer else {}),
            **self._grades(),
            **({"caveat": caveat.get(language)} if caveat else {}),
            **({"forecast_year": self.forecast_year} if self.forecast_year else {}),
            "assumptions": [f"{source.id}: {source.label.get(language)}" for source in self.assumptions],
            "warnings": [notice.message(language) for notice in self.warnings],
            "values": self.values,
            "scores": {name: _json_value(None, score) for name, score in scores.items()},
        }

    def snapshot(self) -> dict[str, Any]:
        """The grades and every exact outcome. Sealed records hold this, so its form must never change."""
        return {
            **self._grades(),
            "values": {name: exact(value) for name, (value, _) in self.outcomes.items()},
            "scores": {name: exact(score) for name, score in self._run.scores.items()},
        }


def _json_value(step: Step | None, value: Outcome) -> int | str | None:
    """Without a step, a score."""
    if type(value) is not Rational:
        return step.display(value) if step and value is not None else None
    if value.denominator == 1 and abs(whole := int(value)) < LARGEST_JSON_INTEGER:
        return whole
    return show(value, JSON_PLACES, step.limits_near(value) if step else (), keep=6)


def _alerts(alert: Alert, run: PlanRun) -> Iterator[Notice]:
    holds = run.plan.compiled(alert.when)
    for year in run.case.years:
        with suppress(PendingError, NoRatioError):
            if (alert.years == "each" or year is run.case.latest) and holds(year, run):
                text = Text("{year} 年：", "{year}: ").format(year=year.number) + alert.text
                yield Notice(
                    alert.id, text + _supposing(alert, run), alert.about or "", year.number, alert.event or ""
                )


def _supposing(alert: Alert, run: PlanRun) -> Text | str:
    """What the step that the alert is about would be, had some indicators scored otherwise."""
    if not alert.suppose or alert.about is None:
        return ""
    other = run.plan.suppose(run, {}, dict(alert.suppose), run.plan.after(*alert.suppose))
    step = run.plan.definition.nodes[alert.about]
    if step.status(other) == "pending":
        return ""
    text = Text("此时{label}为 {value}。", " {label} would then be {value}.")
    return text.format(label=step.label, value=step.shown(other))
