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
    # For warnings only: whether it may be negative, the total that it cannot pass, a suspicious multiple.
    signed: bool = False
    part_of: Name | None = None
    jump: Number = Rational(900)
    # For a notes item that flatters a grade when forgotten, and the lines whose notes disclose it.
    never_blank: bool = False
    found_in: tuple[Name, ...] = ()
    # For laying out a statement.
    section: Name | None = None
    total: bool = False
    within: Name | None = None  # A 其中 line of that one.
    format: Literal["general", "financial"] | None = None  # Where it is usual, if not in both.
    superseded: bool = False  # Only statements before 2019 or so print it.

    @property
    def key(self) -> str:
        return self.id

    @property
    def statement_label(self) -> Text:
        return STATEMENTS[self.statement]


def read_data(name: str) -> dict[str, Any]:
    return parse_source((files("methodologies.engine") / "data" / name).read_text("utf-8"))


@cache
def catalogue() -> Mapping[str, Item]:
    """Every item that a case may hold, by key, in the order of the statements."""
    rows = [
        {**row, "id": key, "statement": statement, "section": name}
        for statement, name, section in _sections()
        for key, row in section["items"].items()
    ]
    return MappingProxyType(
        {row["id"]: Item.model_validate(row | {"order": order}) for order, row in enumerate(rows)}
    )


@cache
def _sections() -> list[tuple[str, str, dict[str, Any]]]:
    return [(each, *section) for each in STATEMENTS for section in read_data(f"items/{each}.yaml").items()]


@cache
def section_labels() -> Mapping[str, Text]:
    return {name: read_text(section["label"]) for _, name, section in _sections()}


@cache
def reserved_keys() -> frozenset[str]:
    return frozenset(read_data("items/reserved.yaml")["keys"])


@cache
def common_assumptions() -> Mapping[str, Source]:
    return {
        key: Source(key, read_text(entry["label"]), read_text(entry["reason"]))
        for key, entry in read_data("assumptions.yaml").items()
    }
