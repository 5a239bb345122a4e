"""Cycles, and formulas that would grow without bound once the steps that they name are written out."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ...basics.faults import Fault
from ...basics.text import Text
from ...language.formulas import Node
from ...steps.base import Step
from ...steps.indicator import Indicator
from ..definition import Definition

MOST_TERMS, DEEPEST, MOST_FACTORS = 2000, 100, 500
MOST_TERMS_TOGETHER = 10_000
TYPICAL_YEARS = 3
_TOO_LARGE = Text(
    "代入其引用的步骤后，公式超过 2000 项或 100 层，或通分后有 500 个以上的因子",
    "with the steps that it names written out, it is past 2,000 terms or 100 levels, "
    "or multiplies over 500 numbers together",
)
_TOO_LARGE_TOGETHER = Text(
    "代入所引用的步骤后，全部公式合计超过 1 万项",
    "with the steps that they name written out, the formulas together are past 10,000 terms",
)


class Size(NamedTuple):
    terms: int = 1
    depth: int = 1
    factors: int = 1  # How many numbers are multiplied together, which sets the digits of the exact result.
    divides: bool = False

    @property
    def too_large(self) -> bool:
        return self.terms > MOST_TERMS or self.depth > DEEPEST or self.factors > MOST_FACTORS


def graph_faults(definition: Definition) -> Iterator[Fault]:
    graph = {name: (*step.when, *step.reads) for name, step in definition.nodes.items()}
    try:
        order = list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        cause = Text("步骤相互引用：{cycle}", "the steps read each other in a cycle: {cycle}")
        yield Fault("cycle", ("steps", cycle[0]), cause.format(cycle=" → ".join(cycle)))
        return
    sizes: dict[str, Size] = {}
    for name in order:
        sizes[name] = _step_size(definition.nodes[name], sizes)
        if sizes[name].too_large:
            yield Fault("too_large", ("steps", name), _TOO_LARGE)
            return
    conditions = [(("warnings", name), alert.when) for name, alert in definition.alerts.items()]
    conditions += [
        (("steps", name), when) for name, step in definition.nodes.items() for when in step.sources_when
    ]
    conditions += [
        (("steps", name), rule.when)
        for name, step in definition.indicators.items()
        for rule in step.fallbacks
        if rule.when
    ]
    work = sum(max(size.terms, size.factors) for size in sizes.values())
    for place, condition in conditions:
        size = _size(condition, sizes)
        work += size.terms
        if size.too_large:
            yield Fault("too_large", place, _TOO_LARGE)
    if work > MOST_TERMS_TOGETHER:
        yield Fault("too_large", ("steps",), _TOO_LARGE_TOGETHER)


def unbounded_faults(definition: Definition) -> list[Fault]:
    """Only what could keep a calculation from ending. The bounds are part of the format: never lower one."""
    return [fault for fault in graph_faults(definition) if fault.code in ("cycle", "too_large")]


def _joined(op: str, parts: list[Size]) -> Size:
    """A sum of fractions multiplies their denominators, so it grows as a product does."""
    divides = op == "/" or any(part.divides for part in parts)
    factors = [part.factors for part in parts]
    return Size(
        sum(part.terms for part in parts),
        1 + max(part.depth for part in parts),
        sum(factors) if divides or op == "*" else max(factors),
        divides,
    )


def _size(node: Node, sizes: dict[str, Size]) -> Size:
    if not node.args:
        return sizes.get(node.name, Size())
    parts = [_size(arg, sizes) for arg in node.args]
    return _joined(node.op, parts * 2 if node.op == "average" else parts)


def _score_size(step: Step, size: Size) -> Size:
    """A score read from a table is small, unless it is interpolated."""
    bands = step.bands if isinstance(step, Indicator) else None
    return Size() if bands and all(len(band.outcome) == 1 for band in bands.rows) else size


def _step_size(step: Step, sizes: dict[str, Size]) -> Size:
    formulas = [formula for formula in step.expressions if formula not in step.sources_when]
    parts = [Size(), *(_size(formula, sizes) for formula in formulas), *(sizes[name] for name in step.reads)]
    terms, depth = max(part.terms for part in parts), 1 + max(part.depth for part in parts)
    if step.kind in ("bands", "matrix", "lookup"):  # What a table gives is as small as its cells.
        return Size(1, depth)
    if step.kind == "weighted_sum":
        scores = (_score_size(step.definition.nodes[name], sizes[name]) for name in step.reads)
        parts = [_joined("+", [Size(), *scores])]
    size = Size(terms, depth, max(part.factors for part in parts), any(part.divides for part in parts))
    return _joined("+", [size] * TYPICAL_YEARS)._replace(depth=depth) if step.kind == "indicator" else size
