from django import forms
from django.utils.translation import gettext_lazy as _

from core import clock
from core.web.forms import DateInput, text_area
from methodologies.engine import GRADES
from ratings.assignments.forms import LimitedFileField
from ratings.history.actions import StopGround
from ratings.models import Outlook

BLANK = [("", "—")]


class EarlierRatingForm(forms.Form):
    on = forms.DateField(label=_("Date"), widget=DateInput())
    grade = forms.ChoiceField(label=_("Grade"), choices=BLANK + [(grade, grade) for grade in GRADES])
    outlook = forms.ChoiceField(label=_("Outlook"), choices=BLANK + Outlook.choices, required=False)


class StopForm(forms.Form):
    on = forms.DateField(label=_("Date"), widget=DateInput(), initial=clock.today)
    ground = forms.ChoiceField(label=_("Ground"), choices=StopGround, widget=forms.RadioSelect)
    detail = forms.CharField(label=_("Explanation"), widget=text_area(), max_length=4000)


class DefaultForm(forms.Form):
    on = forms.DateField(label=_("Date"), widget=DateInput())
    detail = forms.CharField(label=_("What happened"), widget=text_area(), max_length=4000)


class EarlierReportForm(forms.Form):
    file = LimitedFileField(
        megabytes=50, label=_("The report, as a PDF"), widget=forms.FileInput({"accept": ".pdf"})
    )
