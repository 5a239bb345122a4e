from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from committee.fields import Prose
from committee.models import Feedback
from core import clock
from core.web.forms import DateInput

LARGEST_FILE_MB = 20


class NoticeForm(forms.Form):
    on = forms.DateField(label=_("The issuer was told on"), widget=DateInput, initial=clock.today)
    appeal_by = forms.DateField(
        label=_("Last day to appeal"),
        widget=DateInput,
        required=False,
        help_text=_("Leave it blank to accept the estimate."),
    )


class AnswerForm(forms.Form):
    answer = forms.ChoiceField(label=_("The issuer's answer"), choices=Feedback.Answer)
    on = forms.DateField(label=_("Date"), widget=DateInput, initial=clock.today)
    note = Prose(_("Who answered, and what they said"), required=False)


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFiles(forms.FileField):
    widget = SeveralFilesInput

    def clean(self, data: Any, initial: Any = None) -> list["UploadedFile[bytes]"]:
        clean_one = super().clean
        files = [clean_one(one, initial) for one in data or [None]]
        if any(file.size > LARGEST_FILE_MB * 2**20 for file in files):
            raise forms.ValidationError(_("Each file may be at most %(n)s MB.") % {"n": LARGEST_FILE_MB})
        return files


class AppealForm(forms.Form):
    on = forms.DateField(label=_("The appeal arrived on"), widget=DateInput, initial=clock.today)
    grounds = Prose(_("Grounds of the appeal"))
    material = SeveralFiles(label=_("New material"))
