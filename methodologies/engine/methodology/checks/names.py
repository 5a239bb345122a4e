"""Every name that a definition uses must stand for something of the right kind."""

from collections.abc import Collection, Iterable, Iterator
from math import prod

from ...basics.faults import Fault, Path, unknown_name
from ...basics.text import Text
from ...language.formulas import YEAR_COUNT, Node
from ...language.items import catalogue, reserved_keys
from ...steps.adjustment import AdjustmentStep
from ...steps.base import Step
from ...steps.figure import YearlyStep
from ...steps.judgment import Judgment
from ..definition import Definition

MOST_PLANS = 64
_TAKEN = Text("名称已被科目、判断项或步骤占用", "the name is already that of an item, a judgment or a step")


def name_faults(definition: Definition) -> Iterator[Fault]:
    yield from _items(definition)
    for step in (*definition.judgments.values(), *definition.steps.values()):
        yield from _step(definition, step)
    yield from _factors_and_evidence(definition)
    yield from _alerts(definition)
    yield from _outputs(definition)
    if prod(len(definition.judgments[name].option_guidance) for name in definition.switches) > MOST_PLANS:
        cause = Text(
            "when 和 by 所用选项的组合超过 64 种", "the choices used by when and by have over 64 combinations"
        )
        yield Fault("too_large", ("judgments",), cause)


def _unknown(names: Iterable[str | None], known: Collection[str], *path: str) -> Iterator[Fault]:
    for name in names:
        if name is not None and name not in known:
            yield Fault("unknown_name", path, unknown_name(name, known))


def _items(definition: Definition) -> Iterator[Fault]:
    listed, known = definition.item_list, definition.known_items
    yield from _unknown(listed.required, known, "items", "required")
    yield from _unknown(listed.optional, known, "items", "optional")
    for key, item in listed.extra.items():
        yield from _unknown([item.part_of], known, "items", "extra", key, "part_of")
        if key in reserved_keys() or key == YEAR_COUNT:
            yield Fault("repeated", ("items", "extra", key), _TAKEN)


def _step(definition: Definition, step: Step) -> Iterator[Fault]:
    is_judgment = isinstance(step, Judgment)
    place = ("judgments" if is_judgment else "steps", step.id)
    if step.id in (*definition.items, YEAR_COUNT) or (not is_judgment and step.id in definition.judgments):
        yield Fault("repeated", place, _TAKEN)
    in_formulas = {name for formula in step.expressions for name in formula.names}
    for formula in step.expressions:
        yield from _formula(definition, formula, place)
    others = [name for name in step.inputs if name not in in_formulas]
    yield from _unknown(others, [*definition.nodes, *definition.items], *place)
    if isinstance(step, AdjustmentStep):
        yield from _unknown(step.factor_ids, definition.factors, *place, "factors")
    switches = {name: j for name, j in definition.judgments.items() if j.kind == "choice" and not j.when}
    by = [step.by] if isinstance(step, YearlyStep) and step.by else []
    for name in (*step.when, *by):
        if name in switches:
            yield from _unknown(step.when.get(name, ()), switches[name].option_guidance, *place, "when", name)
        else:
            cause = Text(
                "{name} 须为不带 when 的 choice 判断项", "{name} must be a choice with no `when` of its own"
            )
            yield Fault("type", (*place, "when" if name in step.when else "by"), cause.format(name=name))


def _formula(definition: Definition, formula: Node, place: Path) -> Iterator[Fault]:
    for node in formula.references:
        if cause := _misuse(definition, node):
            yield Fault("unknown_name", place, cause.format(name=node.name, field=node.field))


def _misuse(definition: Definition, node: Node) -> Text | None:
    """The template of an error if the formula uses this name wrongly, else None."""
    step, is_item = definition.nodes.get(node.name), node.name in definition.items
    if step is None and not is_item and (node.name, node.op) != (YEAR_COUNT, "name"):
        if node.name in catalogue():
            return Text("科目 {name} 须先列入 items", "the item {name} must be listed under items")
        return unknown_name(node.name, [*definition.nodes, *definition.known_items])
    if node.op == "given" and not is_item:
        return Text("given() 只能用于科目，{name} 不是科目", "given() takes an item, and {name} is not one")
    if node.op == "score" and not (step and step.scored):
        return Text("{name} 没有得分", "{name} has no score")
    if node.op == "total" and not (isinstance(step, Judgment) and node.field in step.fields):
        return Text("{name} 没有字段 {field}", "{name} has no field {field}")
    if node.op == "name" and step and not step.numeric:
        return Text("{name} 不是数值", "{name} is not a number")
    return None


def _factors_and_evidence(definition: Definition) -> Iterator[Fault]:
    for name, factor in definition.factors.items():
        yield from _unknown(factor.beside, definition.nodes, "factors", name, "beside")
        yield from _unknown([factor.depends_on], definition.nodes, "factors", name, "depends_on")
    for name, entry in definition.evidence.items():
        yield from _unknown([entry.judgment], definition.judgments, "evidence", name, "judgment")
        yield from _unknown([entry.factor], definition.factors, "evidence", name, "factor")
    texts = [name for name, entry in definition.evidence.items() if not entry.options]
    for name, role in definition.own_supporters.items():
        yield from _unknown(role.factors, definition.factors, "supporters", name, "factors")
        for aspect, heading in role.headings.items():
            yield from _unknown([heading.evidence], texts, "supporters", name, aspect, "evidence")


def _alerts(definition: Definition) -> Iterator[Fault]:
    events = [event for factor in definition.factors.values() for event in factor.events]
    for name, alert in definition.alerts.items():
        subjects = [*definition.nodes] + ([] if alert.suppose else [*definition.items, *definition.factors])
        yield from _formula(definition, alert.when, ("warnings", name, "when"))
        yield from _unknown(alert.suppose, definition.indicators, "warnings", name, "suppose")
        yield from _unknown([alert.about], subjects, "warnings", name, "about")
        yield from _unknown([alert.event], events, "warnings", name, "event")


def _outputs(definition: Definition) -> Iterator[Fault]:
    for key in ("indicative", "standalone", "model", "beside"):
        yield from _unknown([getattr(definition.grades, key)], definition.steps, "grades", key)
    report = definition.report
    yearly = [
        *definition.items,
        *(name for name, step in definition.steps.items() if isinstance(step, YearlyStep)),
    ]
    yield from _unknown(report.headline, definition.nodes, "report", "headline")
    yield from _unknown(report.key_financials, yearly, "report", "key_financials")
    yield from _unknown(report.liquidity, yearly, "report", "liquidity")
