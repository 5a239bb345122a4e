"""The statements' own arithmetic: which lines make each total, and whether given figures agree with it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache
from itertools import compress, product
from typing import Any

from ..basics.numbers import ONE, ZERO, Rational
from .items import read_data

Terms = tuple[tuple[str, int], ...]  # Each line's key, with 1 or -1.
Figures = Mapping[str, Rational]
MOST_ROUNDING = Rational(1, 500)  # Of the largest figure, so that round figures get no wide berth.
MOST_MIXED_ROUNDING = Rational(1, 1_000_000)


@dataclass(frozen=True, slots=True)
class Sum:
    total: str
    parts: Terms
    sometimes: tuple[Terms, ...]
    needs: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class SumCheck:
    sum: Sum
    terms: Terms  # The given lines that were added, under the format that fits best.
    stated: Rational
    added: Rational
    holds: bool  # To within the rounding of the printed figures.

    @property
    def total(self) -> str:
        return self.sum.total

    @property
    def gap(self) -> Rational:
        return self.stated - self.added


def _terms(names: list[str]) -> Terms:
    return tuple((name.removeprefix("-"), -1 if name.startswith("-") else 1) for name in names)


@cache
def sums() -> tuple[Sum, ...]:
    """Every sum, subtotals before the totals that use them."""
    return tuple(
        Sum(
            row["total"],
            _terms(row["parts"]),
            tuple(map(_terms, row.get("sometimes", ()))),
            tuple(row.get("needs", ())),
        )
        for row in read_data("sums.yaml")["sums"]
    )


@cache
def defining_sums() -> Mapping[str, Sum]:
    return {each.total: each for each in reversed(sums())}


@cache
def lines_read_by(total: str) -> frozenset[str]:
    """All on which the checks of a total can depend, through any subtotal that is left blank."""
    rules = [rule for rule in sums() if rule.total == total]
    parts = {key for rule in rules for terms in (rule.parts, *rule.sometimes) for key, _sign in terms}
    return frozenset({total}).union(*(rule.needs for rule in rules), *map(_lines_that_make, parts))


def _lines_that_make(key: str) -> set[str]:
    rule = defining_sums().get(key)
    groups = (rule.parts, *rule.sometimes) if rule else ()
    return {key}.union(*(_lines_that_make(part) for terms in groups for part, _sign in terms))


def check_sums(figures: Mapping[str, Rational] | Mapping[str, Decimal]) -> list[SumCheck]:
    """Each sum that one period's figures allow to be checked. They may be in any one unit.

    A subtotal of zero counts as blank: exports pad with zeros those that a format lacks.
    """
    ratios = {key: figure.as_integer_ratio() for key, figure in figures.items() if figure}
    checks = (
        _check_once(place, tuple(map(ratios.get, lines_read_by(rule.total))))
        for place, rule in enumerate(sums())
        if rule.total in ratios
    )
    return [check for check in checks if check]


@lru_cache(maxsize=2048)  # A changed figure leaves most sums as they were.
def _check_once(place: int, ratios: tuple[tuple[Any, Any] | None, ...]) -> SumCheck | None:
    rule = sums()[place]
    given = zip(lines_read_by(rule.total), ratios, strict=True)
    return _check(rule, {key: Rational(*ratio) for key, ratio in given if ratio})


def _check(rule: Sum, figures: Figures) -> SumCheck | None:
    stated = figures[rule.total]

    def added(terms: Terms) -> Rational:
        return sum((figures[key] * sign for key, sign in terms), ZERO)

    readings = [terms for terms in _readings(rule, figures) if terms]
    if not readings:
        return None
    terms = min(readings, key=lambda terms: abs(stated - added(terms)))
    gap = abs(stated - added(terms))
    holds = not gap or gap <= _rounding([stated, *(figures[key] for key, _ in terms)])
    if not holds and rule.needs and not any(figures.get(key) for key in rule.needs):
        return None
    return SumCheck(rule, terms, stated, added(terms), holds)


def _readings(rule: Sum, figures: Figures) -> Iterator[Terms]:
    """The given lines that make the total, in each way that a format may count them."""
    groups = [group for group in rule.sometimes if any(_given(group, figures))]
    for chosen in product((False, True), repeat=len(groups)):
        parts = rule.parts + tuple(term for group in compress(groups, chosen) for term in group)
        yield from _given(parts, figures)


def _given(parts: Terms, figures: Figures) -> Iterator[Terms]:
    ways: list[list[Terms]] = []
    for key, sign in parts:
        if figures.get(key):
            ways.append([((key, sign),)])
        elif inner := defining_sums().get(key):
            found = dict.fromkeys(_readings(inner, figures))
            ways.append([tuple((name, own * sign) for name, own in terms) for terms in found])
    for way in product(*ways):
        terms = tuple(term for terms in way for term in terms)
        if len(dict(terms)) == len(terms):
            yield terms


def _rounding(figures: list[Rational]) -> Rational:
    """Half of the last printed digit, for each figure. Some vendors round only some of their lines."""
    largest = max(map(abs, figures))
    steps = [_last_digit(figure, largest) for figure in figures]
    alike = min(min(steps) * len(figures) / 2, largest * MOST_ROUNDING)
    return max(alike, min(sum(steps, ZERO) / 2, largest * MOST_MIXED_ROUNDING))


def _last_digit(figure: Rational, largest: Rational) -> Rational:
    step = ONE * 10**18
    while step * 10**20 > largest and (figure / step).denominator != 1:
        step /= 10
    return step
