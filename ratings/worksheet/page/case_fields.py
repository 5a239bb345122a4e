"""The fields for a model's inputs, made from a definition. A field's name is its place in the case."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core import clock
from core.language import local
from methodologies.engine import (
    GRADES,
    UNITS,
    Definition,
    Evidence,
    Factor,
    Inputs,
    Judgment,
)
from ratings.statements.analysis import flags
from ratings.support.in_worksheet import supporter_fields
from ratings.worksheet.figures import Case, unit_name
from ratings.worksheet.inputs import Shape, inputs_for, shape_of
from ratings.worksheet.page.fields import Column, RowsField, TextField, choice_field

YEARS_BACK = 15
MOST_YEARS = 5


def case_fields(definition: Definition, case: Case) -> Mapping[str, forms.Field]:
    """Worksheets of one shape share them, so they must not be changed."""
    return _fields(definition, shape_of(definition, case), clock.today().year, get_language())


@lru_cache(maxsize=64)
def _fields(
    definition: Definition, shape: Shape, this_year: int, _language: str
) -> Mapping[str, forms.Field]:
    years, _choices = shape
    fields = _frame_fields(definition, years, this_year)
    for judgment in definition.judgments.values():
        fields.update(_judgment_fields(judgment))
    for evidence in definition.evidence.values():
        fields[f"evidence.{evidence.id}"] = _evidence_field(evidence)
    for factor in definition.factors.values():
        fields[f"adjustments.{factor.id}"] = _factor_field(factor)
    fields.update(supporter_fields(definition))
    answer = TextField(_("The team's answer"))
    fields.update({f"answers.{code}": answer for code in flags()})
    fields.update(_replacement_fields(inputs_for(definition, shape), years))
    fields["year_weights.reason"] = TextField(_("Reason for these weights"))
    fields["grade_choice.grade"] = choice_field(_("Chosen grade"), [(g.lower(),) * 2 for g in GRADES])
    fields["grade_choice.reason"] = TextField(_("Reason for the choice"))
    return fields


def _frame_fields(definition: Definition, years: Sequence[int], this_year: int) -> dict[str, forms.Field]:
    forecast = definition.years.forecast
    last = sorted({*range(this_year - YEARS_BACK, this_year + 2), years[-1]}, reverse=True)
    counts = sorted({*range(1 + forecast, MOST_YEARS + 1), definition.years.count, len(years)})
    return {
        "unit": forms.ChoiceField(
            label=_("Unit"), choices=[(unit, unit_name(unit)) for unit in UNITS], required=False
        ),
        "years.last": _number_choice(_("Forecast year") if forecast else _("Latest year"), last),
        "years.count": _number_choice(_("Years rated"), counts),
    }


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


def _replacement_fields(inputs: Inputs, rated: Sequence[int]) -> dict[str, forms.Field]:
    items = [(asked.item.id, local(asked.item.label)) for asked in inputs.items]
    indicators = [(step.id, local(step.label)) for step in inputs.indicators]
    years = [(year, str(year)) for year in rated]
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
