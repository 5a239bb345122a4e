from base64 import b64encode
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.agency.actions import staffing_warnings, update_agency
from accounts.agency.context import agency_of
from accounts.agency.pictures import as_png
from accounts.models import Agency, Role
from core.files.storage import FileUnavailable, read_file, write_file
from core.models import StoredFile
from core.web.forms import posted, refusals_on, text_area
from core.web.shared_forms import merge_with_saved, saves_in_turn


class AgencyForm(forms.ModelForm[Agency]):
    new_logo = forms.FileField(
        label=_("Logo"),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
        help_text=_("PNG or JPEG, at most 2 MB. It appears on the cover of new reports."),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    new_seal = forms.FileField(
        label=_("Seal"),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
        help_text=_("Best as a square PNG with a clear background. Drafts never bear it."),
    )
    remove_seal = forms.BooleanField(label=_("Remove the seal"), required=False)

    class Meta:
        model = Agency
        fields = [
            "name_zh",
            "name_en",
            "report_prefix",
            "colour",
            "signatory_zh",
            "signatory_en",
            "declaration_zh",
            "declaration_en",
            "min_team_size",
            "quorum",
            "majority_numerator",
            "majority_denominator",
            "allow_abstention",
            "team_may_vote",
            "appeal_working_days",
            "validity_months",
            "rotation_years",
            "rotation_break_years",
            "restart_months",
            "require_totp",
            "idle_minutes",
        ]
        widgets = {
            "declaration_zh": text_area(5),
            "declaration_en": text_area(5),
            "colour": forms.ColorInput,
        }
        help_texts = {
            "signatory_zh": _("Title and name, as the grade letter prints them."),
            "majority_numerator": _("2 of 3 means two thirds of those attending: 4 of 5, 4 of 6, 5 of 7."),
            "require_totp": _("Everyone, you included, must then set up an authenticator app to go on."),
        }

    def clean_new_logo(self) -> bytes | None:
        upload = self.cleaned_data["new_logo"]
        return as_png(upload) if upload else None

    def clean_new_seal(self) -> bytes | None:
        upload = self.cleaned_data["new_seal"]
        return as_png(upload) if upload else None

    def settings(self) -> dict[str, Any]:
        chosen = {name: self.cleaned_data[name] for name in self.Meta.fields}
        for name in ("logo", "seal"):
            if picture := self.cleaned_data[f"new_{name}"]:
                chosen[name] = write_file(f"{name}.png", picture)
            elif self.cleaned_data[f"remove_{name}"]:
                chosen[name] = None
        return chosen


@role_required(Role.ADMINISTRATOR)
@saves_in_turn
def agency_settings(request: SignedInRequest) -> HttpResponse:
    form = AgencyForm(posted(request), request.FILES or None, instance=Agency.current())
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            update_agency(request.user, **form.settings())
            messages.success(request, _("The settings are saved."))
            return redirect("accounts:agency")
    stored = agency_of(request)
    pictures = {"logo": _data_uri(stored.logo), "seal": _data_uri(stored.seal)}
    context = {"form": form, "warnings": staffing_warnings(stored), **pictures}
    return render(request, "accounts/agency.html", context)


def _data_uri(picture: StoredFile | None) -> str:
    try:
        return f"data:image/png;base64,{b64encode(read_file(picture)).decode()}" if picture else ""
    except FileUnavailable:
        return ""  # The page must still open, so that the picture can be replaced.
