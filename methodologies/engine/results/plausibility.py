"""Figures that can be rated but look wrong."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from ..basics.faults import Notice
from ..basics.numbers import ZERO, Rational, show
from ..basics.text import Text, join
from ..language.items import Item
from ..language.state import Year
from ..methodology.definition import Definition
from ..methodology.plan import PlanRun

ROUNDING = Rational(1, 1000)  # Printed statements add up only to within their rounding.
IMPLAUSIBLY_LARGE = Rational(10**6)  # In 亿元: more than the assets of any bank.


def implausible_figures(run: PlanRun) -> Iterator[Notice]:
    definition, rated = run.plan.definition, run.case.years
    years = run.plan.with_openings(rated)
    for year in years:
        yield from _balance(year)
        if year and not ZERO <= min(year.values()) <= max(year.values()) <= IMPLAUSIBLY_LARGE:
            yield from _signs_and_sizes(year, definition.items)
        yield from _parts(year, definition)
    for earlier, later in pairwise(years):
        yield from _jumps(earlier, later, definition.items)
    if any(later.number - earlier.number > 1 for earlier, later in pairwise(rated)):
        yield Notice("years_apart", Text("评级年度不连续。", "The rated years are not consecutive."))


def _notice(code: str, text: Text, about: str, year: Year, **parts: object) -> Notice:
    shown = {key: show(part, 2) if isinstance(part, Rational) else part for key, part in parts.items()}
    return Notice(code, text.format(year=year.number, **shown), about, year.number)


def _balance(year: Year) -> Iterator[Notice]:
    if "total_assets" not in year or "total_equity" not in year:
        return
    assets = year["total_assets"]
    claims = year["total_equity"] + year.get("total_liabilities", ZERO)
    excess = abs(claims - assets) if "total_liabilities" in year else claims - assets
    if excess > abs(assets) * ROUNDING:
        text = Text(
            "{year} 年资产负债表不平：资产总计 {assets} 亿元，负债和所有者权益合计 {claims} 亿元。",
            "The {year} balance sheet does not balance: assets are {assets}, "
            "liabilities and equity {claims} (CNY 100m).",
        )
        yield _notice("unbalanced", text, "total_assets", year, assets=assets, claims=claims)


def _signs_and_sizes(year: Year, items: Mapping[str, Item]) -> Iterator[Notice]:
    given = [item for key, item in items.items() if key in year]
    for item in given:
        if year[item.id] < ZERO and not item.signed:
            text = Text(
                "{year} 年{label}为负数，请核对符号。", "{label} is negative in {year}; check its sign."
            )
            yield _notice("negative", text, item.id, year, label=item.label)
    if huge := [item for item in given if item.unit == "amount" and year[item.id] > IMPLAUSIBLY_LARGE]:
        text = Text(
            "{year} 年{label}超过 100 万亿元，请核对金额单位。",
            "{label} is above CNY 100 trillion in {year}; check the unit.",
        )
        yield _notice("huge", text, huge[0].id, year, label=huge[0].label)


def _parts(year: Year, definition: Definition) -> Iterator[Notice]:
    suspects = []  # In the order of the statements, by the first part that is given.
    for total, keys in definition.part_groups:
        if total in year:
            most = ZERO
            for key in keys:
                most += abs(year.get(key, ZERO))
            if most > year[total] and (given := [key for key in keys if key in year]):
                suspects.append((list(definition.items).index(given[0]), total, given))
    for _, total, given in sorted(suspects):
        limit = year[total] + abs(year[total]) * ROUNDING
        parts = [key for key in given if year[key] > limit][:1] or given
        if (amount := sum((year[key] for key in parts), ZERO)) > limit:
            text = Text(
                "{year} 年{parts}（{amount} 亿元）大于{label}（{total} 亿元）。",
                "In {year}, {parts} ({amount}) is more than {label} ({total}), in CNY 100m.",
            )
            names = join((definition.labels[key] for key in parts), " + ")
            shown = {
                "parts": names,
                "amount": amount,
                "label": definition.labels[total],
                "total": year[total],
            }
            yield _notice("part_above_total", text, parts[0], year, **shown)


def _jumps(earlier: Year, later: Year, items: Mapping[str, Item]) -> Iterator[Notice]:
    jumped = []
    for key, item in items.items():
        if (first := earlier.get(key)) and (second := later.get(key)):
            first, second = abs(first), abs(second)
            if second >= first * item.jump if first < second else first >= second * item.jump:
                jumped.append(item)
    if jumped:
        text = Text(
            "{labels}在 {earlier} 年与 {year} 年之间相差悬殊，请核对金额单位。",
            "{labels}: the jump between {earlier} and {year} looks like a wrong unit.",
        )
        labels = join(item.label for item in jumped[:3])
        yield _notice("jump", text, jumped[0].id, later, labels=labels, earlier=earlier.number)
