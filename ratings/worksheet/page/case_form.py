"""The model's inputs as a form, made from a definition. A field's name is its place in the case."""

import re
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from core import clock
from core.language import local
from methodologies.engine import GRADES, UNITS, Definition, Evidence, Factor, Judgment, required_inputs
from ratings.statements.analysis import flags
from ratings.support.in_worksheet import supporter_fields
from ratings.worksheet.case_paths import put, value_at
from ratings.worksheet.cases import years_up_to
from ratings.worksheet.figures import Case, converted, same_number, tidied, unit_name
from ratings.worksheet.grid.formulas import figure_for
from ratings.worksheet.page.fields import Column, PatchForm, RowsField, TextField, choice_field, typed_text
from ratings.worksheet.periods import is_period, period_path

YEARS_BACK = 15
MOST_YEARS = 5
_CELL = re.compile(r"statements\.([a-z0-9-]+)\.([a-z0-9_]+)")


class CaseForm(PatchForm):
    """The grid's cells and the year weights are too many, and too plain, to be fields: see `grid`."""

    def __init__(
        self,
        data: Any = None,
        *,
        definition: Definition,
        case: Case,
        fields: dict[str, forms.Field] | None = None,
    ) -> None:
        """`fields` are those of another form for the same case, which saves making them again."""
        super().__init__(data)
        self.definition, self.case = definition, case
        if fields:
            self.fields = fields
            return
        self.fields.update(self._frame_fields())
        for judgment in definition.judgments.values():
            self.fields.update(self._judgment_fields(judgment))
        for evidence in definition.evidence.values():
            self.fields[f"evidence.{evidence.id}"] = _evidence_field(evidence)
        for factor in definition.factors.values():
            self.fields[f"adjustments.{factor.id}"] = _factor_field(factor)
        self.fields.update(supporter_fields(definition))
        answer = TextField(_("The team's answer"))
        self.fields.update({f"answers.{code}": answer for code in flags()})
        self.fields.update(self._replacement_fields())
        self.fields["year_weights.reason"] = TextField(_("Reason for these weights"))
        self.fields["grade_choice.grade"] = choice_field(
            _("Chosen grade"), [(g.lower(),) * 2 for g in GRADES]
        )
        self.fields["grade_choice.reason"] = TextField(_("Reason for the choice"))

    def bound_to(self, data: Any) -> "CaseForm":
        return CaseForm(data, definition=self.definition, case=self.case, fields=self.fields)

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
            return next(
                (c for c, _label in field.widget.choices if any(same_number(c, w) for w in written)), None
            )
        return value if isinstance(value, list) == isinstance(field, RowsField) else None

    def changed_case(self) -> Case:
        case, sent = deepcopy(self.case), dict(self.sent())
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

    def _frame_fields(self) -> dict[str, forms.Field]:
        years, forecast = self.case["years"], self.definition.years.forecast
        this_year = clock.today().year
        last = sorted({*range(this_year - YEARS_BACK, this_year + 2), years[-1]}, reverse=True)
        counts = sorted({*range(1 + forecast, MOST_YEARS + 1), self.definition.years.count, len(years)})
        return {
            "unit": forms.ChoiceField(
                label=_("Unit"), choices=[(unit, unit_name(unit)) for unit in UNITS], required=False
            ),
            "years.last": _number_choice(_("Forecast year") if forecast else _("Latest year"), last),
            "years.count": _number_choice(_("Years rated"), counts),
        }

    @staticmethod
    def _judgment_fields(judgment: Judgment) -> Iterator[tuple[str, forms.Field]]:
        name, label = f"judgments.{judgment.id}", local(judgment.label)
        options = [(option.value, local(option.label)) for option in judgment.options]
        if judgment.kind == "regions":
            columns = [
                Column("name", _("Region"), datalist="known-regions"),
                *(Column(key, local(text), "number") for key, text in judgment.fields.items()),
                Column("known", "", "output"),
            ]
            yield name, RowsField(columns, _("Add a region"), label=label)
        else:
            kind = str if judgment.kind in ("choice", "grade") else int
            yield name, forms.TypedChoiceField(label=label, choices=options, coerce=kind, required=False)
        if judgment.kind == "weighted":
            columns = [
                Column("name", _("Business line")),
                Column("score", _("Tier"), "choice", options),
                Column("share", _("Share (%)"), "percent"),
            ]
            yield f"shares.{judgment.id}", RowsField(columns, _("Weight several business lines"))
        note = TextField(_("Note"))
        note.widget.attrs["placeholder"] = _("The facts behind this judgment")
        yield f"notes.{judgment.id}", note

    def _replacement_fields(self) -> dict[str, forms.Field]:
        inputs = required_inputs(self.definition, self.case["judgments"], self.case["years"])
        items = [(asked.item.id, local(asked.item.label)) for asked in inputs.items]
        indicators = [(step.id, local(step.label)) for step in inputs.indicators]
        years = [(year, str(year)) for year in self.case["years"]]
        rest = [
            Column("reported", _("Reported"), "output"),
            Column("value", _("Adjusted value"), "number"),
            Column("reason", _("Reason"), "reason"),
        ]
        item_columns = [
            Column("item", _("Statement item"), "choice", items),
            Column("year", _("Year"), "choice", [(year, str(year)) for year in inputs.years]),
        ]
        indicator_columns = [
            Column("indicator", _("Indicator"), "choice", indicators),
            Column("year", _("Year (blank: the weighted value)"), "choice", years),
        ]
        return {
            "adjusted_items": RowsField([*item_columns, *rest], _("Adjust a statement item")),
            "adjusted_indicators": RowsField([*indicator_columns, *rest], _("Adjust an indicator")),
        }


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


def _number_choice(label: str, numbers: list[int]) -> forms.Field:
    choices = [(number, str(number)) for number in numbers]
    return forms.TypedChoiceField(label=label, choices=choices, coerce=int, required=False)


def _evidence_field(evidence: Evidence) -> forms.Field:
    label = local(evidence.label)
    options = [(value, local(text)) for value, text in evidence.options.items()]
    return choice_field(label, options) if options else TextField(label)


def _factor_field(factor: Factor) -> forms.Field:
    amount = _("%(unit)s (+ is better)") % {"unit": local(factor.unit_label).capitalize()}
    columns = [Column("amount", amount, "number"), Column("reason", _("Reason"), "reason")]
    if factor.events:
        events = [(key, local(event.label)) for key, event in factor.events.items()]
        columns.insert(0, Column("event", _("Event"), "choice", events))
    return RowsField(columns, _("Adjust"), label=local(factor.label))
