"""Do the figures hang together? A failed check warns; it never changes a figure."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import pairwise

from methodologies.engine import catalogue, check_sums
from ratings.statements.reader.notation.amounts import grouped
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.results import Notice, Reading

Statements = Mapping[int, Mapping[str, Decimal]]
_ROUNDING = Decimal("0.001")  # Of the total.
_MOST_BELOW, _MOST_ABOVE = 5000, 50  # How far revenue may lie from assets, and taxes from revenue.


def check_balance(statements: Statements) -> Iterator[Notice | None]:
    """Each check yields one entry for each comparison that the figures allow: None where it holds."""
    for year, items in statements.items():
        if {"total_assets", "total_liabilities", "total_equity"} <= set(items):
            gap = items["total_assets"] - items["total_liabilities"] - items["total_equity"]
            holds = abs(gap) <= abs(items["total_assets"]) * _ROUNDING
            yield None if holds else Notice.of("unbalanced", year=year, gap=grouped(gap))


def failed_sums(
    items: Mapping[str, Decimal], period: object, *, parent: bool = False
) -> Iterator[Notice | None]:
    for check in check_sums(items):
        if check.holds:
            yield None
            continue
        added = sum((items[key] * sign for key, sign in check.terms), Decimal(0))
        amounts = {"stated": items[check.total], "added": added, "gap": items[check.total] - added}
        values = {name: grouped(amount) for name, amount in amounts.items()}
        yield Notice.of(
            "parent_sum_differs" if parent else "sum_differs", year=period, item=check.total, **values
        )


def check_parts(statements: Statements) -> Iterator[Notice | None]:
    """The catalogue's sums; and where too few lines are given for those, that no part exceeds its total."""
    for year, items in statements.items():
        outcomes = list(failed_sums(items, year))
        yield from outcomes
        blamed = {notice.values["item"] for notice in outcomes if notice}
        groups: dict[tuple[str, str], list[str]] = {}
        for key, item in catalogue().items():
            if items.get(key) and item.part_of and item.part_of in items and item.part_of not in blamed:
                alone = key if item.statement == "other" else ""  # Figures from the notes may overlap.
                groups.setdefault((item.part_of, alone), []).append(key)
        for (total, _), parts in groups.items():
            excess = sum(items[key] for key in parts) - items[total]
            holds = excess <= abs(items[total]) * _ROUNDING
            values = {"year": year, "item": total, "items": " ".join(parts), "gap": grouped(excess)}
            yield None if holds else Notice.of("parts_exceed", **values)


def check_units(statements: Statements) -> Iterator[Notice | None]:
    for earlier, later in pairwise(sorted(statements)):
        for key, item in catalogue().items():
            pair = [abs(statements[year].get(key, Decimal(0))) for year in (earlier, later)]
            if key in vocabulary().with_trait("core") and all(pair):
                times = max(pair) / min(pair)
                values = {"item": key, "year": later, "earlier": earlier, "times": f"{times:,.0f}"}
                yield None if times < int(item.jump) else Notice.of("unit_jump", **values)
    for year, items in statements.items():
        for key, other in (("revenue", "total_assets"), ("taxes_paid", "revenue")):
            pair = [abs(items.get(key, Decimal(0))), abs(items.get(other, Decimal(0)))]
            if all(pair):
                holds = pair[1] / _MOST_BELOW < pair[0] < pair[1] * _MOST_ABOVE
                yield None if holds else Notice.of("scales_differ", year=year, items=f"{key} {other}")


def check_signs(statements: Statements) -> Iterator[Notice | None]:
    for year, items in statements.items():
        for key, value in items.items():
            if key in catalogue() and not catalogue()[key].signed:
                yield None if value >= 0 else Notice.of("negative", item=key, year=year)


CHECKS = {"balance": check_balance, "parts": check_parts, "units": check_units, "signs": check_signs}


def failed_checks(statements: Statements) -> list[Notice]:
    return [notice for check in CHECKS.values() for notice in check(statements) if notice]


def failed_side_checks(reading: Reading) -> list[Notice]:
    """The sums of the part years and of the parent company."""
    outcomes = [failed_sums(items, closing) for closing, items in reading.interim_statements().items()]
    outcomes += [failed_sums(items, year, parent=True) for year, items in reading.parent_statements().items()]
    return [notice for found in outcomes for notice in found if notice]


def missing_core_items(statements: Statements) -> list[Notice]:
    """What any full set of statements would have, for a reading that is tied to no methodology."""
    years_by_gap: dict[str, list[str]] = {}
    for year, items in statements.items():
        if gap := " ".join(key for key in vocabulary().with_trait("core") if key not in items):
            years_by_gap.setdefault(gap, []).append(str(year))
    return [Notice.of("missing", years=", ".join(years), items=gap) for gap, years in years_by_gap.items()]
