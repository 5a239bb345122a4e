"""Enter a year's movements in the balance sheet, so that every total moves with its lines."""

from collections.abc import Collection, Iterable, Mapping

from methodologies.engine import catalogue, check_sums
from methodologies.engine.basics.numbers import ZERO, Rational, round_half_up
from methodologies.engine.language.sums import defining_sums
from ratings.scenarios.projection.model import Move
from ratings.scenarios.totals import Totals

# Amounts are rounded to 100 元 once, where they arise. Everything after that only adds them.
PER_UNIT = 1_000_000


def rounded(amount: Rational) -> Rational:
    return round_half_up(amount * PER_UNIT) / PER_UNIT


class Ledger:
    """`lines` are the balances so far. `readable` are the lines that a move may start from a blank."""

    def __init__(self, opening: Mapping[str, Rational], readable: Collection[str]) -> None:
        items = catalogue()
        given = {
            key: n for key, n in opening.items() if key in items and items[key].statement == "balance_sheet"
        }
        totals = Totals(given)
        self.lines = {key: figure for key, figure in given.items() if totals.is_stated(key)}
        self._above = {
            key: dict(totals.above(key)) for key, item in items.items() if item.statement == "balance_sheet"
        }
        # Under a total that its given lines explain, a blank is known to be nil.
        whole = {c.total for c in check_sums(given) if c.holds and c.sum == defining_sums()[c.total]}
        nil = [key for key, above in self._above.items() if self._nearest(above) in whole]
        self._readable = {key for key in (*readable, *nil) if not totals.is_subtotal(key)}

    def enter(
        self, moves: Mapping[str, Move], amounts: Mapping[str, Rational]
    ) -> dict[str, dict[str, Rational]]:
        """Gives, for each line, what each movement added to it."""
        own, added = self._own_parts(), dict[str, dict[str, Rational]]()
        for name, move in moves.items():
            for key, share in self._shares(move, amounts.get(name, ZERO), own).items():
                if move.opens or key in self._readable:
                    self.lines.setdefault(key, ZERO)
                for line, sign in {key: 1, **self._above[key]}.items():
                    if line in self.lines:
                        self.lines[line] += share * sign
                        entries = added.setdefault(line, {})
                        entries[name] = entries.get(name, ZERO) + share * sign
        return added

    def _nearest(self, totals: Iterable[str]) -> str | None:
        return next((total for total in totals if total in self.lines), None)

    def _own_parts(self) -> dict[str, Rational]:
        """Each line less the lines given beneath it. A case may give a total and only some of its parts."""
        own = dict(self.lines)
        for key, figure in self.lines.items():
            if nearest := self._nearest(self._above[key]):
                own[nearest] -= figure * self._above[key][nearest]
        return own

    def _shares(self, move: Move, amount: Rational, own: Mapping[str, Rational]) -> dict[str, Rational]:
        if not amount:
            return {}
        weights = {
            key: part
            for key, part in own.items()
            if part > 0 and not (chain := {key, *self._above[key]}).isdisjoint(move.over)
            if chain.isdisjoint(move.but)
        }
        if not weights:
            return {move.over[0]: amount}
        whole = sum(weights.values(), ZERO)
        # Paying a balance off must not overshoot it by a rounding.
        exact = amount == -whole
        shares = {key: -part if exact else rounded(amount * part / whole) for key, part in weights.items()}
        shares[max(weights, key=weights.__getitem__)] += amount - sum(shares.values(), ZERO)
        return shares
