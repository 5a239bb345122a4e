"""The model's inputs as a form. A field's name is its place in the case."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from django import forms

from methodologies.engine import Definition
from ratings.worksheet.case_paths import copied, put, value_at
from ratings.worksheet.cases import years_up_to
from ratings.worksheet.figures import Case, converted, same_number, tidied
from ratings.worksheet.grid.formulas import figure_for
from ratings.worksheet.page.case_fields import case_fields
from ratings.worksheet.page.fields import PatchForm, RowsField, typed_text
from ratings.worksheet.periods import is_period, period_path

_CELL = re.compile(r"statements\.([a-z0-9-]+)\.([a-z0-9_]+)")


class CaseForm(PatchForm):
    """The grid's cells and the year weights are too many, and too plain, to be fields: see `grid`."""

    def __init__(self, data: Any = None, *, definition: Definition, case: Case) -> None:
        super().__init__(data)
        self.definition, self.case = definition, case
        self.fields.update(case_fields(definition, case))

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        section, _dot, key = field_name.partition(".")
        if section == "adjustments":
            return [entry for entry in self.case.get(section, ()) if entry.get("factor") == key]
        if section == "years":
            return self.case["years"][-1] if key == "last" else len(self.case["years"])
        value = value_at(self.case, ("judgments", key) if section == "shares" else field_name.split("."))
        if isinstance(field, forms.ChoiceField) and value is not None:
            # A case file may write a tier as 4.0, or a grade in capitals.
            written = (str(value).strip(), str(value).strip().lower(), str(value).strip().upper())
            choices = [choice for choice, _label in field.widget.choices]
            alike = (choice for choice in choices if any(same_number(choice, w) for w in written))
            return next(chain((choice for choice in choices if str(choice) == written[0]), alike), None)
        return value if isinstance(value, list) == isinstance(field, RowsField) else None

    def changed_case(self) -> Case:
        case, sent = copied(self.case), dict(self.sent())
        last, count = sent.pop("years.last", None), sent.pop("years.count", None)
        if last or count:
            case["years"] = years_up_to(last or case["years"][-1], count or len(case["years"]))
        unit = sent.pop("unit", None) or case["unit"]
        for name, value in sent.items():
            _write(case, name, value)
        for period, key, typed in self.sent_cells():
            percent = self.definition.known_items[key].unit == "percent"
            put(case, (*period_path(period), key), figure_for(typed, percent=percent))
        if "year_weights.percent" in self.data:
            weights = [tidied(typed_text(w), percent=True) for w in self.data.getlist("year_weights.percent")]
            put(case, ("year_weights", "percent"), weights if any(weights) else None)
        return converted(self.definition, case, unit) if "convert" in self.data else case | {"unit": unit}

    def sent_cells(self) -> Iterator[tuple[str, str, str]]:
        """Each cell's period and item, and its formula or its tidied text."""
        for name in self.data:
            cell = _CELL.fullmatch(name)
            if cell and is_period(cell[1]) and (item := self.definition.known_items.get(cell[2])):
                yield cell[1], item.id, tidied(typed_text(self.data[name]), percent=item.unit == "percent")


def _write(case: Case, name: str, value: Any) -> None:
    section, _dot, key = name.partition(".")
    if section == "adjustments":
        others = [entry for entry in case.get(section, ()) if entry.get("factor") != key]
        case[section] = others + [{"factor": key, **row} for row in value]
    elif section == "shares":
        # A list of shares takes the place of the single tier; an empty one leaves that tier alone.
        if value or isinstance(case["judgments"].get(key), list):
            case["judgments"][key] = value
    else:
        put(case, name.split("."), value)
