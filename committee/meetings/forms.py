from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import Role, User
from committee.fields import Prose
from committee.models import Meeting
from core.web.forms import Checklist, DateInput
from ratings.models import Rating


class TimeInput(forms.TimeInput):
    input_type = "time"

    def __init__(self) -> None:
        super().__init__(format="%H:%M")


def agenda_field(ratings: list[Rating]) -> Checklist:
    errors = {
        "required": _("Put at least one rating on the agenda."),
        "invalid_choice": _("A rating that you ticked is no longer waiting for a meeting."),
    }
    offered = Rating.objects.filter(id__in=[rating.pk for rating in ratings]).order_by("stage_since", "id")
    return Checklist(offered, label=_("Agenda"), error_messages=errors)


class SittingForm(forms.Form):
    on = forms.DateField(label=_("Date"), widget=DateInput)
    at = forms.TimeField(label=_("Time"), widget=TimeInput, required=False)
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
    def __init__(self, ratings: list[Rating], data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["agenda"] = agenda_field(ratings)


class JoinForm(forms.Form):
    meeting = forms.ModelChoiceField(Meeting.objects.all())

    def __init__(self, ratings: list[Rating], data: Any) -> None:
        super().__init__(data)
        self.fields["agenda"] = agenda_field(ratings)


class AttendanceForm(SittingForm):
    seen = forms.IntegerField(widget=forms.HiddenInput)


class MinutesForm(forms.Form):
    text = Prose(
        _("Add to the minutes"), 8, help_text=_("What you add cannot be changed. Correct it by adding more.")
    )


class MeetingNoteForm(forms.Form):
    text = Prose(
        _("Add a note on the meeting as a whole"),
        6,
        help_text=_(
            "All who attend, the secretary and the head read it: name no grade. It cannot be changed."
        ),
    )
