from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from committee.fields import Prose, shown_row
from committee.models import Ballot
from methodologies.engine import GRADES
from ratings.models import Rating


class BallotForm(forms.Form):
    choice = forms.ChoiceField(choices=Ballot.Choice, error_messages={"required": _("Choose how you vote.")})
    grade = forms.ChoiceField(
        label=_("Your own grade"), choices=[("", "—"), *((grade, grade) for grade in GRADES)], required=False
    )
    reason = Prose(_("Your reason"), 2, required=False, help_text=_("Needed for a dissent."))

    def __init__(self, rating: Rating, data: Any = None) -> None:
        super().__init__(data)
        self.fields["round"] = shown_row(rating.rounds.all())
