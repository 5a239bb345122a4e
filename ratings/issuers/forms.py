from typing import Any

from django import forms
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from core.web.forms import DateInput
from ratings.issuers.credit_codes import code_to_store
from ratings.models import Bond, Issuer


class IssuerForm(forms.ModelForm[Issuer]):
    # Without the column's length, at which a browser would silently cut a code pasted with spaces.
    credit_code = forms.CharField(label=_("Unified social credit code"), required=False)

    class Meta:
        model = Issuer
        fields = ["name", "name_en", "credit_code", "industry", "region"]

    def clean_credit_code(self) -> str:
        return code_to_store(self.instance, self.cleaned_data["credit_code"])


class BondForm(forms.ModelForm[Bond]):
    # Typed with suggestions: an agency has too many issuers for a list.
    guarantor = forms.ModelChoiceField(
        Issuer.objects.all(),
        label=_("Guarantor, if the guarantee is full and unconditional"),
        help_text=_("Its grade at this agency is offered to the bond where that is higher."),
        required=False,
        to_field_name="name",
        error_messages={
            "invalid_choice": _("No issuer has this name. Add the guarantor as an issuer first.")
        },
        widget=forms.TextInput(
            {
                "list": "issuer-names",
                "autocomplete": "off",
                "hx-get": reverse_lazy("ratings:issuer_names"),
                "hx-trigger": "input changed delay:300ms",
                "hx-target": "#issuer-names",
            }
        ),
    )

    class Meta:
        model = Bond
        fields = ["name", "code", "term", "matures_on", "guarantor"]
        widgets = {"matures_on": DateInput()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["guarantor"] = self.instance.guarantor
