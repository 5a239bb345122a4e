"""Figures as a report prints them: two places, rounded half up."""

from decimal import Decimal

from methodologies.engine import Text
from methodologies.engine.basics.numbers import Rational
from ratings.exhibits.facts.lines import Line
from ratings.exhibits.shapes import BLANK
from ratings.worksheet.analysis.formats import two_places

AMOUNTS = Text("亿元", "CNY 100m")
UNITS = {"amount": AMOUNTS, "percent": Text("%", "%"), "times": Text("倍", "x"), "days": Text("天", "days")}


def cell(value: Rational | None) -> str:
    return BLANK if value is None else two_places(value)


def rounded(value: Rational | None) -> Decimal | None:
    return None if value is None else Decimal(two_places(value).replace(",", ""))


def in_words(value: Rational, unit: str) -> Text:
    if unit != "amount":
        return Text(cell(value), cell(value) + " " * (unit == "days")) + UNITS.get(unit, "")
    # Two places of 亿元 are whole millions. Less than that would print as nothing.
    if 0 < abs(value) * 100 < 1:
        return Text(f"{cell(value * 10_000)}万元", f"CNY {two_places(value * 100, finer=True)} million")
    millions = Decimal(cell(value).replace(",", "")) * 100
    return Text(f"{cell(value)}亿元", f"CNY {millions:,.0f} million")


def with_unit(label: Text, line: Line) -> Text:
    """For a table whose amounts all have one unit."""
    unit = UNITS.get(line.unit) if line.unit != "amount" else None
    return label + Text(f"（{unit.zh}）", f" ({unit.en})") if unit else label


def mid_sentence(name: Text) -> Text:
    """An English name loses its capital, unless it starts with an abbreviation."""
    return name if name.en[1:2].isupper() else Text(name.zh, name.en[:1].lower() + name.en[1:])
