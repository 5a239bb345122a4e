"""Part years and the parent company's years. They are kept for analysis, and no grade reads them."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from ..basics.faults import Fault, InputError, quoted, unknown_name
from ..basics.numbers import read_number
from ..basics.text import Text
from ..methodology.definition import Definition
from .fields import SECTIONS, not_a_year, year_number

OTHER_PERIODS = ("interim", "parent")


def closing_date(value: object) -> date | None:
    """The date of a key such as 2025-03-31."""
    if not isinstance(value, str) or not re.fullmatch(r"\d{4}-\d\d-\d\d", value, re.ASCII):
        return None
    try:
        return date.fromisoformat(value) if year_number(value[:4]) else None
    except ValueError:
        return None


def holds_periods(value: object) -> bool:
    """Some cases use these keys for remarks of their own, such as the parent's name."""
    return isinstance(value, Mapping) and all(isinstance(items, Mapping) for items in value.values())


def period_faults(definition: Definition, data: Mapping[str, Any]) -> Iterator[Fault]:
    for section in OTHER_PERIODS:
        if not holds_periods(periods := data.get(section)):
            continue
        for period, items in (periods or {}).items():
            path = (section, quoted(period))
            if cause := _why_no_period(section, period):
                yield Fault("years", path, cause, SECTIONS[section])
            else:
                yield from _item_faults(definition, path, items)


def _why_no_period(section: str, period: object) -> Text | None:
    if section == "parent":
        return None if year_number(period) else not_a_year(period)
    if (day := closing_date(period)) is None:
        cause = Text("“{value}”不是形如 2025-03-31 的日期", "“{value}” is not a date such as 2025-03-31")
        return cause.format(value=quoted(period))
    if (day.month, day.day) == (12, 31):
        return Text("全年数据应列在 statements 中", "a full year belongs in statements")
    return None


def _item_faults(definition: Definition, path: tuple[str, str], items: Mapping[Any, Any]) -> Iterator[Fault]:
    where, known = SECTIONS[path[0]] + f" {path[1]}", definition.known_items
    for count, (key, value) in enumerate(items.items()):
        if count > len(known):
            return
        if key not in known:
            yield Fault("unknown_name", (*path, quoted(key)), unknown_name(key, ()), where)
            continue
        try:
            read_number(value, known[key].unit == "percent")
        except InputError as error:
            yield Fault("number", (*path, key), error.text, where + " · " + known[key].label)
