from typing import Any, cast

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.html import format_html
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.web.forms import Checklist, text_area
from methodologies.engine import CaseError, loads_case
from methodologies.models import MethodologyVersion
from ratings.models import Bond, Issuer
from ratings.team.forms import ANALYSTS, StaffForm

MEGABYTE = 1024 * 1024


class LimitedFileField(forms.FileField):
    def __init__(self, *, megabytes: int, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.megabytes = megabytes

    def validate(self, value: UploadedFile[bytes] | None) -> None:
        super().validate(value)
        if value and (value.size or 0) > self.megabytes * MEGABYTE:
            raise forms.ValidationError(_("The file is larger than %(n)s MB.") % {"n": self.megabytes})


class VersionField(forms.ModelChoiceField[MethodologyVersion]):
    def label_from_instance(self, obj: MethodologyVersion) -> str:
        definition, language = obj.readable_definition, get_language()
        if definition is None:
            return obj.title.get(language)
        name = f"{definition.title.get(language)} · {definition.publisher.get(language)} · v{obj.number}"
        return format_html('{}<span class="choice-note">{}</span>', name, definition.scope.get(language))


class BondChecklist(Checklist):
    def label_from_instance(self, obj: Any) -> str:
        return str(obj) if obj.status == Bond.Status.OUTSTANDING else f"{obj} · {obj.get_status_display()}"


def _bonds_field(issuer: Issuer) -> Checklist:
    return BondChecklist(issuer.bonds.owed(), label=_("Bonds to rate"), required=False)


class StartForm(StaffForm):
    lead = forms.ModelChoiceField(ANALYSTS, label=_("Lead"), required=False, empty_label=None)
    version = VersionField(None, label=_("Methodology"), widget=forms.RadioSelect)
    occasion = forms.CharField(
        label=_("Material event"),
        help_text=_("Leave this blank for a regular surveillance."),
        required=False,
        widget=text_area(2),
        max_length=4000,
    )
    case = LimitedFileField(
        megabytes=1,
        label=_("Start from a case file"),
        help_text=_("Optional: a JSON file exported from a worksheet. Statements can be imported later."),
        required=False,
        widget=forms.FileInput({"accept": ".json"}),
    )

    def __init__(self, *args: Any, starter: User, issuer: Issuer, surveillance: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        cast("VersionField", self.fields["version"]).queryset = MethodologyVersion.objects.in_force()
        if starter.is_head:
            self.fields["lead"] = forms.ModelChoiceField(ANALYSTS, label=_("Lead"))
        else:
            team = cast("forms.ModelChoiceField[User]", self.fields["team"])
            team.queryset = ANALYSTS.exclude(id=starter.pk)
        if not starter.is_analyst:
            del self.fields["case"]
        bonds = _bonds_field(issuer)
        if bonds.queryset:
            self.fields["bonds"] = bonds
        if not surveillance:
            del self.fields["occasion"]
        self.order_fields(["version", "occasion", "bonds", "lead"])

    def clean_case(self) -> dict[str, Any] | None:
        if not (upload := self.cleaned_data["case"]):
            return None
        try:
            return loads_case(upload.read())
        except CaseError as error:
            raise forms.ValidationError([fault.text.get(get_language()) for fault in error.faults]) from error


class BondsForm(forms.Form):
    def __init__(self, *args: Any, issuer: Issuer, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["bonds"] = _bonds_field(issuer)
