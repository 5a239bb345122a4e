from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import Role, User
from committee.fields import Prose
from committee.models import Meeting
from core.web.forms import Checklist, DateInput
from ratings.models import Rating


class SittingForm(forms.Form):
    on = forms.DateField(label=_("Date"), widget=DateInput)
    chair = forms.ModelChoiceField(
        User.objects.holding(Role.MEMBER), label=pgettext_lazy("meeting", "Chair"), empty_label="—"
    )
    members = Checklist(
        User.objects.holding(Role.MEMBER),
        label=_("Attendance"),
        required=False,
        help_text=_("The chair always attends. A round closes only when everyone who attends has voted."),
    )


class ScheduleForm(SittingForm):
    def __init__(self, ratings: QuerySet[Rating], data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["agenda"] = Checklist(ratings, label=_("Agenda"))
        self.order_fields(["agenda"])


class AttendanceForm(SittingForm):
    seen = forms.IntegerField(widget=forms.HiddenInput)


class AgendaForm(forms.Form):
    meeting = forms.ModelChoiceField(Meeting.objects.all())


class MinutesForm(forms.Form):
    text = Prose(
        _("Add to the minutes"), 8, help_text=_("What you add cannot be changed. Correct it by adding more.")
    )
