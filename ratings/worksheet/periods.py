"""The periods that a case has figures for. Each has one name: 2024, 2025-03-31 or parent-2024."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.cases.fields import year_number
from methodologies.engine.cases.other_periods import closing_date

PARENT = "parent-"
FIGURE_SECTIONS = ("statements", "interim", "parent")


def period_path(period: object) -> tuple[str, str]:
    """Where a case keeps this period's figures."""
    name = str(period)
    if name.startswith(PARENT):
        return "parent", name.removeprefix(PARENT)
    return "interim" if "-" in name else "statements", name


def period_name(section: str, key: object) -> str:
    return f"{PARENT}{key}" if section == "parent" else str(key)


@lru_cache(maxsize=256)  # Asked for each cell.
def period_year(period: object) -> int:
    return int(period_path(period)[1][:4])


def period_label(period: object) -> str:
    section, key = period_path(period)
    return _("%(year)s, parent company") % {"year": key} if section == "parent" else key


def figures_of(case: Mapping[str, Any], period: object) -> dict[str, Any]:
    section, key = period_path(period)
    figures: dict[str, Any] = case.get(section, {}).get(key, {})
    return figures


def all_periods(case: Mapping[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each period's name, and the case's own dict of its figures."""
    for section in FIGURE_SECTIONS:
        for key, figures in sorted(case.get(section, {}).items()):
            yield period_name(section, key), figures


def is_part_year(period: object) -> bool:
    return period_path(period)[0] == "interim"


@lru_cache(maxsize=256)
def year_before(period: object) -> str:
    """The same period, one year earlier."""
    section, key = period_path(period)
    return period_name(section, f"{int(key[:4]) - 1}{key[4:]}")


def is_period(name: str) -> bool:
    section, key = period_path(name)
    if section == "interim":
        return closing_date(key) is not None and not key.endswith("12-31")
    return year_number(key) is not None


def in_order(names: Iterable[str]) -> list[str]:
    """By closing date, and the parent company's last."""
    return sorted(names, key=lambda name: (name.startswith(PARENT), f"{period_path(name)[1]}-12-31"[:10]))


def latest_part_year(case: Mapping[str, Any]) -> list[str]:
    """As a list of one, or of none if it closed before the last rated year began."""
    latest = max(case.get("interim", {}), default="")
    return [latest] if latest >= str(case["years"][-1]) else []
