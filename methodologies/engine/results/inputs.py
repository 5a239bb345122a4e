"""What a worksheet has to ask for."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..cases.analyst_inputs import read_judgments
from ..cases.years import read_years
from ..language.factors import Evidence, Factor
from ..language.items import Item
from ..language.state import Case
from ..methodology.definition import Definition
from ..methodology.plan import Plan, Use, complete_plans
from ..steps.adjustment import AdjustmentStep
from ..steps.indicator import Indicator
from ..steps.judgment import Judgment


@dataclass(frozen=True, slots=True)
class ItemInput:
    item: Item
    years: frozenset[int]
    required: frozenset[int]


@dataclass(frozen=True, slots=True)
class Inputs:
    years: tuple[int, ...]
    opening_year: int | None
    forecast_year: int | None
    needs_year_weights: bool
    items: tuple[ItemInput, ...]
    judgments: tuple[Judgment, ...]
    indicators: tuple[Indicator, ...]
    factors: tuple[Factor, ...]
    evidence: tuple[Evidence, ...]


def required_inputs(definition: Definition, judgments: Mapping[str, object], years: Iterable[int]) -> Inputs:
    """The inputs that apply, given the choices made so far. Bad or missing values count as not yet made."""
    case = Case()
    read_years(case, definition, list(years))
    plan = read_judgments(case, definition, judgments)
    rated = [year.number for year in case.years]
    items = tuple(filter(None, (_item_input(item, plan, case) for item in definition.items.values())))
    read = sorted(set(rated).union(*(entry.years for entry in items)))
    used = {name for step in plan.steps if isinstance(step, AdjustmentStep) for name in step.factor_ids}
    return Inputs(
        years=tuple(read),
        opening_year=read[0] if read and read[0] not in rated else None,
        forecast_year=rated[-1] if rated and definition.years.forecast else None,
        needs_year_weights=bool(rated)
        and definition.weights_years
        and len(rated) not in definition.years.shares,
        items=items,
        judgments=tuple(plan.judgments.values()),
        indicators=tuple(step for name, step in definition.indicators.items() if name in plan.ids),
        factors=tuple(factor for name, factor in definition.factors.items() if name in used),
        evidence=tuple(
            entry
            for entry in definition.evidence.values()
            if entry.judgment in (None, *plan.ids) and entry.factor in (None, *used)
        ),
    )


def _item_input(item: Item, plan: Plan, case: Case) -> ItemInput | None:
    uses = plan.uses.get(item.id)
    if not uses and any(item.id in other.uses for other in complete_plans(plan.definition)):
        return None  # It belongs to another choice. An item that no indicator reads is there for a check.
    numbers = frozenset(n for use in uses or [Use(each_year=True)] for n in plan.numbers_of(use, case))
    required = (n for use, keys in plan.demands if item.id in keys for n in plan.numbers_of(use, case))
    return ItemInput(item, numbers, frozenset(required))
