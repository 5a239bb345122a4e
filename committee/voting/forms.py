"""The forms of the reviews and of the committee's screen, but for the motion's."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from committee.fields import Prose, seen
from committee.models import Ballot, Meeting
from methodologies.engine import GRADES
from ratings.models import Rating


class RevisionForm(forms.Form):
    def __init__(self, rating: Rating, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["revision"] = seen(rating.revisions.defer("snapshot"))


class ReviewForm(RevisionForm):
    comment = Prose(
        _("Your comment"), 4, required=False, help_text=_("Needed to send it back. The committee reads it.")
    )


class ReturnForm(RevisionForm):
    comment = Prose(_("What should the team change?"))


class BallotForm(forms.Form):
    choice = forms.ChoiceField(choices=Ballot.Choice, error_messages={"required": _("Choose how you vote.")})
    grade = forms.ChoiceField(
        label=_("Your own grade"), choices=[("", "—"), *((grade, grade) for grade in GRADES)], required=False
    )
    reason = Prose(_("Your reason"), required=False, help_text=_("Needed for a dissent."))

    def __init__(self, rating: Rating, data: Any = None) -> None:
        super().__init__(data)
        self.fields["round"] = seen(rating.rounds.all())


class AgendaForm(forms.Form):
    meeting = forms.ModelChoiceField(Meeting.objects.all())


class MinutesForm(forms.Form):
    text = Prose(
        _("Add to the minutes"), 8, help_text=_("What you add cannot be changed. Correct it by adding more.")
    )
