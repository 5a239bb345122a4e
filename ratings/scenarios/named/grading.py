"""Work a scenario out on a case, and rate it. Plain Python."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from methodologies.engine import Definition, Result, Text, rate_partial
from methodologies.engine.basics.numbers import ZERO, plain, require_number
from methodologies.engine.basics.scale import Grades, rank
from methodologies.engine.basics.text import join
from ratings.scenarios.named.scenario import Scenario
from ratings.scenarios.projection.history import History, latest_audited
from ratings.scenarios.projection.projecting import (
    DriverValues,
    Projected,
    as_statements,
    driver_values,
    project,
)
from ratings.scenarios.shocks import UNKNOWN, Case, ScenarioError, apply_shocks

BEYOND = Text("{year} 年不在预测期内，请删除该年的冲击", "{year} is not projected. Remove its shocks")
LAPSED = Text(
    "所选级别已不在对应单元格内，列示整个区间。", "The chosen grade has left its cell, so the range is shown."
)
CLIPPED = Text(
    "“{factor}”超出该情景下的限制，按限额计。", "“{factor}” is past its limit here, and counts at it."
)
LEFT_OUT = Text(
    "“{factor}”调整以情景为依据，测算级别不含该项调整。",
    "The adjustment “{factor}” rests on a scenario, so the scenarios' grades are without it.",
)
PINNED = Text(
    "经分析师调整的指标值不随冲击变动。", "Indicators that the analysts replaced do not feel the shocks."
)
UNPINNED = Text(
    "分析师对加权指标值的调整不适用于预测年度。",
    "The analysts' replacements of weighted indicators do not carry into projected years.",
)
OVERTAKEN = Text(
    "{years} 年已是实际年度，原为其填写的假设不再生效，也不延续到以后年度。请重新核对各驱动因素。",
    "The drivers typed for {years} no longer apply, nor carry on: that is now reported. Check them all.",
)


@dataclass(frozen=True)
class Rated:
    """The scorecard on the years that end with `year`."""

    year: int
    case: Case
    result: Result


@dataclass
class Outcome:
    rated: list[Rated] = field(default_factory=list)
    history: History | None = None
    drivers: DriverValues = field(default_factory=dict)
    projected: list[Projected] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    problem: Text | None = None  # Why there are no figures.
    left_out: Collection[str] = ()

    @property
    def grade(self) -> Grades:
        """That of its lowest year; none unless every year has one."""
        grades = [each.result.model_grade for each in self.rated]
        return max(grades, key=depth) if grades and all(grades) else ()

    @property
    def why_no_grade(self) -> Text | None:
        faults = (fault.text for each in self.rated for fault in (*each.result.faults, *each.result.missing))
        return self.problem or next(faults, None)


def depth(grades: Grades) -> int:
    """Larger is worse. A range stands at its middle, as it does for headroom."""
    return rank(grades[0]) + rank(grades[-1])


def work_out(
    definition: Definition, case: Mapping[str, Any], scenario: Scenario, left_out: Collection[str] = ()
) -> Outcome:
    """`left_out` are the factors whose adjustments rest on scenarios: they would count twice."""
    outcome = Outcome(left_out=left_out)
    changed = _with_inputs(definition, case, scenario, left_out, outcome.notes)
    try:
        if scenario.years:
            cases = _projected_cases(definition, changed, scenario, outcome)
        else:
            cases = [apply_shocks(definition, changed, scenario.shocks)]
            if scenario.shocks and case.get("adjusted_indicators"):
                outcome.notes.append(PINNED)
    except ScenarioError as error:
        outcome.problem = error.text
        return outcome
    outcome.rated = [_rated(definition, each, outcome.notes) for each in cases]
    outcome.notes = list(dict.fromkeys(outcome.notes))
    return outcome


def grade_without(definition: Definition, case: Mapping[str, Any], factors: Collection[str]) -> Grades:
    """The worksheet's grade on the scenarios' footing. Empty if it has none of these adjustments."""
    entries = list(case.get("adjustments", ()))
    kept = [entry for entry in entries if entry.get("factor") not in factors]
    return _rated(definition, {**case, "adjustments": kept}, []).result.model_grade if kept != entries else ()


def _with_inputs(
    definition: Definition,
    case: Mapping[str, Any],
    scenario: Scenario,
    left_out: Collection[str],
    notes: list[Text],
) -> Case:
    entries = case.get("adjustments", ())
    for key, factor in definition.factors.items():
        if key in left_out and any(entry.get("factor") == key for entry in entries):
            notes.append(LEFT_OUT.format(factor=factor.label))
    kept = [entry for entry in entries if entry.get("factor") not in {*left_out, *scenario.adjustments}]
    own = [entry for entries in scenario.adjustments.values() for entry in entries]
    return {**case, "judgments": case["judgments"] | scenario.judgments, "adjustments": kept + own}


def _projected_cases(definition: Definition, case: Case, scenario: Scenario, outcome: Outcome) -> list[Case]:
    """One for each projected year: as many rated years as the worksheet has, moved on to end with it."""
    last, kind = latest_audited(definition, case), scenario.kind
    if past := sorted({year for row in scenario.drivers.values() for year in row if int(year) <= last}):
        outcome.notes.append(OVERTAKEN.format(years=join(past)))
    later = [shock for shock in scenario.shocks if (shock.year or last) > last]
    try:
        case = apply_shocks(definition, case, [shock for shock in scenario.shocks if shock not in later])
    finally:  # The drivers are shown even if a shock is at fault.
        history = outcome.history = History(definition, case, kind)
        outcome.drivers = driver_values(history, scenario.drivers, scenario.years)
    for shock in later:
        if shock.item not in definition.known_items:
            raise ScenarioError(UNKNOWN.format(item=shock.item))
        if (shock.year or last) > last + scenario.years:
            raise ScenarioError(BEYOND.format(year=shock.year))
    outcome.projected = project(history, outcome.drivers, later)
    replaced = case.get("adjusted_indicators", ())
    if any(not row.get("year") for row in replaced):
        outcome.notes.append(UNPINNED)
    statements = {str(year): given for year, given in case["statements"].items() if int(year) <= last}
    years, cases = [int(year) for year in case["years"] if int(year) <= last], []
    for year in outcome.projected:
        statements[str(year.figures.number)] = as_statements(history, year)
        years = [*years, year.figures.number][-len(case["years"]) :]
        kept = {str(each) for each in range(years[0] - 1, years[-1] + 1)}
        audited = {str(each) for each in kept if int(each) <= last}
        cases.append(
            {
                key: value
                for key, value in case.items()
                if key not in ("interim", "parent", "answers", "notes")
            }
            | {
                "years": years,
                "statements": {name: given for name, given in statements.items() if name in kept},
                "adjusted_items": [
                    r for r in case.get("adjusted_items", ()) if str(r.get("year")) in audited
                ],
                "adjusted_indicators": _still_read(definition, replaced, audited - {str(years[0] - 1)}),
            }
        )
    return cases


def _still_read(definition: Definition, rows: Any, years: Collection[str]) -> list[Any]:
    """Replacements of an audited year that is still rated. An indicator of the latest year has moved on."""
    steps = definition.indicators
    yearly = {key for key, step in steps.items() if step.years != "latest"}
    return [row for row in rows if str(row.get("year")) in years and row.get("indicator") in yearly]


def _rated(definition: Definition, case: Case, notes: list[Text]) -> Rated:
    """As headroom does, it lets a chosen grade lapse and holds an adjustment to its limit."""
    result = rate_partial(definition, case)
    for _attempt in range(len(definition.factors) + 1):
        mendable = [fault for fault in result.faults if fault.code in ("grade_choice", "adjustment_limit")]
        if not mendable:
            break
        if mendable[0].code == "grade_choice":
            case = {key: value for key, value in case.items() if key != "grade_choice"}
            notes.append(LAPSED)
        else:
            case = _at_limit(result, case, str(mendable[0].path[1]), notes)
        result = rate_partial(definition, case)
    return Rated(int(case["years"][-1]), case, result)


def _at_limit(result: Result, case: Case, key: str, notes: list[Text]) -> Case:
    factor = result.definition.factors[key]
    value: Any = result.outcomes.get(factor.depends_on or "", (None, None))[0]
    if factor.rules is None or value is None:
        return case
    entries = [entry for entry in case["adjustments"] if entry["factor"] == key]
    total = sum((require_number(entry["amount"]) for entry in entries), ZERO)
    limited = entries[0] | {"amount": plain(factor.rules.find(value).outcome.clip(total))}
    notes.append(CLIPPED.format(factor=factor.label))
    return case | {"adjustments": [*(e for e in case["adjustments"] if e not in entries), limited]}
