"""The components that explain a result, for every page that shows one."""

from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from django import template
from django.template.loader import render_to_string
from django.utils.translation import get_language

from methodologies import engine
from methodologies.engine.language.tables import Hit, Table
from methodologies.engine.language.trace import StepResult, YearValue
from methodologies.versions.table_markup import table_markup

register = template.Library()

Context = dict[str, Any]


@register.filter
def grades(options: Iterable[str] | None) -> str:
    return "/".join(options or ()) or "—"


@register.simple_tag
def lookup_table(table: Table, hit: Hit | None = None) -> str:
    return table_markup(table, hit, get_language())


@register.simple_tag
def result_chain(result: "engine.Result", steps_page: str = "") -> str:
    """Inputs link to `result_steps`, on this page or on `steps_page`."""
    named = result.definition.grades
    return _markup(
        "chain.html",
        get_language(),
        steps=tuple(step for step in result.headline if step.id != named.model),
        steps_page=steps_page,
        model=result.step(named.model),
        beside=result.step(named.beside) if named.beside else None,
        model_grade=result.model_grade,
        caveat=named.caveat,
    )


@lru_cache(maxsize=512)  # A save leaves most steps as they were, and a committee reads the same ones.
def _markup(name: str, _language: str, /, **context: Hashable) -> str:
    return render_to_string(f"methodologies/explain/{name}", context)


@register.inclusion_tag("methodologies/explain/steps.html")
def result_steps(result: "engine.Result", anchor: str = "step") -> Context:
    """A page that shows two results gives each its own `anchor`."""
    groups: dict[engine.Text | None, list[StepResult]] = {
        label: [] for label in (*result.definition.groups.values(), None)
    }
    for step in result.steps:
        groups[step.group].append(step)
    return {"groups": [(label, steps) for label, steps in groups.items() if steps], "anchor": anchor}


@register.simple_tag
def step_detail(step: StepResult, anchor: str = "") -> str:
    return _markup("step.html", get_language(), step=step, anchor=anchor)


@register.simple_tag
def step_working(step: StepResult, anchor: str = "", page: str = "") -> str:
    """With an `anchor`, inputs that are steps link to their own working."""
    return _working_markup(step, anchor, page, get_language())


@lru_cache(maxsize=512)
def _working_markup(step: StepResult, anchor: str, page: str, _language: str) -> str:
    return render_to_string("methodologies/explain/working.html", _working(step, anchor, page))


def _working(step: StepResult, anchor: str, page: str) -> Context:
    yearly = [line for line in step.inputs if line.years]
    single = [line for line in step.inputs if not line.years]
    every_year = [*step.years, *(value for line in yearly for value in line.years)]
    columns = sorted({value.year: value for value in every_year}.values(), key=lambda value: value.year)

    def aligned(values: Iterable[YearValue]) -> list[YearValue | None]:
        by_year = {value.year: value for value in values}
        return [by_year.get(column.year) for column in columns]

    return {
        "step": step,
        "link": anchor and f"{page}#{anchor}-",
        "columns": columns,
        "yearly": [(line, aligned(line.years)) for line in yearly],
        "own_years": aligned(step.years),
        "years_weighted": len(step.years) > 1 and any(value.weight or value.left_out for value in step.years),
        "replaced": [(line, value) for line in yearly for value in line.years if value.reason],
        "single": single,
        "weighted": any(line.weight for line in single),
        # The inputs of a weighted sum already show all that its table and formula would.
        "is_sum": step.kind == "weighted_sum",
        # An adjustment's table holds limits whose sources this case may not have used.
        "table": None if step.kind in ("weighted_sum", "adjustment") else step.table,
    }


@register.simple_tag
def result_assumptions(result: "engine.Result") -> str:
    return _markup("assumptions.html", get_language(), sources=result.assumptions)


@register.inclusion_tag("methodologies/explain/warnings.html")
def result_warnings(result: "engine.Result") -> Context:
    return {"warnings": result.warnings}


@register.inclusion_tag("methodologies/explain/headroom.html")
def headroom_chart(result: "engine.Result", case: Mapping[str, Any]) -> Context:
    """`result` is the case's, as the page shows it."""
    if not result.reproduced:
        return {"withheld": True}
    return {"rows": engine.headroom(result.definition, case) if result.complete else ()}


@register.filter
def bar_length(move: Any) -> int:
    """In percent; a move of almost nothing still leaves a visible sliver."""
    return max(2, min(100, round(move.distance * 100)))


@register.inclusion_tag("methodologies/explain/comparison.html")
def result_comparison(
    before: "engine.Result", after: "engine.Result", before_label: str = "", after_label: str = ""
) -> Context:
    changed = {difference.id for difference in engine.differences(before, after)}
    labels = {step.id: step.label for step in (*after.steps, *before.steps)}
    rows = [(label, before.step(name), after.step(name), name in changed) for name, label in labels.items()]
    headline = {step.id for step in (*before.headline, *after.headline)}
    prominent = [name in changed or name in headline for name in labels]
    single_grades = len(before.model_grade) == len(after.model_grade) == 1
    return {
        "before": before,
        "after": after,
        "before_label": before_label,
        "after_label": after_label,
        "notches": engine.distance(before.model_grade[0], after.model_grade[0]) if single_grades else None,
        "changed": len(changed),
        "rows": [row for row, shown in zip(rows, prominent, strict=True) if shown],
        "other_rows": [row for row, shown in zip(rows, prominent, strict=True) if not shown],
    }
