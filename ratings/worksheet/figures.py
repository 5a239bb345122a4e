"""Statement figures as a worksheet holds them: decimal strings, or what was typed if that is no number."""

from collections.abc import Mapping
from copy import deepcopy
from decimal import Decimal
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine import UNITS, Definition, NumberError, parse_number
from methodologies.engine.basics.numbers import all_plain, plain, read_number
from ratings.worksheet.periods import all_periods, figures_of

YUAN = "元"
Case = dict[str, Any]


def unit_name(unit: str) -> str:
    names = [_("CNY"), _("CNY thousand"), _("CNY 10 thousand"), _("CNY million"), _("CNY 100 million")]
    return dict(zip((YUAN, "千元", "万元", "百万元", "亿元"), names, strict=True))[unit]


def tidied(typed: str, *, percent: bool = False) -> str:
    """A number in its plain form. Anything else is kept as typed, for the engine to point at."""
    try:
        number = parse_number(typed, percent=percent)
    except NumberError:
        return typed
    return "" if number is None else format(number, "f")


def grouped(figure: object) -> str:
    """A figure with thousands separators and every digit that it has."""
    return _grouped(str(figure))


@lru_cache(maxsize=20_000)  # Whole statements have thousands of figures, and each save shows them all again.
def _grouped(text: str) -> str:
    try:
        number = (Decimal(text) or Decimal(0)) if all_plain([text]) else parse_number(text)
    except NumberError:
        return text
    return "" if number is None else format(number, ",f")


def typed_form(case: Case, figure: object, origin: Mapping[str, Any] | None) -> str:
    """What a cell's input holds: the formula that was typed in this unit, or else the figure."""
    if origin and "typed" in origin and origin["unit"] == case["unit"]:
        return str(origin["typed"])
    return grouped(figure)


def in_unit(definition: Definition, key: str, figure: Any, unit: str, new_unit: str) -> Any:
    item = definition.known_items.get(key)
    if unit == new_unit or (item and item.unit != "amount"):
        return figure
    try:
        number = read_number(figure)
    except NumberError:
        return figure
    return figure if number is None else plain(number * UNITS[unit] / UNITS[new_unit])


def converted(definition: Definition, case: Case, unit: str) -> Case:
    """The same case, written in another unit."""
    new: Case = deepcopy(case) | {"unit": unit}
    for _period, figures in all_periods(new):
        for key, figure in figures.items():
            figures[key] = in_unit(definition, key, figure, case["unit"], unit)
    for entry in new.get("adjusted_items", ()):
        entry["value"] = in_unit(
            definition, entry.get("item", ""), entry.get("value", ""), case["unit"], unit
        )
    return new


def is_number(figure: object) -> bool:
    try:
        read_number(figure, percent=True)
    except NumberError:
        return False
    return True


def same_number(one: object, other: object) -> bool:
    try:
        return read_number(one) == read_number(other)
    except NumberError:
        return one == other


def has_figures(case: Case) -> bool:
    return any(case["statements"].values())


def lasting_origins(
    definition: Definition, origins: Mapping[str, Mapping[str, Any]], old: Case, new: Case
) -> dict[str, dict[str, Any]]:
    """The origin of each figure whose value is unchanged, allowing for a change of unit."""

    def lasting(period: str, key: str, origin: Mapping[str, Any]) -> Mapping[str, Any] | None:
        before, after = (figures_of(case, period).get(key) for case in (old, new))
        if "typed" in origin and origin["unit"] == old["unit"] and before == after:
            return {**origin, "unit": new["unit"]}  # A formula still gives digits that were kept.
        worth = in_unit(definition, key, before, old["unit"], new["unit"])
        return origin if worth == after or same_number(worth, after) else None

    def of_period(period: str, items: Mapping[str, Any]) -> dict[str, Any]:
        if old["unit"] == new["unit"] and figures_of(old, period) == figures_of(new, period):
            return {key: origin for key, origin in items.items() if origin}
        return {key: last for key, origin in items.items() if (last := lasting(period, key, origin))}

    kept = {period: of_period(period, items) for period, items in origins.items()}
    return {period: items for period, items in kept.items() if items}
