"""What the team saves of a scenario. Its figures are always worked out from the worksheet as it stands."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import Any, Literal, Self

from methodologies.engine import Definition, Text
from methodologies.engine.basics.text import join
from ratings.scenarios.shocks import Shock

Role = Literal["base", "downside", "shock"]
MOST_SCENARIOS, MOST_SHOCKS, LONGEST_NAME, LONGEST_NOTE = 6, 60, 40, 2000
_UNITS = {
    "元": "CNY",
    "千元": "CNY thousand",
    "万元": "CNY 10 thousand",
    "百万元": "CNY million",
    "亿元": "CNY 100m",
}


@dataclass(frozen=True)
class Scenario:
    id: int
    name: str
    role: Role
    kind: str  # Which projection model.
    years: int = 0  # With none, it only changes the reported years.
    note: str = ""
    # What was typed, by driver and calendar year.
    drivers: dict[str, dict[str, str]] = field(default_factory=dict)
    shocks: tuple[Shock, ...] = ()
    # In place of the worksheet's: a judgment's value, and a factor's entries.
    judgments: dict[str, Any] = field(default_factory=dict)
    adjustments: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    supports: str = ""  # The factor whose adjustment rests on it.
    in_report: bool = True
    filled: bool = False  # It was the last to fill the worksheet's forecast year.

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        given = {each.name: stored[each.name] for each in fields(cls) if each.name in stored}
        given["shocks"] = tuple(Shock(**shock) for shock in stored["shocks"])
        return cls(**given)

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"shocks": [asdict(shock) for shock in self.shocks]}


def both(text: Text) -> dict[str, str]:
    """As JSON holds a text, and `local` reads it."""
    return {"zh": text.zh, "en": text.en}


def scenarios_in(stored: Sequence[Mapping[str, Any]]) -> list[Scenario]:
    return [Scenario.from_json(each) for each in stored]


def supported_factors(scenarios: Sequence[Scenario]) -> frozenset[str]:
    return frozenset(each.supports for each in scenarios if each.supports)


def shock_key(shock: Shock) -> str:
    return f"statements.{shock.year}.{shock.item}"


def shock_words(definition: Definition, shock: Shock) -> tuple[Text, Text]:
    """What it falls on, and its size."""
    item = definition.known_items.get(shock.item)
    subject = join([item.label if item else shock.item, shock.year], " ")
    sign = "→ " if shock.kind == "to" else "" if shock.amount.startswith("-") else "+"
    unit = Text("", "")
    if shock.kind == "percent" or (item and item.unit == "percent" and shock.kind == "to"):
        unit = Text("%", "%")
    elif item and item.unit != "number":
        amounts = Text(f" {shock.unit}", f" ({_UNITS[shock.unit]})")
        unit = amounts if item.unit == "amount" else Text(" 个百分点", " points")
    return subject, join([sign, shock.amount, unit], "")
