"""Change a case's statement lines so that their totals follow. Exact, and plain Python."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, Literal

from methodologies.engine import UNITS, Definition, Item, NumberError, Text
from methodologies.engine.basics.numbers import HUNDRED, ZERO, Rational, plain, read_number, require_number
from ratings.scenarios.totals import Totals

Case = dict[str, Any]
Kind = Literal["percent", "by", "to"]

UNKNOWN = Text("本评级方法没有“{item}”这一科目", "The methodology knows no line “{item}”")
BLANK = Text("{year} 年{item}未填写，无法施加冲击", "{item} is not given for {year}, so it cannot be shocked")
NO_YEAR = Text("工作底稿没有 {year} 年的报表", "The worksheet has no statements for {year}")
NEGATIVE = Text("冲击后 {year} 年{item}为负数", "The shock would make {item} negative in {year}")


class ScenarioError(Exception):
    """A scenario cannot be worked out on this case; `text` says why."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text


@dataclass(frozen=True)
class Shock:
    """Move a line by a percentage of its size, by an amount, or to a figure. Negative always lowers it."""

    item: str
    amount: str
    kind: Kind = "percent"
    # None is the latest audited year, and the forecast year where the methodology has one.
    year: int | None = None
    unit: str = "亿元"


def apply_shocks(
    definition: Definition, case: Mapping[str, Any], shocks: Iterable[Shock], *, every_year: bool = False
) -> Case:
    """A copy of the case after each shock in turn. Raises `ScenarioError`.

    With `every_year`, a shock that names no year falls on all the rated years.
    """
    shocked: Case = deepcopy(dict(case))
    shocked["statements"] = {str(year): given for year, given in shocked.get("statements", {}).items()}
    rated = [int(year) for year in case["years"]]
    usual = rated if every_year else rated[-1 - definition.years.forecast :]
    for shock in shocks:
        if shock.item not in definition.known_items:
            raise ScenarioError(UNKNOWN.format(item=shock.item))
        for year in [shock.year] if shock.year else usual:
            _apply(definition, shocked, shock, year)
    return shocked


def with_totals_moved(definition: Definition, before: Mapping[str, Any], after: Mapping[str, Any]) -> Case:
    """`after`, with the totals of each line that differs from `before` moved too. Both share a unit.

    A total that itself differs keeps the figure that it was given.
    """
    case: Case = deepcopy(dict(after))
    for section in ("statements", "interim", "parent"):
        for period, written in case.get(section, {}).items():
            if (was := before.get(section, {}).get(period)) and was != written:
                for key, change in _following(definition, was, written).items():
                    _add(case, section, period, key, change)
    return case


def numbers_in(written: Mapping[str, Any]) -> dict[str, Rational]:
    """One period's figures, in the case's unit, without what is blank or no number."""
    numbers = {}
    for key, figure in written.items():
        with suppress(NumberError):
            if (number := read_number(figure, percent=True)) is not None:
                numbers[key] = number
    return numbers


def adjusted_numbers(case: Mapping[str, Any], year: object) -> dict[str, Rational]:
    """The figures that the analysts put in place of a year's reported ones."""
    rows = [row for row in case.get("adjusted_items", ()) if str(row.get("year")) == str(year)]
    return numbers_in({row["item"]: row.get("value") for row in rows if "item" in row})


def _following(definition: Definition, was: Mapping[str, Any], now: Mapping[str, Any]) -> dict[str, Rational]:
    old, new = numbers_in(was), numbers_in(now)
    totals, unreadable = Totals(old), (was.keys() - old.keys()) | (now.keys() - new.keys())
    differing = {key for key in old.keys() | new.keys() if old.get(key) != new.get(key)} - unreadable
    # To fill in or clear a total, or a line that must be given, is not to change it from or to zero.
    changes = {
        key: new.get(key, ZERO) - old.get(key, ZERO)
        for key in differing
        if (totals.is_stated(key) and key in new)
        or not (totals.is_subtotal(key) or key in definition.required_items)
    }
    moves = totals.moves(changes, held=changes.keys())
    return {key: change for key, change in moves.items() if key not in differing | unreadable}


def _apply(definition: Definition, case: Case, shock: Shock, year: int) -> None:
    item, period = definition.known_items[shock.item], str(year)
    if not case["statements"].get(period):
        raise ScenarioError(NO_YEAR.format(year=year))
    figures = numbers_in(case["statements"][period]) | adjusted_numbers(case, year)
    totals = Totals(figures)
    known = totals.is_stated(item.id) or _blank_is_zero(definition, totals, item.id)
    unreadable = item.id not in figures and item.id in case["statements"][period]
    # An amount can be added to a blank line: it is the totals that matter.
    if unreadable or not (known or shock.kind != "percent"):
        raise ScenarioError(BLANK.format(item=item.label, year=year))
    now = figures.get(item.id, ZERO)
    change = change_under(shock, item, now, case["unit"])
    if known and now >= 0 > now + change and not item.signed:
        raise ScenarioError(NEGATIVE.format(item=item.label, year=year))
    if not known and shock.kind == "to":
        case["statements"][period][item.id] = plain(now + change)
        return
    if known and change and item.id not in figures:
        case["statements"][period][item.id] = "0"
    moves = totals.moves({item.id: change}, held=[item.id]) | ({item.id: change} if known else {})
    if change and not moves:
        raise ScenarioError(BLANK.format(item=item.label, year=year))
    for key, move in moves.items():
        _add(case, "statements", period, key, move)


def _blank_is_zero(definition: Definition, totals: Totals, key: str) -> bool:
    """As the scorecard reads it. Of a line that it does not read, nothing is known."""
    return key in definition.items and key not in definition.required_items and not totals.is_subtotal(key)


def change_under(shock: Shock, item: Item, now: Rational, unit: str) -> Rational:
    try:
        amount = require_number(shock.amount, percent=shock.kind == "percent" or item.unit == "percent")
    except NumberError as error:
        raise ScenarioError(item.label + Text("：", ": ") + error.text) from None
    if shock.kind == "percent":
        return abs(now) * amount / HUNDRED
    if item.unit == "amount":
        amount = amount * UNITS[shock.unit] / UNITS[unit]
    return amount - now if shock.kind == "to" else amount


def _add(case: Case, section: str, period: str, key: str, change: Rational) -> None:
    """To the reported figure, and to one that the analysts put in its place, which would hide the change."""
    written = case[section][period]
    if change and (now := numbers_in({key: written.get(key)})):
        written[key] = plain(now[key] + change)
    for row in case.get("adjusted_items", ()) if section == "statements" else ():
        same = (row.get("item"), str(row.get("year"))) == (key, period)
        if change and same and (now := numbers_in({key: row.get("value")})):
            row["value"] = plain(now[key] + change)
