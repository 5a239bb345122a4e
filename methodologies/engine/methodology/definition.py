"""A methodology, as data."""

import re
from decimal import Decimal
from functools import cached_property
from itertools import product
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from ..basics.faults import Fault, InputError
from ..basics.numbers import HUNDRED, Rational
from ..basics.schema import ById, Label, Model, Name, Number, Source, Sources, Word
from ..basics.text import Text
from ..language.factors import Evidence, Factor
from ..language.formulas import YEAR_COUNT, Condition
from ..language.items import Item, catalogue, common_assumptions
from ..language.ladders import Ladder
from ..language.supporters import SupporterRole, standard_roles
from ..steps import AnyStep
from ..steps.base import Step
from ..steps.figure import YearlyStep
from ..steps.indicator import Indicator
from ..steps.judgment import Judgment
from ..steps.lookup import BandsStep
from .ladders import ladders_of

MOST_YEARS = 10
MOST_NAMES = 200


def _check_id(value: str) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9-]{0,59}", value):
        raise InputError(
            Text(
                "须为至多 60 个小写字母、数字或连字符",
                "must be up to 60 lower-case letters, digits and hyphens",
            )
        )
    return value


def _check_version(value: str) -> str:
    if len(value) > 60:
        raise InputError(Text("至多 60 个字符", "must be up to 60 characters"))
    return value


class Assumption(Model):
    label: Label
    reason: Label


class Years(Model):
    weights: tuple[tuple[Number, ...], ...] = Field((), max_length=MOST_YEARS)
    forecast: bool = False
    usual: int | None = Field(None, ge=1, le=MOST_YEARS)
    sources: Sources = Field(alias="source")

    @cached_property
    def shares(self) -> dict[int, tuple[Rational, ...]]:
        """The weights as fractions of one, by count of years."""
        return {len(row): tuple(weight / HUNDRED for weight in row) for row in self.weights}

    @property
    def count(self) -> int:
        """How many years a new worksheet starts with."""
        return self.usual or max(self.shares, default=1)


class ItemList(Model):
    required: tuple[Name, ...] = ()
    optional: tuple[Name, ...] = ()
    extra: ById[Item] = Field({}, max_length=MOST_NAMES)


class GradeSteps(Model):
    indicative: Name
    standalone: Name
    model: Name
    caveat: Label | None = None  # To be shown wherever the grade is.
    beside: Name | None = None

    @cached_property
    def names(self) -> set[str]:
        return {self.indicative, self.standalone, self.model}


class Report(Model):
    headline: tuple[Name, ...] = ()
    key_financials: tuple[Name, ...] = ()
    liquidity: tuple[Name, ...] = ()


class Alert(Model):
    """A warning that the methodology itself asks for."""

    id: Name
    when: Condition
    years: Literal["latest", "each"] = "latest"
    text: Label
    suppose: dict[Name, Number] = {}
    about: Name | None = None
    event: Name | None = None


class Expected(Model):
    indicative: Word | None = None
    standalone: Word | None = None
    model_grade: Word
    values: dict[Name, Word | None] = {}


class Example(Model):
    id: Name
    label: Label
    working: Label | None = None
    written_case: dict[str, Any] = Field(alias="case")
    expect: Expected

    @property
    def case(self) -> dict[str, Any]:
        """A fresh, JSON-safe copy."""
        return {key: _json_safe(value) for key, value in self.written_case.items()}


def _json_safe(value: object) -> Any:
    if isinstance(value, dict):
        return {key: _json_safe(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [_json_safe(entry) for entry in value]
    return format(value, "f") if isinstance(value, Decimal) else value


class Preamble(Model):
    """The names that the rest of the file refers to, read first."""

    references: dict[Name, Label] = Field({}, max_length=MOST_NAMES)
    own_assumptions: dict[Name, Assumption] = Field({}, alias="assumptions", max_length=MOST_NAMES)
    groups: dict[Name, Label] = Field({}, max_length=MOST_NAMES)

    @cached_property
    def sources(self) -> dict[str, Source]:
        return {
            **common_assumptions(),
            **{key: Source(key, label) for key, label in self.references.items()},
            **{key: Source(key, entry.label, entry.reason) for key, entry in self.own_assumptions.items()},
        }


class Definition(Preamble):
    format: Annotated[Literal[1], BeforeValidator(lambda value: 1 if value == "1" else value)]
    id: Annotated[Word, AfterValidator(_check_id)]
    version: Annotated[Word, AfterValidator(_check_version)]
    title: Label
    publisher: Label
    scope: Label
    limits: tuple[Label, ...] = ()
    years: Years
    item_list: ItemList = Field(ItemList(), alias="items")
    judgments: ById[Judgment] = Field({}, max_length=100)
    evidence: ById[Evidence] = Field({}, max_length=100)
    factors: ById[Factor] = Field({}, max_length=100)
    own_supporters: ById[SupporterRole] = Field({}, alias="supporters", max_length=10)
    steps: ById[AnyStep] = Field(min_length=1, max_length=150)
    grades: GradeSteps
    report: Report = Report()
    alerts: ById[Alert] = Field({}, alias="warnings", max_length=30)
    examples: ById[Example] = Field({}, max_length=20)

    def model_post_init(self, context: Any) -> None:
        for step in (*self.judgments.values(), *self.steps.values()):
            step._definition = self

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    def __repr__(self) -> str:
        return f"<Definition {self.id} {self.version}>"

    __str__ = __repr__

    @cached_property
    def nodes(self) -> dict[str, Step]:
        """Judgments and steps together: everything that has an outcome."""
        return {**self.judgments, **self.steps}

    @cached_property
    def supporters(self) -> dict[str, SupporterRole]:
        """Its own, or else the standard ones, as far as this version still has what they refer to."""
        return self.own_supporters or {
            key: self._fitting(role) for key, role in standard_roles(self.id).items()
        }

    def _fitting(self, role: SupporterRole) -> SupporterRole:
        support = [name for name, factor in self.factors.items() if factor.stage == "support"]
        changes: dict[str, object] = {
            aspect: heading.model_copy(update={"evidence": None})
            for aspect, heading in role.headings.items()
            if heading.evidence not in self.evidence or self.evidence[heading.evidence].options
        }
        changes["factors"] = tuple(name for name in role.factors or support if name in support)
        return role.model_copy(update=changes)

    @cached_property
    def defaulted(self) -> tuple[str, ...]:
        """The judgments that a case may leave out."""
        return tuple(name for name, judgment in self.judgments.items() if judgment.default is not None)

    @cached_property
    def reads_supporters(self) -> bool:
        return any(step.kind == "supporter" for step in self.steps.values())

    @cached_property
    def known_items(self) -> dict[str, Item]:
        own = self.item_list.extra
        return {key: item for key, item in catalogue().items() if key not in own} | own

    @cached_property
    def amount_items(self) -> frozenset[str]:
        return frozenset(key for key, item in self.known_items.items() if item.unit == "amount")

    @cached_property
    def items(self) -> dict[str, Item]:
        """The items that this methodology asks for, in the order of the statements."""
        listed = {*self.item_list.required, *self.item_list.optional, *self.item_list.extra}
        return {key: item for key, item in self.known_items.items() if key in listed}

    @cached_property
    def part_groups(self) -> list[tuple[str, list[str]]]:
        """Each total, with items that together cannot pass it.

        Lines of one statement add up. Figures from the notes may overlap, so each is compared alone.
        """
        groups: dict[tuple[str, str], list[str]] = {}
        for key, item in self.items.items():
            if item.part_of and item.part_of in self.items:
                groups.setdefault((item.part_of, key if item.statement == "other" else ""), []).append(key)
        return [(total, keys) for (total, _), keys in groups.items()]

    @cached_property
    def required_items(self) -> frozenset[str]:
        return frozenset(self.item_list.required)

    @cached_property
    def indicators(self) -> dict[str, Indicator]:
        """The scored indicators."""
        return {key: step for key, step in self.steps.items() if isinstance(step, Indicator) and step.scored}

    @cached_property
    def weights_years(self) -> bool:
        return any(isinstance(step, Indicator) and step.years == "weighted" for step in self.steps.values())

    @cached_property
    def assumptions(self) -> dict[str, Source]:
        """Every house assumption that a result can rest on: the definition's own, then the common ones."""
        formulas = [node for step in self.nodes.values() for tree in step.expressions for node in tree.walk()]
        idle = {
            "closing_balance": all(node.op != "average" for node in formulas),
            "own_year_weights": not self.weights_years,
            "spread_weights": not any(self._may_be_inapplicable(name) for name in self.indicators),
        }
        names = [*self.own_assumptions, *(name for name in common_assumptions() if not idle.get(name))]
        return {name: self.sources[name] for name in names if self.sources[name].house}

    @cached_property
    def labels(self) -> dict[str, Text]:
        return {
            YEAR_COUNT: Text("年度数", "number of years"),
            **{key: item.label for key, item in self.known_items.items()},
            **{key: step.label for key, step in self.nodes.items()},
            **{f"{j.id}.{key}": label for j in self.judgments.values() for key, label in j.fields.items()},
        }

    @cached_property
    def warnings(self) -> tuple[Fault, ...]:
        """What looks wrong but does not stop the definition being used."""
        return tuple(fault for step in self.nodes.values() for fault in step.warnings())

    @cached_property
    def order(self) -> list[Step]:
        """Each step after those that it reads, otherwise as written; judgments where first needed."""
        placed: dict[str, Step] = {}

        def place(name: str) -> None:
            if name not in placed:
                for earlier in (*self.nodes[name].when, *self.nodes[name].reads):
                    place(earlier)
                placed[name] = self.nodes[name]

        for name in (*self.switches, *self.steps, *self.judgments):
            place(name)
        return list(placed.values())

    @cached_property
    def ladders(self) -> dict[str, Ladder]:
        return ladders_of(self.order)

    @cached_property
    def thresholds(self) -> dict[str, list[Rational]]:
        """For each step, the limits of every table that its value is looked up in."""
        limits: dict[str, list[Rational]] = {}
        for step in self.steps.values():
            if isinstance(step, BandsStep | Indicator) and step.bands:
                limits.setdefault(step.of if isinstance(step, BandsStep) else step.id, []).extend(
                    step.bands.limits
                )
        return limits

    @cached_property
    def _bearing(self) -> set[str]:
        names = set(self.grades.names)
        for step in reversed(self.order):
            if step.id in names:
                names.update(step.reads, step.when)
        return names

    def bears_on_grade(self, name: str) -> bool:
        return name in self._bearing

    @cached_property
    def _dividing(self) -> set[str]:
        names: set[str] = set()
        for step in self.order:
            if isinstance(step, YearlyStep):
                nodes = [node for formula in step.variants.values() for node in formula.walk()]
                by_variable = any(node.op == "/" and node.args[1].op != "number" for node in nodes)
                if by_variable or names.intersection(step.reads):
                    names.add(step.id)
        return names

    def divides(self, name: str) -> bool:
        return name in self._dividing

    def _may_be_inapplicable(self, name: str) -> bool:
        step = self.nodes[name]
        return isinstance(step, Indicator) and any(rule.score == "not_applicable" for rule in step.fallbacks)

    def may_drop_out(self, name: str) -> bool:
        return bool(self.nodes[name].when) or self._may_be_inapplicable(name)

    @cached_property
    def switches(self) -> tuple[str, ...]:
        """The choices that decide which steps, items and judgments apply."""
        names = {name for step in self.nodes.values() for name in step.when}
        names.update(step.by for step in self.steps.values() if isinstance(step, YearlyStep) and step.by)
        return tuple(name for name in self.judgments if name in names)

    @cached_property
    def complete_choices(self) -> list[dict[str, str]]:
        """Every way of making all of those choices."""
        options = [self.judgments[name].option_guidance for name in self.switches]
        return [dict(zip(self.switches, chosen, strict=True)) for chosen in product(*options)]

    @cached_property
    def plans(self) -> dict[tuple[object, ...], Any]:
        """Where `plan_for` keeps what it has compiled, so that plans live as long as their definition."""
        return {}
