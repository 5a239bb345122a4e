"""Invented companies, each a variation on a methodology's first worked example."""

from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

from core import clock
from methodologies.engine import Definition, rate, shipped_definition

# Audited statements appear by the end of April.
AUDIT_DELAY = timedelta(days=120)
AFTER_TAX = Decimal("0.78")


@dataclass(frozen=True)
class Company:
    name: str
    name_en: str
    industry: str
    methodology: str
    text: dict[str, str]
    size: str = "1"
    # Further multiples for single items, so that the ratios differ too.
    tilt: dict[str, str] = field(default_factory=dict)
    judgments: dict[str, Any] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)
    adjustments: list[dict[str, Any]] = field(default_factory=list)

    def case(self) -> dict[str, Any]:
        """Its figures as they would stand today."""
        definition = shipped_definition(self.methodology)
        case = next(iter(definition.examples.values())).case
        case.pop("grade_choice", None)
        shift = last_audited_year() + definition.years.forecast - case["years"][-1]
        case |= {
            "issuer": self.name,
            "years": [year + shift for year in case["years"]],
            "statements": {
                str(int(year) + shift): {key: self._scaled(definition, key, n) for key, n in items.items()}
                for year, items in case["statements"].items()
            },
            "judgments": case["judgments"] | self.judgments,
            "notes": self.notes,
            "adjustments": [*case.get("adjustments", ()), *self.adjustments],
        }
        for items in case["statements"].values():
            # The scorecard may not read it, but a report prints it.
            if "profit_before_tax" in items:
                items.setdefault("net_profit", f"{Decimal(items['profit_before_tax']) * AFTER_TAX:.2f}")
        return with_grade_chosen(definition, case)

    def _scaled(self, definition: Definition, key: str, figure: str | int) -> str:
        if definition.items[key].unit != "amount":
            return str(figure)
        scaled = Decimal(figure) * Decimal(self.size) * Decimal(self.tilt.get(key, 1))
        return f"{round(scaled, 2).normalize():f}"


def with_grade_chosen(definition: Definition, case: dict[str, Any]) -> dict[str, Any]:
    """The lower end, where the model gives a range and none of it is chosen."""
    options = rate(definition, case).grade_options
    if not options or case.get("grade_choice", {}).get("grade") in options:
        return case
    return case | {"grade_choice": {"grade": options[-1], "reason": "多数指标位于所在区间的下半部。"}}


def last_audited_year() -> int:
    return (clock.today() - AUDIT_DELAY).year - 1


def companies() -> dict[str, Company]:
    written = yaml.safe_load(Path(__file__).with_name("companies.yaml").read_text("utf-8"))
    return {key: Company(**entry) for key, entry in written["companies"].items()}
