"""A worksheet as its page holds it: one value under each field's name, in the form that can be merged."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from core.language import local
from core.merging import Merged, merge_list, merge_text, merge_value
from core.refusals import Refusal
from ratings.bonds.forms import BondsForm
from ratings.bonds.grades import BondRating
from ratings.models import Worksheet
from ratings.statements.analysis import flags
from ratings.worksheet.case_paths import put, value_at
from ratings.worksheet.figures import grouped, in_unit, lasting_origins, tidied, typed_form
from ratings.worksheet.grid.formulas import figure_for, is_formula
from ratings.worksheet.page.case_form import CaseForm
from ratings.worksheet.page.fields import Column, RowsField, RowsWidget, TextField, typed_text
from ratings.worksheet.periods import figures_of, period_label
from ratings.write_up.forms import WriteUpForm

WEIGHTS = "year_weights.percent"
# Text for a single field, a list of rows for a table, and a list of texts for the year weights.
Values = dict[str, Any]


class UnusableValue(Refusal):
    """Typed text is never invalid, so this is a choice that its list does not offer, or too long a list."""


def holds_amounts(name: str) -> bool:
    return name.startswith("statements.") or name == "adjusted_items"


class PageValues:
    def __init__(self, worksheet: Worksheet, bonds: list[BondRating]) -> None:
        self.worksheet, self.bonds = worksheet, bonds
        self.definition = worksheet.rating.version.definition
        self.forms = (
            CaseForm(definition=self.definition, case=worksheet.case),
            WriteUpForm(worksheet=worksheet),
            BondsForm(bonds=bonds),
        )
        self.fields = {name: field for form in self.forms for name, field in form.fields.items()}

    def saved(self) -> Values:
        """All but the grid's cells, which come with their columns."""
        return {name: self.now(name) for name in (*self.fields, WEIGHTS)}

    def now(self, name: str) -> Any:
        case = self.worksheet.case
        for form in self.forms:
            if name in form.fields:
                return self.plain(name, form.get_initial_for_field(form.fields[name], name))
        if name == WEIGHTS:
            return self.plain(WEIGHTS, value_at(case, WEIGHTS.split(".")))
        if not self._has_figure(name):
            return ""
        period, key = name.split(".")[1], self._item(name)
        return typed_form(
            case, figures_of(case, period)[key], value_at(self.worksheet.origins, (period, key))
        )

    def has(self, name: str) -> bool:
        is_cell = self._item(name) in self.definition.known_items or self._has_figure(name)
        return name in self.fields or name == WEIGHTS or is_cell

    def typed(self, data: QueryDict) -> Values:
        bound = self._valid_forms(data)
        values = {name: self.plain(name, value) for form in bound for name, value in form.sent()}
        values |= {f"statements.{year}.{key}": grouped(text) for year, key, text in bound[0].sent_cells()}
        return values | ({WEIGHTS: self.plain(WEIGHTS, data.getlist(WEIGHTS))} if WEIGHTS in data else {})

    def content(self, values: Values, *, convert: bool = False) -> dict[str, Any]:
        """The worksheet's content with these values in it."""
        data = QueryDict("convert=on" if convert else "", mutable=True)
        # A bond's form reads a missing tick as "no", so it is given all of its fields.
        for name, value in ({name: self.now(name) for name in self.forms[2].fields} | values).items():
            if columns := self._columns(name):
                data[name] = "rows"
                for column in columns:
                    data.setlist(f"{name}.{column.key}", [row.get(column.key, "") for row in value])
            else:
                data.setlist(name, value or [""] if name == WEIGHTS else [value])
        form, write_up, bonds = self._valid_forms(data)
        case = form.changed_case()
        content = {"case": case, "origins": self._origins(form, case), "bonds": bonds.bond_ratings()}
        return write_up.changed_content() | content

    def _origins(self, form: CaseForm, case: dict[str, Any]) -> dict[str, Any]:
        """Those that last, and each formula that was typed."""
        old = self.worksheet.case
        origins = lasting_origins(self.definition, self.worksheet.origins, old, case)
        for period, key, typed in form.sent_cells():
            if is_formula(typed) and figures_of(case, period)[key] != typed:
                unit = old["unit"] if "convert" in form.data else case["unit"]
                put(origins, (period, key), {"typed": typed, "unit": unit})
            elif "typed" in origins.get(period, {}).get(key, ()):
                del origins[period][key]
        return {period: items for period, items in origins.items() if items}

    def plain(self, name: str, value: Any) -> Any:
        """One form for a value, whether it comes from the database or from a browser."""
        listed = value if isinstance(value, list) else []
        if columns := self._columns(name):
            rows = [
                {column.key: column.read(str(row.get(column.key, ""))) for column in columns}
                for row in listed
                if isinstance(row, dict)
            ]
            return [row for row in rows if any(row.values())]
        if name == WEIGHTS:
            weights = [tidied(typed_text(weight), percent=True) for weight in listed]
            return weights if any(weights) else []
        if isinstance(self.fields.get(name), forms.BooleanField):
            return "on" if value else ""
        text = "" if value is None else typed_text(str(value))
        return grouped(text) if self._item(name) else text

    def has_parts(self, name: str) -> bool:
        return isinstance(self.fields.get(name), RowsField | TextField)

    def merge(self, name: str, base: Any, mine: Any, theirs: Any) -> Merged[Any]:
        """With a base of None, which is unknown, any difference is a clash."""
        if base is None or not self.has_parts(name):
            return merge_value(base, mine, theirs)
        return merge_list(base, mine, theirs) if self._columns(name) else merge_text(base, mine, theirs)

    def converted(self, name: str, value: Any, unit: str, new_unit: str = "") -> Any:
        """A value that was typed in `unit`, in another: by default the worksheet's."""
        units = unit, new_unit or self.worksheet.case["unit"]
        if name == "adjusted_items":
            return [
                row | {"value": in_unit(self.definition, row["item"], row["value"], *units)} for row in value
            ]
        item = self._item(name)
        if not item or units[0] == units[1]:
            return value
        known = self.definition.known_items.get(item)
        figure = figure_for(value, percent=bool(known and known.unit == "percent"))
        return grouped(in_unit(self.definition, item, figure, *units))

    def label(self, name: str) -> str:
        section, _dot, key = name.partition(".")
        labels, field = self.definition.labels, self.fields.get(name)
        if item := self.definition.known_items.get(self._item(name)):
            return f"{local(item.label)} {period_label(key.partition('.')[0])}"
        owners = [bond["name"] for bond in self.bonds if name.startswith(f"bonds.{bond['bond']}.")]
        if section in ("notes", "shares") and key in labels:
            owners = [local(labels[key])]
        if role := section == "supporters" and self.definition.supporters.get(key.partition(".")[0]):
            owners = [local(role.label)]
        if section == "answers" and key in flags():
            owners = [local(flags()[key].label)]
        if section in ("adjusted_items", "adjusted_indicators"):
            owners = [_("Adjusted figures")]
        if name == WEIGHTS:
            owners = [_("Own year weights")]
        return " · ".join([*owners, *([str(field.label)] if field and field.label else [])]) or name

    def lines(self, name: str, value: Any) -> list[str]:
        """A value as a person reads it."""
        field = self.fields.get(name)
        if name == WEIGHTS:
            return [" / ".join(value)]
        if isinstance(value, list):
            choices = {column.key: column.choices for column in self._columns(name)}
            cells = [[_label(choices.get(key, ()), cell) for key, cell in row.items()] for row in value]
            return [" · ".join(filter(None, row)) for row in cells]
        if isinstance(field, forms.BooleanField):
            return [_("Ticked") if value else _("Not ticked")]
        return _label(getattr(field, "choices", ()), value).split("\n")

    def _columns(self, name: str) -> list[Column]:
        widget = self.fields[name].widget if name in self.fields else None
        return [c for c in widget.columns if c.kind != "output"] if isinstance(widget, RowsWidget) else []

    @staticmethod
    def _item(name: str) -> str:
        return name.rpartition(".")[2] if name.startswith("statements.") else ""

    def _has_figure(self, name: str) -> bool:
        item = self._item(name)
        return bool(item) and item in figures_of(self.worksheet.case, name.split(".")[1])

    def _valid_forms(self, data: QueryDict) -> tuple[CaseForm, WriteUpForm, BondsForm]:
        case_form, write_up, bonds = self.forms
        bound = case_form.bound_to(data), write_up.bound_to(data), bonds.bound_to(data)
        errors = [
            f"{self.label(name)}: {e}" for form in bound for name in form.errors for e in form.errors[name]
        ]
        if errors:
            raise UnusableValue(" ".join(errors))
        return bound


def _label(choices: Any, value: str) -> str:
    return next((str(label) for key, label in choices if str(key) == value), value)
