"""A figure as someone typed it, and whether it can be a rounding of the true one."""

import re
import unicodedata
from typing import NamedTuple

from methodologies.engine import UNITS
from methodologies.engine.basics.numbers import HUNDRED, ONE, Rational

_WORTH = {
    **UNITS,
    "万亿元": ONE * 10_000,
    "万亿": ONE * 10_000,
    "亿": ONE,
    "万": UNITS["万元"],
    "yuan": UNITS["元"],
    "billion": ONE * 10,
    "bn": ONE * 10,
    "million": UNITS["百万元"],
    "m": UNITS["百万元"],
}
_KINDS = {
    **dict.fromkeys(_WORTH, "amount"),
    "%": "percent",
    "％": "percent",
    "倍": "times",
    "x": "times",
    "×": "times",
    "times": "times",
    "次": "times",
    "天": "days",
    "days": "days",
    "个百分点": "points",
    "percentage points": "points",
    "percentage point": "points",
}
_UNIT = "|".join(sorted(_KINDS, key=len, reverse=True))
# Not part of a longer number or a range, and not a year, a count, a weight or another currency.
FIGURE = re.compile(
    r"\s*(?P<typed>(?:(?:CNY|RMB|人民币|¥)\s*)?(?P<minus>[-−－]\s*)?"
    r"(?P<digits>\d{1,3}(?:,\d{3}){1,5}(?:\.\d{1,10})?|\d{1,18}(?:\.\d{1,10})?)(?![.,]?\d)"
    rf"(?:\s*(?P<unit>{_UNIT})(?![a-z]|美元|港[元币]|欧元|日元|吨|股|[以之][上下内])|(?=\s*(?:[、，。；,;)）和及]|\.(?!\d)|and\b|$))))".replace(
        r"\d", "[0-9０-９]"
    ),
    re.IGNORECASE,
)
# How far a figure said to be approximate may be off.
ROUGHLY = Rational(1, 20)


class Typed(NamedTuple):
    text: str
    number: Rational
    # The value of its last digit.
    step: Rational
    unit: str

    @classmethod
    def of(cls, found: re.Match[str]) -> "Typed":
        digits = unicodedata.normalize("NFKC", found["digits"]).replace(",", "")
        number = Rational(digits) * (-1 if found["minus"] else 1)
        return cls(
            found["typed"], number, ONE / 10 ** len(digits.partition(".")[2]), (found["unit"] or "").lower()
        )

    @property
    def kind(self) -> str:
        return _KINDS.get(self.unit, "")

    def measures(self, unit: str) -> bool:
        """Whether it can be a value of a line in this unit. A ratio may be typed either way."""
        ratios = ("percent", "times")
        return self.kind == unit or (unit != "amount" and (not self.kind or {self.kind, unit} <= set(ratios)))

    def agrees(self, true: Rational, unit: str, *, roughly: bool = False) -> bool:
        worths = [_WORTH[self.unit]] if self.kind == "amount" else [ONE]
        if unit == "amount" and not self.kind:
            worths = list(UNITS.values())
        elif (unit, self.kind) == ("times", "percent"):
            worths = [ONE / HUNDRED]
        elif unit == "percent" and self.kind != "percent":
            worths = [ONE, HUNDRED]
        slack = abs(true) * ROUGHLY if roughly else 0
        return any(abs(self.number * worth - true) <= max(self.step * worth / 2, slack) for worth in worths)

    def is_near(self, true: Rational) -> bool:
        """For a rate or share, which people work out from figures that are rounded already."""
        return abs(self.number - true) <= max(self.step / 2, Rational(2, 100))
