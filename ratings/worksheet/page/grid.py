"""The statements as a grid: items down, years across."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, zip_longest
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine import Definition, Inputs, Item, ItemInput, Text, required_inputs
from methodologies.engine.basics.numbers import percentage
from ratings.worksheet.case_paths import value_at
from ratings.worksheet.figures import Case, grouped, is_number, unit_name


@dataclass(frozen=True)
class Cell:
    name: str
    year: int
    value: str
    read: bool
    required: bool
    origin: str


@dataclass(frozen=True)
class GridRow:
    item: Item
    cells: list[Cell]

    @property
    def required(self) -> bool:
        return any(cell.required for cell in self.cells)

    @property
    def filled(self) -> bool:
        return any(cell.value for cell in self.cells)


class Grid:
    def __init__(self, definition: Definition, case: Case, origins: Mapping[str, Any]) -> None:
        self.definition, self.case, self.origins = definition, case, dict(origins)
        self.inputs: Inputs = required_inputs(definition, case["judgments"], case["years"])

    @property
    def unit(self) -> str:
        return unit_name(self.case["unit"])

    @property
    def shape(self) -> str:
        """Changes whenever the grid needs other rows or columns."""
        choices = [self.case["judgments"].get(name, "") for name in self.definition.switches]
        return " ".join(map(str, [*self.case["years"], *choices]))

    @cached_property
    def years(self) -> list[int]:
        return sorted({*self.inputs.years, *(year for year, _key in self._unreadable)})

    @cached_property
    def _unreadable(self) -> list[tuple[int, str]]:
        """Cells that hold no number. They block the grade, so they show even where nothing reads them."""
        cells = [
            (int(y), key, figure) for y, row in self.case["statements"].items() for key, figure in row.items()
        ]
        return [(year, key) for year, key, figure in cells if not is_number(figure)]

    def statements(self) -> list[tuple[Text, list[GridRow]]]:
        asked = {entry.item.id: entry for entry in self.inputs.items}
        shown = {*asked, *(key for _year, key in self._unreadable)}
        rows = [
            GridRow(item, [self._cell(key, year, asked.get(key)) for year in self.years])
            for key, item in self.definition.known_items.items()
            if key in shown
        ]
        return [(label, list(part)) for label, part in groupby(rows, lambda row: row.item.statement_label)]

    def weights(self) -> list[tuple[int, object, str]]:
        """For each rated year, the analyst's own weight and the methodology's."""
        years = self.case["years"]
        own = value_at(self.case, ("year_weights", "percent")) or ()
        standard = [percentage(share) for share in self.definition.years.shares.get(len(years), ())]
        return list(zip_longest(years, own[: len(years)], standard, fillvalue=""))  # type: ignore[arg-type]

    def origin_of(self, year: object, key: str) -> str:
        origin = value_at(self.origins, (str(year), key))
        if not origin:
            return ""
        if "rating" in origin:
            return _("From this issuer's issued rating #%(id)s") % {"id": origin["rating"]}
        return " · ".join(
            str(origin[part]) for part in ("file", "sheet", "cell", "caption") if origin.get(part)
        )

    def _cell(self, key: str, year: int, asked: ItemInput | None) -> Cell:
        figure = value_at(self.case, ("statements", str(year), key))
        return Cell(
            name=f"statements.{year}.{key}",
            year=year,
            value="" if figure is None else grouped(figure),
            read=asked is not None and year in asked.years,
            required=asked is not None and year in asked.required,
            origin=self.origin_of(year, key),
        )
