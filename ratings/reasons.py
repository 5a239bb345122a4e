"""The reason that must be given for a ruling or a departure from the usual path."""

from django import forms
from django.utils.translation import gettext_lazy as _

from core.refusals import Refusal
from core.web.forms import text_area


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), widget=text_area(), max_length=4000)


def given_reason(typed: str) -> str:
    if not typed.strip():
        raise Refusal(_("Give the reason."))
    return typed.strip()
