from typing import Any

from django import forms
from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import STATEMENTS, catalogue
from ratings.stress.presenting import years_in_words
from ratings.stress.running import MOST_LINES


class ShockForm(forms.Form):
    def __init__(self, data: Any = None) -> None:
        super().__init__(data, initial={"item_0": "revenue"})
        amounts = [item for item in catalogue().values() if item.unit == "amount"]
        lines = [
            (local(label), [(item.id, local(item.label)) for item in amounts if item.statement == key])
            for key, label in STATEMENTS.items()
        ]
        for row in range(MOST_LINES):
            self.fields[f"item_{row}"] = forms.ChoiceField(
                label=_("Statement item"), choices=[("", "—"), *lines], required=False
            )
            self.fields[f"percent_{row}"] = forms.CharField(
                label=_("Change (%)"), max_length=30, required=False
            )
        self.fields["percent_0"].widget.attrs["placeholder"] = _("e.g. -10")
        years = [("", years_in_words(False)), ("every", years_in_words(True))]
        self.fields["years"] = forms.ChoiceField(label=_("Years shocked"), choices=years, required=False)

    def rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"item_{row}"], self[f"percent_{row}"]) for row in range(MOST_LINES)]

    def changes(self) -> list[tuple[str, str]]:
        typed = [(self.cleaned_data[item.name], self.cleaned_data[size.name]) for item, size in self.rows()]
        return [change for change in typed if any(change)]
