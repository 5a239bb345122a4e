from datetime import date
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from compliance.model_tests.models import ModelTestFinding
from compliance.model_tests.recalibrating import likely_outdated, reservations
from compliance.model_tests.running import HORIZONS
from core import clock
from core.language import local
from core.web.forms import DateInput, text_area
from methodologies.engine import Definition
from ratings.statements.reader.limits import MAX_FILE_BYTES, MEGABYTE


class StartForm(forms.Form):
    source = forms.ChoiceField(
        label=_("Test it against"),
        widget=forms.RadioSelect,
        choices=[("issued", _("The ratings issued under it")), ("upload", _("Cases in a file"))],
    )
    cases = forms.FileField(
        label=_("File of cases"),
        required=False,
        help_text=_("A spreadsheet with a row for each rating, or JSON with a case on each line."),
    )
    since = forms.DateField(
        label=_("Only ratings from"), required=False, widget=DateInput, help_text=_("Leave it blank for all.")
    )
    horizon_years = forms.TypedChoiceField(
        label=_("Count defaults within (years)"), coerce=int, choices=[(years, years) for years in HORIZONS]
    )

    def clean_cases(self) -> "UploadedFile[bytes] | None":
        cases: UploadedFile[bytes] | None = self.cleaned_data["cases"]
        if cases and (cases.size or 0) > MAX_FILE_BYTES:
            message = _("The file is larger than %(size)s MB. Keep only the ratings to be tested.")
            raise forms.ValidationError(message % {"size": MAX_FILE_BYTES // MEGABYTE})
        return cases

    def clean_since(self) -> date | None:
        since: date | None = self.cleaned_data["since"]
        if since and since > clock.today():
            raise forms.ValidationError(_("This date is in the future."))
        return since

    def clean(self) -> None:
        source, cases = self.cleaned_data.get("source"), self.cleaned_data.get("cases")
        if source == "upload" and not cases and "cases" not in self.errors:
            self.add_error("cases", _("Choose the file of cases."))
        elif source == "issued" and cases:
            self.add_error(
                "source", _("You also chose a file. To test against it, choose “Cases in a file”.")
            )


class FindingForm(forms.Form):
    conclusion = forms.ChoiceField(
        label=_("Conclusion"), widget=forms.RadioSelect, choices=ModelTestFinding.Conclusion.choices
    )
    text = forms.CharField(
        label=_("What it rests on, and what is to be done"), widget=text_area(5), max_length=20000
    )


class ReviewForm(forms.Form):
    note = forms.CharField(label=_("Note"), widget=text_area(3), max_length=20000, required=False)


class DraftForm(forms.Form):
    outdated = forms.MultipleChoiceField(
        label=_("Remove these remarks, which the new table outdates"),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def __init__(self, definition: Definition, data: Any) -> None:
        super().__init__(data, initial={"outdated": likely_outdated(definition)})
        field = self.fields["outdated"]
        assert isinstance(field, forms.MultipleChoiceField)
        field.choices = choices = [(key, local(text)) for key, text in reservations(definition).items()]
        if not choices:
            del self.fields["outdated"]
