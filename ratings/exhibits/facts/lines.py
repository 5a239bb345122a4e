"""Everything that a report can quote: statement lines, the house's ratios, and a methodology's own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

from methodologies.engine import Definition, Item, Text, parse_source
from methodologies.engine.basics.schema import Model, Name
from methodologies.engine.steps.figure import YearlyStep
from ratings.statements.analysis import measures


class Whole(Model):
    sections: tuple[Name, ...] = ()
    lines: tuple[Name, ...] = ()
    deducted: tuple[Name, ...] = ()


class Usage(Model):
    names: dict[Name, dict[Literal["zh", "en"], tuple[str, ...]]]
    profits: frozenset[Name]
    losses: frozenset[Name]
    cash_flows: frozenset[Name]
    flows_in_notes: frozenset[Name]
    wholes: dict[Name, Whole]


@dataclass(frozen=True)
class Line:
    id: str
    label: Text
    unit: str
    # The statement lines that it rests on, and the other names in its formula.
    items: frozenset[str]
    reads: frozenset[str] = frozenset()
    # Whether it is measured on a date, as a balance is, and not over a period.
    at_date: bool = False
    formula: Text | None = None
    scored: bool = False

    @property
    def name(self) -> Text:
        """As prose has it: 总资产, where the statement says 资产总计."""
        names = None if self.scored else usage().names.get(self.id)
        return Text(names["zh"][0], names["en"][0]) if names else self.label


@cache
def usage() -> Usage:
    return Usage.model_validate(parse_source(Path(__file__).with_name("lines.yaml").read_text("utf-8")))


@lru_cache(maxsize=32)
def lines_of(definition: Definition, *, financial: bool) -> Mapping[str, Line]:
    """Where the methodology defines a figure, its definition stands, so that one report has one EBITDA."""
    items = definition.known_items
    lines = {
        key: Line(key, item.label, item.unit, frozenset([key]), at_date=_at_date([item]))
        for key, item in items.items()
    }
    for key, measure in measures().items():
        if measure.group and measure.fits(financial=financial):
            reads = _names_under(key)
            at_date = _at_date(items[name] for name in measure.lines)
            lines[key] = Line(
                key, measure.label, measure.unit, measure.lines, reads, at_date, measure.formula_text
            )
    for key, step in yearly_steps(definition).items():
        read = _items_under(definition, key)
        at_date = _at_date(items[name] for name in read)
        lines[key] = Line(
            key, step.label, step.unit, read, frozenset(step.inputs), at_date, step.formula_text, True
        )
    return lines


@lru_cache(maxsize=32)
def yearly_steps(definition: Definition) -> Mapping[str, YearlyStep]:
    """The steps that work something out from the statements. One that only repeats a line adds nothing."""
    return {
        key: step
        for key, step in definition.nodes.items()
        if isinstance(step, YearlyStep)
        and _items_under(definition, key)
        and not all(
            node.op in ("name", "given") and node.name in definition.items for node in step.variants.values()
        )
    }


def _items_under(definition: Definition, name: str) -> frozenset[str]:
    step = definition.nodes.get(name)
    if isinstance(step, YearlyStep):
        return frozenset().union(*(_items_under(definition, each) for each in step.inputs))
    return frozenset([name] if name in definition.known_items else [])


def _names_under(key: str) -> frozenset[str]:
    names = {name for formula in measures()[key].formula for name in formula.names}
    return frozenset(names).union(*(_names_under(name) for name in names if name in measures()))


def _at_date(items: Iterable[Item]) -> bool:
    flows = ("income_statement", "cash_flow")
    return not any(item.statement in flows or item.id in usage().flows_in_notes for item in items)
