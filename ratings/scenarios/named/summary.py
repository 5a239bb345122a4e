"""A scenario's result in brief, as plain data in both languages. Pages, papers and revisions all use it."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from django.utils import translation

from methodologies.engine import Definition, Result, Text, rate_partial
from methodologies.engine.basics.numbers import ZERO, plain
from methodologies.engine.basics.scale import write_grades
from ratings.exhibits.facts import Facts
from ratings.exhibits.phrases.numbers import cell, with_unit
from ratings.models import Revision, Worksheet
from ratings.revisions.changes import case_changes
from ratings.scenarios.cautions import cautions
from ratings.scenarios.named.grading import Outcome, grade_without, work_out
from ratings.scenarios.named.scenario import (
    MOST_SCENARIOS,
    Scenario,
    both,
    scenarios_in,
    shock_key,
    shock_words,
    supported_factors,
)
from ratings.scenarios.projection.history import latest_audited
from ratings.scenarios.projection.projecting import as_statements
from ratings.scenarios.shocks import numbers_in
from ratings.worksheet.figures import Case

Summary = dict[str, Any]
KEY_FIGURES = ("revenue", "ebitda", "net_profit", "total_assets", "total_debt", "total_equity")
NEW_DEBT = Text("资金缺口（新增债务）", "Funding gap (new debt)")
FILLED = Text("工作底稿的预测年度取自本情景。", "The worksheet's forecast year is this scenario's.")
OUTDATED = Text(
    "工作底稿的预测年度曾取自本情景，但两者现已不一致。",
    "This scenario filled the worksheet's forecast year, but the two now differ.",
)
START = Text(
    "按同一口径，工作底稿的级别为 {start}（调整后为 {own}）。",
    "On the same footing the worksheet's grade is {start}; adjusted, it is {own}.",
)
NOT_ADJUSTED = Text("工作底稿中未作“{factor}”调整。", "The worksheet has no adjustment for “{factor}”.")


def summaries_of(content: Worksheet | Revision) -> list[Summary]:
    if isinstance(content, Revision):
        return list(content.scenarios)
    return summaries(content.rating.version.definition, content.case, content.scenarios)


def summaries(definition: Definition, case: Case, stored: Sequence[Mapping[str, Any]]) -> list[Summary]:
    left_out, written = supported_factors(scenarios_in(stored)), json.dumps(case, default=str)
    return [json.loads(_summary(definition, written, json.dumps(each), left_out)) for each in stored]


@lru_cache(maxsize=10 * MOST_SCENARIOS)
def _summary(definition: Definition, case: str, stored: str, left_out: frozenset[str]) -> str:
    """JSON in and out, to be remembered: the comparison and every page of the report's text ask again."""
    given, scenario = json.loads(case), Scenario.from_json(json.loads(stored))
    return json.dumps(summarise(definition, given, scenario, work_out(definition, given, scenario, left_out)))


@lru_cache(maxsize=10)
def _worksheet_column(definition: Definition, case: str) -> tuple[Facts, Result]:
    """What all the scenarios of a worksheet start from."""
    given = json.loads(case)
    last = latest_audited(definition, given)
    return _facts(definition, given, last, last), rate_partial(definition, given)


def summarise(definition: Definition, case: Case, scenario: Scenario, outcome: Outcome) -> Summary:
    """The first of `periods` is the worksheet's latest audited year, with the worksheet's grade."""
    last, factor = latest_audited(definition, case), definition.factors.get(scenario.supports)
    reported, result = _worksheet_column(definition, json.dumps(case, default=str))
    columns, own = [(last, reported)], result.model_grade
    if outcome.rated:
        final = outcome.rated[-1]
        statements = {
            name: given for each in outcome.rated for name, given in each.case["statements"].items()
        }
        first = outcome.rated[0].year if scenario.years else last
        facts = _facts(definition, final.case | {"statements": statements}, first, final.year)
        columns += [(year, facts) for year in range(first, final.year + 1)]
    grades = {
        each.year: write_grades(each.result.model_grade) for each in outcome.rated if each.result.complete
    }
    periods = [{"year": year, "forecast": year > last, "grade": grades.get(year, "")} for year, _f in columns]
    periods[0]["grade"] = write_grades(own) if own else ""
    problem, notes = outcome.why_no_grade, [*outcome.notes, *_forecast_note(case, scenario, outcome)]
    start = grade_without(definition, case, outcome.left_out) or own
    if own and start != own:
        notes.append(START.format(start=write_grades(start), own=write_grades(own)))
    if factor and all(entry.get("factor") != scenario.supports for entry in case.get("adjustments", ())):
        notes.append(NOT_ADJUSTED.format(factor=factor.label))
    notes += cautions((each.result for each in outcome.rated if each.result.complete), lambda: result)
    return scenario.to_json() | {
        "periods": periods,
        "start": write_grades(start) if start else "",
        "grade": write_grades(outcome.grade) if outcome.grade else "",
        "problem": both(problem) if problem else None,
        "rows": _rows(definition, columns, outcome),
        "assumed": [
            {
                "key": key,
                "label": both(outcome.history.drivers[key].title),
                "values": list(map(plain_or_dash, row.values())),
            }
            for key, row in outcome.drivers.items()
            if outcome.history
        ],
        "changes": _changes(definition, case, scenario),
        "supported": both(factor.label) if factor else None,
        "notes": [both(note) for note in notes],
    }


def plain_or_dash(value: Any) -> str:
    return "—" if value is None else plain(value)


def forecast_figures(outcome: Outcome) -> dict[str, str]:
    """The first projected year, in the lines that the methodology reads."""
    if outcome.history is None or not outcome.projected:
        return {}
    wanted = {*outcome.history.definition.items, "total_liabilities"}
    return {
        key: n for key, n in as_statements(outcome.history, outcome.projected[0]).items() if key in wanted
    }


def _forecast_note(case: Case, scenario: Scenario, outcome: Outcome) -> list[Text]:
    if not scenario.filled:
        return []
    # A nil typed for a blank, as the worksheet asks of some notes, changes nothing.
    given, own = (
        {key: figure for key, figure in numbers_in(side).items() if figure}
        for side in (case["statements"].get(str(case["years"][-1]), {}), forecast_figures(outcome))
    )
    return [FILLED if own and given == own else OUTDATED]


def _facts(definition: Definition, case: Case, first: int, last: int) -> Facts:
    """Of these years only: whole statements may run to twenty."""
    statements = {name: given for name, given in case["statements"].items() if first - 1 <= int(name) <= last}
    return Facts(definition, case | {"statements": statements, "interim": {}, "parent": {}})


def _rows(definition: Definition, columns: Sequence[tuple[int, Facts]], outcome: Outcome) -> list[Summary]:
    lines, rows = columns[0][1].lines, []
    indicators = [key for key in definition.indicators if key in lines and lines[key].scored]
    for key in dict.fromkeys([*KEY_FIGURES, "new_debt", *indicators]):
        if key == "new_debt" and outcome.projected:
            gaps = [cell(year.figures.get(key, ZERO)) for year in outcome.projected]
            rows.append({"key": key, "label": both(NEW_DEBT), "values": [cell(None), *gaps]})
        values = [facts.value(key, str(year)) for year, facts in columns]
        # Debt that was never entered would show as only what the scenario adds to it.
        known = values[:1] if key == "total_debt" else values
        if key in lines and any(value is not None for value in known):
            label = both(with_unit(lines[key].name, lines[key].unit))
            rows.append({"key": key, "label": label, "values": list(map(cell, values))})
    return rows


def _changes(definition: Definition, case: Case, scenario: Scenario) -> list[Summary]:
    changes = []
    for shock in scenario.shocks:
        subject, size = shock_words(definition, shock)
        changes.append({"key": shock_key(shock), "label": both(subject), "value": both(size)})
    bare = {"unit": case["unit"], "years": case["years"], "statements": {}, "judgments": {}}
    inputs: dict[str, Case] = {
        f"judgments.{key}": {"judgments": {key: value}} for key, value in scenario.judgments.items()
    }
    inputs |= {f"adjustments.{key}": {"adjustments": rows} for key, rows in scenario.adjustments.items()}
    for key, part in inputs.items():
        name = key.partition(".")[2]
        named: Mapping[str, Any] = definition.factors if "adjustments" in part else definition.judgments
        label = named[name].label if name in named else Text(name, name)
        words = {}
        for language, code in (("zh", "zh-hans"), ("en", "en")):
            with translation.override(code):
                words[language] = next((c.after for c in case_changes(definition, bare, bare | part)), "—")
        changes.append({"key": key, "label": both(label), "value": words})
    return changes
