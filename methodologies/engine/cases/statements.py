"""Statement items: as reported, as adjusted, and those still missing."""

from collections.abc import Mapping
from typing import Any

from ..basics.faults import InputError, quoted
from ..basics.numbers import ONE, UNITS, Rational, all_plain, read_number
from ..basics.text import Text, join
from ..language.state import Case, Replacement, Year
from ..methodology.definition import Definition
from ..methodology.plan import Plan
from .fields import (
    REQUIRED,
    in_year,
    is_blank,
    not_a_year,
    read_mapping,
    read_records,
    refuse,
    unknown,
    year_number,
)


def read_unit(case: Case, value: object) -> Rational:
    """What one of the case's units is worth in 亿元."""
    if isinstance(value, str) and (worth := UNITS.get(value.strip())):
        return worth
    if is_blank(value):
        refuse(case, "blank", ("unit",), REQUIRED)
    else:
        cause = Text("“{value}”不在可选范围内（{options}）", "“{value}” is not one of {options}")
        refuse(case, "unit", ("unit",), cause.format(value=quoted(value), options=join(UNITS)))
    return ONE


def read_statements(case: Case, definition: Definition, value: object, unit: Rational) -> None:
    for key, items in read_mapping(case, value, "statements").items():
        if (number := year_number(key)) is None:
            refuse(case, "years", ("statements", quoted(key)), not_a_year(key))
            continue
        if (year := case.statements.get(number)) is None:
            year = case.statements[number] = Year(number, definition.required_items)
        written = items if type(items) is dict else read_mapping(case, items, "statements", str(key))
        if year:
            refuse(case, "repeated", ("statements", str(key)), Text("该年度重复", "the year is given twice"))
        elif definition.amount_items.issuperset(written) and all_plain(written.values()):
            amounts = map(Rational, written.values())
            year.update(zip(written, amounts if unit is ONE else map(unit.__mul__, amounts), strict=False))
        else:
            _read_items(case, definition, year, written, unit)


def _read_items(
    case: Case, definition: Definition, year: Year, written: Mapping[Any, Any], unit: Rational
) -> None:
    known = definition.known_items
    for key, value in written.items():
        if key not in known:
            refuse(
                case, "unknown_name", ("statements", str(year.number), quoted(key)), unknown(case, key, known)
            )
            continue
        kind = known[key].unit
        try:
            number = read_number(value, kind == "percent")
        except InputError as error:
            year.refuse(key)
            subject = in_year(known[key].label, year.number)
            refuse(case, "number", ("statements", str(year.number), key), error.text, subject)
            continue
        if number is not None:
            year[key] = number * unit if kind == "amount" else number


def read_adjusted_items(case: Case, definition: Definition, value: object, unit: Rational) -> None:
    for record in read_records(case, value, "adjusted_items", ("item", "year", "value", "reason")):
        item = record.name("item", definition.known_items)
        amount = record.number("value", percent=item is not None and item.unit == "percent")
        reason, number = record.reason(), year_number(record.data.get("year"))
        if number is None or number not in case.statements:
            record.refuse("years", "year", Text("须为报表中的某个年度", "must be a year of the statements"))
        elif item and (item.id, number) in case.adjusted_items:
            record.refuse("repeated", "item", Text("该年度已调整过", "is already adjusted for that year"))
        elif item and amount is not None:
            year, amount = case.statements[number], amount * unit if item.unit == "amount" else amount
            case.adjusted_items[item.id, number] = Replacement(amount, reason, year.get(item.id))
            year[item.id] = amount


def link_openings(case: Case) -> None:
    for number, year in case.statements.items():
        year.opening = case.statements.get(number - 1)


def find_missing_items(case: Case, plan: Plan) -> None:
    lacking: dict[int, set[str]] = {}
    for use, keys in plan.demands:
        for number in plan.numbers_of(use, case):
            year = case.statements.get(number)
            if year is None or not year.keys() >= keys:
                absent = keys if year is None else keys - year.keys() - year.refused
                lacking.setdefault(number, set()).update(absent)
    for number in sorted(lacking):
        for key, item in plan.definition.items.items():
            if key in lacking[number]:
                refuse(
                    case, "missing", ("statements", str(number), key), REQUIRED, in_year(item.label, number)
                )
    for figure, items in plan.alternatives:
        for year in plan.years_of(figure.id, case):
            if year.keys().isdisjoint(items) and year.refused.isdisjoint(items):
                year.needed = year.needed.union(items)
                labels = join(plan.definition.labels[key] for key in items)
                cause = Text("至少须填写其中一项：{labels}", "at least one of these is required: {labels}")
                path, subject = ("statements", str(year.number)), in_year(figure.label, year.number)
                refuse(case, "missing", path, cause.format(labels=labels), subject, ", ".join(items))
