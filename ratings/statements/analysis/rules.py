"""What `data/` says: the measures and the red flags, in the engine's formulas."""

from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Literal

from methodologies.engine import Item, Text, catalogue, parse_source
from methodologies.engine.basics.schema import ById, Group, Label, Model, Name, OneOrMore
from methodologies.engine.language.formulas import Condition, Formula, describe

UNIT_SIGNS = {"percent": Text("%", "%"), "times": Text("倍", "×"), "days": Text("天", "days")}


class Rule(Model):
    id: Name
    label: Label
    suits: Literal["general", "financial"] | None = None

    def fits(self, *, financial: bool) -> bool:
        return self.suits in (None, "financial" if financial else "general")


class Measure(Rule):
    group: Group | None = None  # Without one it only serves other formulas.
    unit: Literal["amount", "percent", "times", "days"] = "amount"
    formula: OneOrMore[Formula]  # The first that the figures allow.
    chart: bool = False

    @property
    def formula_text(self) -> Text:
        return describe(self.formula[0], {name: each.label for name, each in named().items()})

    @cached_property
    def lines(self) -> frozenset[str]:
        """The statement lines that it reads, directly or not."""
        names = {name for formula in self.formula for name in formula.names}
        return frozenset().union(*(measures()[n].lines if n in measures() else {n} for n in names))

    @cached_property
    def needs_full_year(self) -> bool:
        """A flow set against a balance would mislead for a part year."""
        return self.statement != "balance_sheet" and "balance_sheet" in self._statements

    @cached_property
    def statement(self) -> str:
        """The one that it is shown beside."""
        return next((s for s in ("income_statement", "cash_flow") if s in self._statements), "balance_sheet")

    @property
    def _statements(self) -> set[str]:
        return {catalogue()[key].statement for key in self.lines}


class Flag(Rule):
    reason: Label
    when: OneOrMore[Condition] = ()  # Any one raises it.
    otherwise: OneOrMore[Condition] = ()  # For figures that allow none of those to be tested.
    show: OneOrMore[Name] = ()
    years_back: int = 0  # How many earlier years its figures are shown for.


class _Measures(Model):
    groups: dict[Name, Label]
    measures: ById[Measure]


class _Flags(Model):
    flags: ById[Flag]


def _source(name: str) -> str:
    return (Path(__file__).parent / "data" / name).read_text("utf-8")


@cache
def measures() -> Mapping[str, Measure]:
    data = parse_source(_source("measures.yaml"))
    groups = {name: Text(**label) for name, label in data["groups"].items()}
    return _Measures.model_validate(data, context={"groups": groups}).measures


@cache
def flags() -> Mapping[str, Flag]:
    return _Flags.model_validate(parse_source(_source("flags.yaml"))).flags


@cache
def named() -> Mapping[str, Item | Measure]:
    """All that a formula may name."""
    return {**catalogue(), **measures()}
