"""Figures as statements print them: 1,234.50, (1,234.50), 513.66亿, 12.5%, --."""

import re
from dataclasses import dataclass
from decimal import Decimal

from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.sheets import Cell, Fault, text_of

_BLANK = re.compile(r"[-_/\\]*|¥ ?-+|n/?a|n\.a\.|nan|null|none|nil|false|\\n|无|不适用|未披露", re.IGNORECASE)
_AMOUNT = re.compile(
    r"""(?P<sign>[-+]?)(?:[¥￥]|RMB|CNY)?\ ?(?P<open>\()?\ ?[¥￥]?(?P<inner>-?)\ ?
    (?P<digits>(?:[1-9][0-9]{0,2}(?P<group>[,'\ ])[0-9]{3}(?:(?P=group)[0-9]{3})*|[0-9]+)
    (?:\.[0-9]*)?|\.[0-9]+)
    (?P<exponent>[eE][-+]?[0-9]{1,2})?\ ?(?P<suffix>%|(?:万亿|十亿|千万|百万|亿|万|千)元?|元)?
    \ ?(?(open)\))(?P<trailing>-?)""",
    re.VERBOSE,
)
_MOST_DIGITS = 20


@dataclass(frozen=True)
class Amount:
    number: Decimal
    unit: str = ""  # Printed in the cell itself.
    abbreviated: bool = False  # 1.23E+11: Excel dropped digits when it saved the text.

    @property
    def step(self) -> Decimal:
        return Decimal(1).scaleb(int(self.number.as_tuple().exponent))

    def in_yuan(self, unit: str) -> Decimal:
        return self.number * MULTIPLIERS[self.unit or unit]


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and (not cell or _BLANK.fullmatch(text_of(cell)) is not None)


def is_figure(cell: Cell) -> bool:
    """Whether the cell stands where a figure would, readable or not."""
    return not isinstance(cell, str) or (cell != "" and _AMOUNT.fullmatch(text_of(cell)) is not None)


def parse_amount(cell: Cell) -> Amount | None:
    if isinstance(cell, Fault):
        return None
    if isinstance(cell, float):
        return _checked(Amount(_stored_decimal(cell)))
    match = _AMOUNT.fullmatch(text_of(cell).removeprefix("'"))
    if not match:
        return None
    minuses = [match["sign"] == "-", match["open"], match["inner"], match["trailing"]]
    if sum(map(bool, minuses)) > 1:
        return None
    number = Decimal(re.sub("[,' ]", "", match["digits"]) + (match["exponent"] or ""))
    number = _without_binary_noise(number)
    suffix = match["suffix"] or ""
    unit = suffix if suffix in ("", "%") else suffix.removesuffix("元") + "元"
    abbreviated = int(number.as_tuple().exponent) > 0
    return _checked(Amount(-number if any(minuses) and number else number, unit, abbreviated))


def _stored_decimal(value: float) -> Decimal:
    """The decimal that was typed; a formula's binary noise lies past Excel's 15 digits."""
    shortest = Decimal(text_of(value))
    if not shortest.is_finite() or int(shortest.as_tuple().exponent) >= -2:
        return shortest
    return Decimal(f"{value:.15g}")


def _without_binary_noise(number: Decimal) -> Decimal:
    """A program that wrote floats as text leaves 174144069958.24997 for 174144069958.25."""
    digits, exponent = len(number.as_tuple().digits), int(number.as_tuple().exponent)
    if digits not in (16, 17) or exponent >= -3 or Decimal(repr(float(number))) != number:
        return number
    rounded = Decimal(f"{float(number):.15g}")
    return rounded if int(rounded.as_tuple().exponent) >= -2 else number


def _checked(amount: Amount) -> Amount | None:
    return amount if amount.number.is_finite() and amount.number.adjusted() < _MOST_DIGITS else None


def plain(number: Decimal) -> str:
    """No exponent and no trailing zeros."""
    text = f"{number:f}" if number else "0"
    return text.rstrip("0").rstrip(".") if "." in text else text


def grouped(number: Decimal) -> str:
    return f"{Decimal(plain(number)):,f}"
