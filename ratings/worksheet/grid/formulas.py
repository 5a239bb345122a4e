"""A cell's arithmetic, such as =1.2+3.4. The case holds the exact result, and its origin the typed text."""

import ast
import re
import unicodedata

from django.utils.translation import gettext as _

from methodologies.engine import NumberError
from methodologies.engine.basics.numbers import Rational, plain, require_number, round_half_up
from ratings.worksheet.figures import tidied

LONGEST = 500
_SIGNS = str.maketrans("×÷−–—。", "*/---.")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?!\d)")
_NUMBER = re.compile(r"(\d+\.?\d*|\.\d+)(%?)", re.ASCII)


class FormulaError(Exception):
    """Its message is for the user."""


def is_formula(typed: object) -> bool:
    return isinstance(typed, str) and typed.startswith(("=", "＝"))


def figure_for(typed: str, *, percent: bool = False) -> str:
    """What a case holds for a cell's text. A faulty formula stays as typed."""
    if not is_formula(typed):
        return tidied(typed, percent=percent)
    try:
        return _computed(typed, percent=percent)
    except FormulaError:
        return typed


def formula_fault(typed: object, *, percent: bool = False) -> str | None:
    try:
        if is_formula(typed):
            _computed(str(typed), percent=percent)
            return _("Enter this formula again.")
    except FormulaError as error:
        return str(error)
    return None


def _computed(typed: str, *, percent: bool) -> str:
    text = unicodedata.normalize("NFKC", typed)[1:].translate(_SIGNS).lower().strip()
    if len(text) > LONGEST or not re.fullmatch(r"(?:[0-9.,+*/()% -]|round)+", text):
        raise _unreadable()
    text = _GROUPED.sub(lambda number: number[0].replace(",", ""), text)
    # Numbers become strings, so that Python never reads one as a float.
    text = _NUMBER.sub(lambda n: f"(('{n[1]}')/('100'))" if n[2] and not percent else f"('{n[1]}')", text)
    try:
        result = _value(ast.parse(text, mode="eval").body)
        if require_number(written := plain(result)) != result:
            raise FormulaError(_("The result has no exact decimal form. Round it, as in =ROUND(10/3, 2)."))
    except ZeroDivisionError:
        raise FormulaError(_("The formula divides by zero.")) from None
    except NumberError:
        raise FormulaError(_("The result is too large, or has too many decimal places.")) from None
    except (SyntaxError, RecursionError, MemoryError):
        raise _unreadable() from None
    return written


def _value(tree: ast.expr) -> Rational:
    match tree:
        case ast.Constant(str(digits)):
            return require_number(digits)
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            return -_value(operand) if isinstance(sign, ast.USub) else _value(operand)
        case ast.BinOp(left, ast.Add(), right):
            return _value(left) + _value(right)
        case ast.BinOp(left, ast.Sub(), right):
            return _value(left) - _value(right)
        case ast.BinOp(left, ast.Mult(), right):
            return _value(left) * _value(right)
        case ast.BinOp(left, ast.Div(), right):
            return _value(left) / _value(right)
        case ast.Call(ast.Name("round"), [inner, ast.Constant(str(places))]) if re.fullmatch(
            r"\d\d?", places
        ):
            value, scale = _value(inner), Rational(10 ** int(places))
            return round_half_up(abs(value) * scale) / (-scale if value < 0 else scale)
    raise _unreadable()


def _unreadable() -> FormulaError:
    return FormulaError(_("A formula takes numbers, + - * /, brackets and ROUND, up to 500 characters."))
