"""What `data/` says: each kind of company's drivers, and the formulas that take it a year on."""

from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

from methodologies.engine import Text, parse_source
from methodologies.engine.basics.numbers import ZERO, Rational
from methodologies.engine.basics.schema import ById, Label, Model, Name, Number, OneOrMore
from methodologies.engine.language.formulas import Formula
from ratings.statements.analysis.rules import named

KINDS = ("general", "lender", "guarantor")
HOUSE_MODEL = Text(
    "预测模型及压力幅度为本机构假设，并非评级方法发布方的规定。测算级别不是评级结果。",
    "The projection model and the size of any stress are house assumptions, not the publisher's rules. "
    "A scenario's grade is not a rating.",
)


class Driver(Model):
    id: Name
    label: Label
    guidance: Label | None = None
    unit: Literal["percent", "amount"] = "percent"
    history: OneOrMore[Formula] = ()  # Its value in a reported year: the first that the figures allow.
    # A line that shows the year before to hold more than opening balances, so that its blanks are nil.
    needs_last_year: Name | None = None
    otherwise: Number | None = None  # The house's value, for want of history.
    one_off: bool = False  # A decision of one year: nil unless it is typed.
    limits: tuple[Number, Number] = (Rational(-100_000), Rational(100_000))
    step: Number | None = None  # Of the reverse question. An amount's follows the company's size.
    downside: Number = ZERO  # What a new downside scenario adds to it.
    rare: bool = False
    if_given: Name | None = None
    unless_given: Name | None = None

    @property
    def title(self) -> Text:
        unit = Text("（%）", " (%)") if self.unit == "percent" else Text("（亿元）", " (CNY 100m)")
        return self.label + unit


class Figure(Model):
    """A statement line, or with a label of its own a working."""

    id: Name
    label: Label | None = None
    unit: Literal["amount", "times"] = "amount"
    formula: OneOrMore[Formula]  # The first that the figures allow.
    past: OneOrMore[Formula] = ()  # A working's value in a reported year.
    if_given: bool = False  # Only for a company that reports this line.
    scales: tuple[Name, ...] = ()  # Lines that are the year before's times this figure.


class Move(Model):
    """Enters the figure of its name in the balance sheet, shared out by the opening balances."""

    id: Name
    over: OneOrMore[Name]  # These lines and all beneath them. With no balance there, the first.
    but: tuple[Name, ...] = ()
    opens: bool = False  # A blank line starts from nil, instead of only passing the move to its totals.


class ProjectionModel(Model):
    label: Label
    needs: tuple[Name, ...]
    estimates: dict[Name, OneOrMore[Formula]]
    drivers: ById[Driver]
    figures: ById[Figure]
    moves: ById[Move]
    notes: ById[Figure]  # Worked out last, so they may read the closing balances.

    @cached_property
    def labels(self) -> dict[str, Text]:
        own = {key: figure.label for key, figure in self.figures.items() if figure.label}
        drivers = {key: driver.label for key, driver in self.drivers.items()}
        return {key: each.label for key, each in named().items()} | own | drivers


def _read(name: str) -> dict[str, Any]:
    return parse_source((Path(__file__).parent / "data" / f"{name}.yaml").read_text("utf-8"))


@cache
def projection_models() -> Mapping[str, ProjectionModel]:
    common = _read("common")

    def load(kind: str) -> ProjectionModel:
        data = _read(kind) | {"estimates": common["estimates"]}
        for part in ("drivers", "figures", "moves"):
            data[part] = {
                key: common[part][key] if row == "common" else row for key, row in data[part].items()
            }
        return ProjectionModel.model_validate(data, context={})

    return {kind: load(kind) for kind in KINDS}


def driver_title(key: str) -> Text:
    """For the audit trail, whose entries name a driver without its model."""
    drivers = (model.drivers[key] for model in projection_models().values() if key in model.drivers)
    return next((driver.title for driver in drivers), Text(key, key))
