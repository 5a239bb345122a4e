"""What `exhibits.yaml` says."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Literal

from methodologies.engine import parse_source
from methodologies.engine.basics.schema import Label, Model
from ratings.exhibits.facts import Facts

Style = Literal["", "total", "part"]
STYLES: dict[str, Style] = {"=": "total", "-": "part"}


class Standard(Model):
    kind: Literal["table", "structure", "statement", "peers", "formulas", "scenarios", "columns", "stacked"]
    title: Label
    lines: tuple[str, ...] = ()
    general: tuple[str, ...] = ()
    financial: tuple[str, ...] = ()
    ratios: tuple[str, ...] = ()
    whole: str = ""
    statement: str = ""
    forecast: bool = False
    # Amounts come before ratios.
    by_unit: bool = False
    # Without each of its lines it would mislead.
    needs_all: bool = False
    most: int = 100

    @property
    def is_chart(self) -> bool:
        return self.kind in ("columns", "stacked")

    @property
    def names(self) -> list[str]:
        written = (*self.lines, *self.general, *self.financial)
        return [name for entry in written for name in entry.lstrip("=-").split("|")]

    def entries(self, facts: Facts) -> list[str]:
        written = (*self.lines, *(self.financial if facts.financial else self.general))
        report = facts.definition.report
        return [
            name for each in written for name in (getattr(report, each[1:]) if each[0] == "@" else [each])
        ]

    def rows(self, facts: Facts, periods: Sequence[str]) -> dict[str, Style]:
        """The lines that have a figure in these periods."""
        found = {
            key: STYLES.get(entry[0], "")
            for entry in self.entries(facts)
            if (key := facts.first_known(entry.lstrip("=-"), periods))
        }
        keys = list(found)[: self.most]
        if self.by_unit:
            keys.sort(key=lambda key: facts.lines[key].unit != "amount")
        return {key: found[key] for key in keys}


@cache
def standards() -> Mapping[str, Standard]:
    written = parse_source(Path(__file__).with_name("exhibits.yaml").read_text("utf-8"))
    return {name: Standard.model_validate(entry) for name, entry in written.items()}
