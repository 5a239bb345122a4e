"""Figures as a report prints them: two places, rounded half up."""

from decimal import Decimal

from core.language import local
from methodologies.engine import Text
from methodologies.engine.basics.numbers import Rational
from ratings.exhibits.shapes import BLANK
from ratings.worksheet.analysis.formats import two_places

# English has no word for 亿, so its prose and its exhibits both count in millions.
AMOUNTS = Text("亿元", "CNY million")
UNITS = {"amount": AMOUNTS, "percent": Text("%", "%"), "times": Text("倍", "x"), "days": Text("天", "days")}


def cell(value: Rational | None) -> str:
    return BLANK if value is None else two_places(value)


def in_amounts(hundred_millions: str) -> Text:
    """A `cell` of 亿元 in the unit of `AMOUNTS`. Two places of 亿元 are whole millions."""
    if hundred_millions == BLANK:
        return Text(BLANK, BLANK)
    return Text(hundred_millions, f"{Decimal(hundred_millions.replace(',', '')) * 100:,.0f}")


def tabled(value: Rational | None, unit: str) -> str:
    """For an exhibit in the active language."""
    return local(in_amounts(cell(value))) if unit == "amount" else cell(value)


def charted(value: Rational | None, unit: str) -> Decimal | None:
    return None if value is None else Decimal(tabled(value, unit).replace(",", ""))


def in_words(value: Rational, unit: str) -> Text:
    if unit != "amount":
        return Text(cell(value), cell(value) + " " * (unit == "days")) + UNITS.get(unit, "")
    # Less than a million would print as nothing.
    if 0 < abs(value) * 100 < 1:
        return Text(f"{cell(value * 10_000)}万元", f"CNY {two_places(value * 100, finer=True)} million")
    return Text("{n}亿元", "CNY {n} million").format(n=in_amounts(cell(value)))


def with_unit(label: Text, unit: str) -> Text:
    """For a table whose amounts all have one unit."""
    sign = UNITS.get(unit) if unit != "amount" else None
    return label + Text(f"（{sign.zh}）", f" ({sign.en})") if sign else label


def mid_sentence(name: Text) -> Text:
    """An English name loses its capital, unless it starts with an abbreviation."""
    return name if name.en[1:2].isupper() else Text(name.zh, name.en[:1].lower() + name.en[1:])
