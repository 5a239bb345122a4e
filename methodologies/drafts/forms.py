from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.web.forms import DateInput
from methodologies.drafts.editing.base import Prose, either_language
from methodologies.engine import Text
from methodologies.engine.basics.yaml_source import MOST_CHARACTERS

LARGEST_FILE = 4 * MOST_CHARACTERS


class UploadForm(forms.Form):
    """The file's text moves into `source`, so that after an error it can be mended here, or sent again."""

    file = forms.FileField(label=_("Definition file (YAML)"), required=False)
    source = forms.CharField(
        label=_("Or its text"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 14, "class": "source", "spellcheck": "false", "wrap": "off"}),
    )
    why_zh = Prose(
        label=_("Reason for changed figures (Chinese)"),
        required=False,
        help_text=_(
            "A figure that differs from the earlier version becomes a house assumption with this reason."
        ),
    )
    why_en = Prose(label=_("Reason for changed figures (English)"), required=False)
    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def clean_file(self) -> str:
        file = self.cleaned_data["file"]
        if file is None:
            return ""
        if file.size > LARGEST_FILE:
            raise forms.ValidationError(_("The file is larger than 2 MB, which no definition needs."))
        try:
            return str(file.read().decode("utf-8-sig"))
        except UnicodeDecodeError:
            raise forms.ValidationError(
                _("The file is not UTF-8 text. Save it as UTF-8 and upload it again.")
            ) from None

    def clean(self) -> dict[str, Any]:
        source = (self.cleaned_data.get("file") or self.cleaned_data.get("source", "")).replace("\r\n", "\n")
        if not source.strip() and not self.errors:
            self.add_error("file", _("Choose a file, or paste its text."))
        if source and len(source) <= MOST_CHARACTERS:
            self.data = {**dict(self.data.items()), "source": source}
        return self.cleaned_data | {"source": source}

    @property
    def reason(self) -> Text | None:
        return either_language(self.cleaned_data["why_zh"], self.cleaned_data["why_en"])


class ApprovalForm(forms.Form):
    reason = Prose(rows=4, label=_("Reason for the change"))
    effective_from = forms.DateField(label=_("In force from"), widget=DateInput)
    seen = forms.CharField(widget=forms.HiddenInput)


class RetirementForm(forms.Form):
    reason = Prose(rows=3, label=_("Reason"))
