"""Filters for the report, the committee paper and the minutes."""

import re
import unicodedata
from datetime import date

from django import template
from django.utils.dateformat import format as format_date
from django.utils.translation import get_language

register = template.Library()
DIGITS = ["", *"一二三四五六七八九"]


@register.filter("text_width")
def width(text: object) -> int:
    """In half-width characters."""
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in str(text))


@register.filter
def shortened_to(subject: object, room: int) -> str:
    """Shortened to so many half-width characters, for the running header."""
    text = str(subject)
    while width(text) > room:
        text = text[:-2] + "…"
    return text


@register.filter
def row_class(text: str) -> str:
    """A table's row stays on one page, unless its text is so long that this would leave a large gap."""
    return "lengthy" if width(text) + 50 * text.count("\n") > 500 else ""


@register.filter
def long_date(day: date) -> str:
    return format_date(day, "j F Y" if get_language() == "en" else "Y年n月j日")


@register.filter
def figure(display: str) -> str:
    """Group the thousands of a figure that the engine has already rounded."""
    return re.sub(r"^(-?)(\d{4,})", lambda match: f"{match[1]}{int(match[2]):,}", display)


@register.filter
def ordinal_mark(number: int) -> str:
    """The mark before a section's heading: 十二、 or 12."""
    if get_language() == "en":
        return f"{number}. "
    tens, ones = divmod(number, 10)
    return (DIGITS[tens] if tens > 1 else "") + ("十" if tens else "") + DIGITS[ones] + "、"


@register.filter
def appendix_mark(number: int) -> str:
    return f"Appendix {number}. " if get_language() == "en" else f"附录 {number}　"


@register.filter
def bracketed(text: str) -> str:
    if not text:
        return ""
    return f" ({text})" if get_language() == "en" else f"（{text}）"
