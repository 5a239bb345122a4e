from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.language import local
from core.refusals import Refusal
from methodologies.engine import STATEMENTS, Definition
from methodologies.engine.basics.numbers import plain, require_number
from ratings.scenarios.named.fields import typed_number
from ratings.scenarios.named.scenario import Scenario
from ratings.scenarios.projection.history import latest_audited
from ratings.scenarios.shocks import Shock


def line_choices(definition: Definition, case: Mapping[str, Any]) -> list[tuple[str, list[tuple[str, str]]]]:
    """By statement: the lines that the latest audited year gives, and those that the methodology reads."""
    keys = {*case["statements"].get(str(latest_audited(definition, case)), ()), *definition.items}
    items = [item for key, item in definition.known_items.items() if key in keys]
    groups = [
        (local(STATEMENTS[name]), [(item.id, local(item.label)) for item in items if item.statement == name])
        for name in ("income_statement", "balance_sheet", "cash_flow", "other")
    ]
    return [group for group in groups if group[1]]


class ShockForm(forms.Form):
    item = forms.ChoiceField(label=gettext_lazy("Statement item"))
    year = forms.TypedChoiceField(label=gettext_lazy("Year"), coerce=int)
    kind = forms.ChoiceField(
        label=gettext_lazy("Kind of shock"),
        choices=[
            ("percent", gettext_lazy("Change by percent")),
            ("by", gettext_lazy("Change by amount")),
            ("to", gettext_lazy("Set to")),
        ],
    )
    amount = forms.CharField(label=gettext_lazy("Size (%, or CNY 100m)"), max_length=40)

    def __init__(
        self, data: Any, definition: Definition, case: Mapping[str, Any], scenario: Scenario
    ) -> None:
        last = latest_audited(definition, case)
        super().__init__(data, initial={"year": last + bool(scenario.years)}, prefix="shock")
        self.definition = definition
        years = sorted({*case["years"], *range(last, last + scenario.years + 1)})
        self.fields["item"] = forms.ChoiceField(
            label=_("Statement item"), choices=line_choices(definition, case)
        )
        self.fields["year"] = forms.TypedChoiceField(
            label=_("Year"), coerce=int, choices=[(y, str(y)) for y in years]
        )

    def shock(self) -> Shock:
        """Raises a `Refusal`."""
        given = self.cleaned_data
        percent = given["kind"] == "percent" or self.definition.known_items[given["item"]].unit == "percent"
        if (amount := typed_number(given["amount"], percent=percent)) is None:
            raise Refusal(_("Enter the size of the shock. Negative lowers the line."))
        return Shock(given["item"], plain(require_number(amount)), given["kind"], given["year"])
