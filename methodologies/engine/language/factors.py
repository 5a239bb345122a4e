"""Adjustment factors, their limits, and the evidence recorded beside judgments and factors."""

from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field, PlainValidator, ValidationInfo, model_validator

from ..basics.faults import InputError
from ..basics.numbers import Rational, signed
from ..basics.schema import ById, Group, Label, Model, Name, Number, Sources, Word
from ..basics.text import Text
from .bands import Bands

ADJUSTMENT_UNITS = {
    "notch": Text("子级", "notches"),
    "level": Text("档", "levels"),
    "point": Text("分", "points"),
}
STAGES = {
    "scorecard": Text("评分要素调整", "Scorecard adjustments"),
    "standalone": Text("个体调整", "Stand-alone adjustments"),
    "support": Text("外部支持", "External support"),
}


class Limits(Model):
    """Bounds on the sum of a factor's entries."""

    min: Number | None = None
    max: Number | None = None

    @model_validator(mode="after")
    def _in_order(self) -> "Limits":
        if self.min is not None and self.max is not None and self.min > self.max:
            raise InputError(Text("min 不能大于 max", "min cannot be above max"))
        return self

    def clip(self, amount: Rational) -> Rational:
        if self.min is not None and amount < self.min:
            return self.min
        return self.max if self.max is not None and amount > self.max else amount

    @property
    def limit_text(self) -> Text:
        low, high = self.min, self.max
        if low is not None and high is not None:
            if low == high == 0:
                return Text("不得调整", "no adjustment")
            return Text("{low} 至 {high}", "{low} to {high}").format(low=signed(low), high=signed(high))
        if low is not None:
            at_least = Text("不低于 {low}", "at least {low}").format(low=signed(low))
            return at_least if low else Text("只能上调", "up only")
        if high is not None:
            at_most = Text("不高于 {high}", "at most {high}").format(high=signed(high))
            return at_most if high else Text("只能下调", "down only")
        return Text("不限", "no limit")


class Rule(Limits):
    """The limits that hold in one band of another step, and what applies when nothing is entered."""

    default: Number | None = None
    sources: Sources = Field((), alias="source")


class Event(Model):
    id: Name
    label: Label
    direction: Literal["up", "down"] | None = None


def _read_rules(value: object, info: ValidationInfo) -> Bands[Rule]:
    if not isinstance(value, dict):
        raise InputError(Text("须为“区间: 限制”的映射", "must be a mapping from bands to limits"))
    return Bands({band: Rule.model_validate(rule, context=info.context) for band, rule in value.items()})


class Factor(Limits):
    id: Name
    label: Label
    guidance: Label | None = None
    unit: Literal["notch", "level", "point"]
    stage: Literal["scorecard", "standalone", "support"]
    sources: Sources = Field(alias="source")
    events: ById[Event] = Field({}, max_length=50)
    beside: tuple[Name, ...] = ()
    depends_on: Name | None = None
    rules: Annotated[Bands[Rule], PlainValidator(_read_rules)] | None = None

    @model_validator(mode="after")
    def _rules_have_a_subject(self) -> "Factor":
        if (self.depends_on is None) != (self.rules is None):
            raise InputError(Text("depends_on 与 rules 须同时给出", "depends_on and rules go together"))
        return self

    @property
    def unit_label(self) -> Text:
        return ADJUSTMENT_UNITS[self.unit]

    @property
    def stage_label(self) -> Text:
        return STAGES[self.stage]

    @cached_property
    def whole(self) -> bool:
        return self.unit != "point"


class Evidence(Model):
    """Something the analyst records that no formula reads. Without options it is free text."""

    id: Name
    label: Label
    guidance: Label | None = None
    group: Group | None = None
    options: dict[Word, Label] = {}
    judgment: Name | None = None
    factor: Name | None = None
    sources: Sources = Field(alias="source")
