"""The catalogue of statement items, and the house assumptions that every methodology shares."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from types import MappingProxyType
from typing import Any, Literal

from ..basics.numbers import Rational
from ..basics.schema import Label, Model, Name, Number, Source, read_text
from ..basics.text import Text
from ..basics.yaml_source import parse_source

STATEMENTS = {
    "balance_sheet": Text("资产负债表", "Balance sheet"),
    "income_statement": Text("利润表", "Income statement"),
    "cash_flow": Text("现金流量表及补充资料", "Cash flow statement and supplement"),
    "other": Text("附注及业务数据", "Notes and operating data"),
}


class Item(Model):
    id: Name
    label: Label
    statement: Literal["balance_sheet", "income_statement", "cash_flow", "other"] = "other"
    unit: Literal["amount", "percent", "number"] = "amount"
    order: int = 10_000
    guidance: Label | None = None
    signed: bool = False
    part_of: Name | None = None
    jump: Number = Rational(900)

    @property
    def key(self) -> str:
        return self.id

    @property
    def statement_label(self) -> Text:
        return STATEMENTS[self.statement]


def _data(name: str) -> dict[str, Any]:
    return parse_source((files("methodologies.engine") / "data" / name).read_text("utf-8"))


@cache
def catalogue() -> Mapping[str, Item]:
    """Every item that a case may hold, by key, in the order of the statements."""
    rows = [(part, key, row) for part, items in _data("items.yaml").items() for key, row in items.items()]
    return MappingProxyType(
        {
            key: Item.model_validate({**row, "id": key, "statement": statement, "order": order})
            for order, (statement, key, row) in enumerate(rows)
        }
    )


@cache
def common_assumptions() -> Mapping[str, Source]:
    return {
        key: Source(key, read_text(entry["label"]), read_text(entry["reason"]))
        for key, entry in _data("assumptions.yaml").items()
    }
