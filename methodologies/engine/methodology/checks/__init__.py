"""Checks on a definition that has the right shape. Each stage relies on those before it."""

from collections.abc import Iterator

from ...basics.faults import Fault, first_faults
from ..definition import Definition
from .graph import graph_faults
from .names import name_faults
from .wiring import wiring_faults


def _step_faults(definition: Definition) -> Iterator[Fault]:
    unsound: set[str] = set()  # Steps of the wrong type, and all that read them: their outcomes are unknown.
    for step in definition.order:
        faults = list(step.check()) if unsound.isdisjoint(step.reads) else None
        if faults is None or any(fault.code == "type" for fault in faults):
            unsound.add(step.id)
        yield from faults or ()
    yield from wiring_faults(definition)


def definition_faults(definition: Definition) -> tuple[Fault, ...]:
    for stage in (name_faults, graph_faults, _step_faults):
        if faults := first_faults(stage(definition)):
            return faults
    return ()
