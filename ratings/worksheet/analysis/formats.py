"""Figures as tables show them."""

from decimal import Decimal

from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import Item
from methodologies.engine.basics.numbers import Rational, show
from ratings.statements.analysis.flags import FlagRow
from ratings.statements.analysis.rules import UNIT_SIGNS, Measure
from ratings.worksheet.figures import unit_name


def two_places(value: Rational, *, finer: bool = False) -> str:
    """With thousands separators. `finer` adds places rather than show a small figure as nothing."""
    if finer:
        return format(Decimal(show(value)), ",f")
    top, bottom = int(value.numerator), int(value.denominator)
    whole, cents = divmod((200 * abs(top) + bottom) // (2 * bottom), 100)  # A half goes away from zero.
    return f"{'-' if top < 0 and (whole or cents) else ''}{whole:,}.{cents:02}"


def labelled(subject: Item | Measure | FlagRow, amounts_in: str = "") -> str:
    """With its unit. An amount's is named only if it is given."""
    unit = local(UNIT_SIGNS[subject.unit]) if subject.unit in UNIT_SIGNS else ""
    if subject.unit == "amount" and amounts_in:
        unit = unit_name(amounts_in)
    label = local(subject.label)
    return (
        _("%(label)s (%(unit)s)") % {"label": label, "unit": unit}
        if unit and unit not in label[-3:]
        else label
    )


def percent_text(value: Rational | None, *, sign: bool = False) -> str:
    return "" if value is None else ("+" if sign and value > 0 else "") + two_places(value) + "%"
