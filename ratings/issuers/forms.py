from typing import Any
from unicodedata import normalize

from django import forms
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.language import local
from core.web.forms import Checklist, DateInput, text_area
from methodologies.models import MethodologyVersion
from ratings.issuers.credit_codes import code_to_store
from ratings.models import Bond, Issuer, UsualTeam
from ratings.team.forms import ANALYSTS


class IssuerForm(forms.ModelForm[Issuer]):
    # Without the column's length, at which a browser would silently cut a code pasted with spaces.
    credit_code = forms.CharField(label=_("Unified social credit code"), required=False)

    class Meta:
        model = Issuer
        fields = ["name", "name_en", "credit_code", "industry", "region", "former_names"]
        widgets = {"former_names": text_area(2)}
        help_texts = {"former_names": _("One a line. When the name changes, the old one is added here.")}

    def clean_credit_code(self) -> str:
        return code_to_store(self.instance, self.cleaned_data["credit_code"])


def issuer_field(
    label: StrOrPromise, help_text: StrOrPromise, unknown: StrOrPromise, *, required: bool = False
) -> forms.Field:
    """Typed with suggestions, since an agency has too many for a list. The page holds the `datalist`."""
    suggesting = {
        "list": "issuer-names",
        "autocomplete": "off",
        "hx-get": reverse_lazy("ratings:issuer_names"),
        "hx-trigger": "input changed delay:300ms",
        "hx-target": "#issuer-names",
    }
    return forms.ModelChoiceField(
        Issuer.objects.all(),
        label=label,
        help_text=help_text,
        required=required,
        to_field_name="name",
        error_messages={"invalid_choice": unknown},
        widget=forms.TextInput(suggesting),
    )


class BondForm(forms.ModelForm[Bond]):
    guarantor = issuer_field(
        _("Guarantor, if the guarantee is full and unconditional"),
        _("Its grade at this agency is offered to the bond where that is higher."),
        _("No issuer has this name. Add the guarantor as an issuer first."),
    )

    class Meta:
        model = Bond
        fields = ["name", "code", "term", "issue_amount", "coupon", "issued_on", "matures_on", "guarantor"]
        widgets = {"issued_on": DateInput(), "matures_on": DateInput()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["guarantor"] = self.instance.guarantor

    def clean_issue_amount(self) -> str:
        return normalize("NFKC", self.cleaned_data["issue_amount"]).removesuffix("亿元").strip()

    def clean_coupon(self) -> str:
        return normalize("NFKC", self.cleaned_data["coupon"]).removesuffix("%").strip()


class UsualTeamForm(forms.Form):
    lead = forms.ModelChoiceField(ANALYSTS, label=_("Lead"), required=False, empty_label=_("Not yet named"))
    members = Checklist(ANALYSTS, label=_("Other analysts on the team"), required=False)
    methodology = forms.ChoiceField(label=_("Methodology"), required=False)

    def __init__(self, data: Any, usual: UsualTeam | None) -> None:
        super().__init__(data)
        titles = [(version.key, local(version.title)) for version in MethodologyVersion.objects.in_force()]
        self.fields["methodology"].choices = [("", "—"), *titles]  # type: ignore[attr-defined]
        if usual:
            self.initial = {
                "lead": usual.lead,
                "members": list(usual.members.all()),
                "methodology": usual.methodology,
            }


def new_bond_form(data: Any) -> BondForm:
    """For a page on which bonds are chosen. It is bound only once something has been typed into it."""
    typed = data and any(
        data.get(f"new-{name}", "").strip() for name in BondForm.Meta.fields if name != "term"
    )
    return BondForm(data if typed else None, prefix="new", use_required_attribute=False)
