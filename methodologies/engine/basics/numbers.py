"""Exact numbers: reading them, and showing them without misleading."""

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from .faults import InputError, quoted
from .text import Text

if TYPE_CHECKING:  # gmpy2 ships no types; mpq has Fraction's interface.
    from fractions import Fraction as Rational
else:
    from gmpy2 import mpq as Rational  # noqa: N812

__all__ = ["Rational"]

ZERO, HALF, ONE, HUNDRED = Rational(0), Rational(1, 2), Rational(1), Rational(100)
LARGEST = 10**18
MOST_PLACES = 60

# What one of each unit is worth in 亿元, the unit of every amount inside the engine.
UNITS = {
    "元": Rational(1, 10**8),
    "千元": Rational(1, 10**5),
    "万元": Rational(1, 10**4),
    "百万元": Rational(1, 100),
    "亿元": ONE,
}

_PLAIN = r"-?+[0-9]{1,18}+(?:\.[0-9]{1,60}+)?+"
_is_plain = re.compile(_PLAIN).fullmatch
_are_plain = re.compile(rf"{_PLAIN}(?: {_PLAIN})*+").fullmatch
_WRITTEN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([, ])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]*)?")
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "—": "-", "。": ".", "\u200b": None, "\ufeff": None})
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}

NOT_A_NUMBER = Text("“{value}”不是数字", "“{value}” is not a number")
AMBIGUOUS = Text(
    "“{value}”的分隔符有歧义，请写成 1234.5 或 1,234.5",
    "the separators in “{value}” are ambiguous; write 1234.5 or 1,234.5",
)
TOO_LARGE = Text("“{value}”的绝对值超过 10^18", "“{value}” is past 10^18 in magnitude")
TOO_FINE = Text("“{value}”的小数超过 60 位", "“{value}” has more than 60 decimal places")
FLOAT = Text(
    "{value} 是二进制浮点数，不精确；请用字符串或 Decimal",
    "{value} is a binary float, which is inexact; give a string or a Decimal",
)


class NumberError(InputError):
    """Text that is not a usable number; `.text` says why."""


def parse_number(text: str, *, percent: bool = False) -> Decimal | None:
    """Read a number as people type it. A blank or a lone dash is None; `percent` allows a final %."""
    typed = text.translate(_FULL_WIDTH).translate(_LOOKALIKES)
    typed = "".join(" " if unicodedata.category(char) == "Zs" else char for char in typed).strip()
    if not typed.strip("-"):
        return None
    if percent:
        typed = typed.removesuffix("%").rstrip()
    if typed.startswith("(") and typed.endswith(")"):
        typed = "-" + typed[1:-1].strip()
    if _GROUPED.fullmatch(typed):
        typed = typed.replace(",", "").replace(" ", "")
    if len(typed) > 200 or not _WRITTEN.fullmatch(typed):
        grouped = re.fullmatch(r"[+-]?[0-9][0-9,. ]*", typed) and not typed.isdigit()
        raise NumberError(AMBIGUOUS if grouped else NOT_A_NUMBER, value=quoted(text))
    try:
        return _within_limits(Decimal(typed))
    except InvalidOperation:
        raise NumberError(TOO_LARGE, value=quoted(text)) from None


def _within_limits(number: Decimal) -> Decimal:
    if not number.is_finite():
        raise NumberError(NOT_A_NUMBER, value=quoted(number))
    if number.copy_abs() > LARGEST:
        raise NumberError(TOO_LARGE, value=quoted(number))
    if int(number.as_tuple().exponent) < -MOST_PLACES:
        raise NumberError(TOO_FINE, value=quoted(number))
    return number or Decimal(0)


def read_number(value: object, percent: bool = False) -> Rational | None:
    """The exact value of a number in a case or a definition; None for a blank."""
    if isinstance(value, str):
        if _is_plain(value):
            return Rational(value)
        value = parse_number(value, percent=percent)
    if value is None:
        return None
    if isinstance(value, int) and not isinstance(value, bool):
        if abs(value) > LARGEST:
            raise NumberError(TOO_LARGE, value=quoted(value))
        return Rational(value)
    if isinstance(value, Decimal):
        return Rational(*_within_limits(value).as_integer_ratio())
    inexact = isinstance(value, float) and Decimal(value).is_finite()
    raise NumberError(FLOAT if inexact else NOT_A_NUMBER, value=quoted(value))


def all_plain(values: Collection[Any]) -> bool:
    """Whether each is text like -12.5, which `Rational` reads as it stands. One match beats many."""
    try:
        joined = " ".join(values)
    except TypeError:
        return False
    return joined.count(" ") + 1 == len(values) and _are_plain(joined) is not None


def require_number(value: object, percent: bool = False) -> Rational:
    number = read_number(value, percent)
    if number is None:
        raise NumberError(Text("须填写数字", "a number is required"))
    return number


def as_fraction(value: Rational) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))


def floor(value: Rational) -> Rational:
    return Rational(value.numerator // value.denominator)


def round_half_down(value: Rational) -> Rational:
    """To the nearest whole number; a half goes to the lower one, so -1.5 is -2."""
    return -floor(HALF - value)


def round_half_up(value: Rational) -> Rational:
    return floor(value + HALF)


def show(value: Rational, places: int = 2, limits: Collection[Rational] = (), keep: int | None = None) -> str:
    """Round to `places`, or to as many more as leave the value on its own side of zero and every limit.

    Trailing zeros are dropped down to `keep` places.
    """
    keep = places if keep is None else keep
    negative, size, denominator = value < ZERO, abs(int(value.numerator)), int(value.denominator)
    while True:
        scale = 10**places
        digits, rest = divmod(size * scale, denominator)
        digits += 2 * rest >= denominator
        if not rest or places > 10 * MOST_PLACES:
            break
        if digits and not (
            limits and _reaches(value, Rational(-digits if negative else digits, scale), limits)
        ):
            break
        places += 1
    sign, fraction = "-" if negative and digits else "", str(scale + digits % scale)[1:].rstrip("0")
    return f"{sign}{digits // scale}.{fraction.ljust(keep, '0')}".removesuffix(".")


def _reaches(start: Rational, end: Rational, limits: Collection[Rational]) -> bool:
    low, high = (start, end) if start < end else (end, start)
    for limit in limits:  # noqa: SIM110 (Every figure shown passes here, and `any` takes twice as long.)
        if low <= limit <= high:
            return True
    return False


def plain(value: Rational, places: int = MOST_PLACES) -> str:
    """A figure that someone wrote, such as a weight or a threshold, without padding."""
    return show(value, places, keep=0)


def signed(value: Rational) -> str:
    return ("+" if value > 0 else "") + plain(value)


def percentage(share: Rational) -> str:
    return plain(share * HUNDRED, 2) + "%"
