"""Which total each statement line goes into, so that changing a line moves its totals. Plain Python."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache

from methodologies.engine import catalogue, check_sums, sums
from methodologies.engine.basics.numbers import ZERO, Rational
from methodologies.engine.language.sums import defining_sums

Amounts = Mapping[str, Rational]
Link = tuple[str, int]  # A total, and 1 if it adds the line or -1 if it deducts it.
# The one 其中 line that the line above it deducts.
DEDUCTED_WITHIN = frozenset({"interest_income"})


class Totals:
    """How one period's statements add up. Where formats differ, the period's own figures decide."""

    def __init__(self, figures: Amounts) -> None:
        self.figures = figures
        items = catalogue()
        self._financial = not figures.get("cost_of_sales") and any(
            figure and key in items and (items[key].statement, items[key].format) == _FINANCIAL_INCOME
            for key, figure in figures.items()
        )
        self._proven: dict[str, set[str]] | None = None
        self._with_parts = {total for key, n in figures.items() if n for total, _sign in self.above(key)}

    def above(self, key: str) -> Iterator[Link]:
        """Every total over a line, nearest first, with the line's sign in it."""
        sign = 1
        while link := self._link(key):
            key, sign = link[0], sign * link[1]
            yield key, sign

    def is_subtotal(self, key: str) -> bool:
        return key in defining_sums() or key in self._with_parts

    def is_stated(self, key: str) -> bool:
        """Exports pad with zeros the subtotals that a format lacks."""
        if key not in self.figures:
            return False
        return bool(self.figures[key]) or key not in self._with_parts or catalogue()[key].signed

    def moves(self, changes: Amounts, held: Collection[str] = ()) -> dict[str, Rational]:
        """How far each stated total moves with these changes. A blank total passes a change on.

        A total in `held` was itself given a figure, so it takes no change from its parts.
        """
        moved: dict[str, Rational] = {}
        for key, change in changes.items():
            for total, sign in self.above(key):
                if total in held:
                    break
                moved[total] = moved.get(total, ZERO) + change * sign
        for total, share, rest in _splits():
            lines = (total, share, *rest)
            whole, *parts = (changes.get(key, ZERO) + moved.get(key, ZERO) for key in lines)
            if share not in held and (unshared := whole - sum(parts, ZERO)):
                moved[share] = moved.get(share, ZERO) + unshared
        return {key: change for key, change in moved.items() if change and self.is_stated(key)}

    def _link(self, key: str) -> Link | None:
        always, sometimes = _places().get(key, (None, ()))
        if not sometimes:
            return always
        if self._proven is None:
            checks = [c for c in check_sums(self.figures) if c.holds and c.sum == defining_sums()[c.total]]
            self._proven = {check.total: {name for name, _sign in check.terms} for check in checks}
        if always and self._financial:
            return always
        proven = (link for link in sometimes if key in self._proven.get(link[0], ()))
        within = always if always and catalogue()[key].within == always[0] else None
        return next(proven, within or sometimes[-1])


_FINANCIAL_INCOME = ("income_statement", "financial")


@cache
def _places() -> Mapping[str, tuple[Link | None, tuple[Link, ...]]]:
    """For each line, the total that always takes it, and those that only some formats add it to."""
    always: dict[str, Link] = {
        key: (item.within, -1 if key in DEDUCTED_WITHIN else 1)
        for key, item in catalogue().items()
        if item.within
    }
    sometimes: dict[str, tuple[Link, ...]] = {}
    for rule in sums():
        if rule == defining_sums()[rule.total]:
            always |= {key: (rule.total, sign) for key, sign in rule.parts}
            for key, sign in (term for group in rule.sometimes for term in group):
                sometimes[key] = (*sometimes.get(key, ()), (rule.total, sign))
    return {key: (always.get(key), sometimes.get(key, ())) for key in always.keys() | sometimes.keys()}


@cache
def _splits() -> tuple[tuple[str, str, tuple[str, ...]], ...]:
    """Totals that 其中 lines share out, as net profit between owners. The first line takes a change."""
    return tuple(
        (rule.total, rule.parts[0][0], tuple(key for key, _sign in rule.parts[1:]))
        for rule in sums()
        if rule != defining_sums()[rule.total]
        and all(catalogue()[key].within == rule.total for key, _sign in rule.parts)
    )
