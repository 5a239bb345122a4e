"""Show a model test's stored figures, on its page and in its PDF."""

from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from django import template
from django.utils.translation import gettext as _

register = template.Library()
CURVE_SIDE = 200


def _rounded(number: Decimal, places: str) -> Decimal:
    return number.quantize(Decimal(places), ROUND_HALF_UP) + 0  # Adding 0 turns -0 into 0.


@register.filter
def as_share(stored: str) -> str:
    return f"{_rounded(Decimal(stored) * 100, '0.1')}%".replace("-", "−")


@register.filter
def as_signed(stored: str) -> str:
    number = _rounded(Decimal(stored), "0.01")
    return f"{number:+}".replace("-", "−") if number else "0.00"


def _no_spread() -> str:
    return _("no spread: no interval")


@register.filter
def score_interval(ends: list[str | None]) -> str:
    """An end is open where the ratings set no limit."""
    low, high = ends
    return ("(−∞" if low is None else f"[{low}") + ", " + ("+∞)" if high is None else f"{high}]")


@register.filter
def share_interval(estimate: dict[str, Any]) -> str:
    return f"[{as_share(estimate['low'])}, {as_share(estimate['high'])}]" if estimate["low"] else _no_spread()


@register.filter
def signed_interval(estimate: dict[str, Any]) -> str:
    return (
        f"[{as_signed(estimate['low'])}, {as_signed(estimate['high'])}]" if estimate["low"] else _no_spread()
    )


@register.filter
def curve_points(curve: list[list[int]]) -> str:
    ratings, defaults = curve[-1]
    return " ".join(f"{CURVE_SIDE * x / ratings:.1f},{CURVE_SIDE * (1 - y / defaults):.1f}" for x, y in curve)


@register.filter
def perfect_curve(curve: list[list[int]]) -> list[list[int]]:
    """That of grades which put every defaulter last."""
    ratings, defaults = curve[-1]
    return [[0, 0], [defaults, defaults], [ratings, defaults]]
