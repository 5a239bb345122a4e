"""Cycles, and formulas that would grow without bound once the steps that they name are written out."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ..definition import Definition
from ..faults import Fault
from ..formulas import Node
from ..steps.base import Step
from ..text import Text

MOST_TERMS, DEEPEST = 2000, 100
TYPICAL_YEARS = 3
_TOO_LARGE = Text(
    "代入其引用的步骤后，公式超过 2000 项或 100 层",
    "with the steps that it names written out, it is past 2,000 terms or 100 levels",
)


class Size(NamedTuple):
    terms: int = 1
    depth: int = 1

    @property
    def too_large(self) -> bool:
        return self.terms > MOST_TERMS or self.depth > DEEPEST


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
    for place, condition in conditions:
        if _size(condition, sizes).too_large:
            yield Fault("too_large", place, _TOO_LARGE)


def _size(node: Node, sizes: dict[str, Size]) -> Size:
    if not node.args:
        return sizes.get(node.name, Size())
    parts = [_size(arg, sizes) for arg in node.args]
    terms = sum(part.terms for part in parts) * (2 if node.op == "average" else 1)
    return Size(terms, 1 + max(part.depth for part in parts))


def _step_size(step: Step, sizes: dict[str, Size]) -> Size:
    formulas = [formula for formula in step.expressions if formula not in step.sources_when]
    parts = [Size(), *(_size(formula, sizes) for formula in formulas), *(sizes[name] for name in step.reads)]
    terms, depth = max(part.terms for part in parts), 1 + max(part.depth for part in parts)
    if step.kind in ("bands", "matrix"):  # What a table gives is as small as its cells.
        return Size(1, depth)
    return Size(terms * TYPICAL_YEARS if step.kind == "indicator" else terms, depth)
