"""A member declares for a whole agenda at once."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from committee.fields import Prose
from core.audit import action
from core.refusals import Refusal
from ratings.models import Declaration, Rating
from ratings.team.conflicts import declare_conflicts, undeclared


@action
def declare_for_agenda(actor: User, answers: Mapping[Rating, tuple[str, str]]) -> None:
    """Each answer is a ground, blank for no conflict, and its detail. All are recorded, or none."""
    for rating, (ground, detail) in answers.items():
        if detail.strip() and not ground:
            raise Refusal(f"{rating}: " + str(_("Choose the ground of the conflict and describe it.")))
        if ground or undeclared(rating, [actor]):
            try:
                declare_conflicts(actor, rating, ground, detail)
            except Refusal as refusal:
                raise type(refusal)(f"{rating}: {refusal}") from refusal


class AgendaDeclarationForm(forms.Form):
    """It declares only for the ratings that the page listed, not for one that has been added since."""

    def __init__(self, ratings: list[Rating], data: Any = None) -> None:
        super().__init__(data)
        self.ratings = ratings
        grounds = [("", _("No conflict")), *Declaration.Ground.choices]
        for rating in ratings:
            self.fields[f"{rating.pk}-ground"] = forms.ChoiceField(choices=grounds, required=False)
            self.fields[f"{rating.pk}-detail"] = Prose(
                _("Explanation"), 2, required=False, help_text=_("Only compliance reads it.")
            )
            # With a placeholder, the style sheet can tell whether anything was typed.
            self.fields[f"{rating.pk}-detail"].widget.attrs["placeholder"] = " "

    @property
    def rows(self) -> list[tuple[Rating, forms.BoundField, forms.BoundField]]:
        return [(one, self[f"{one.pk}-ground"], self[f"{one.pk}-detail"]) for one in self.ratings]

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        answers = {
            one: (typed.get(f"{one.pk}-ground", ""), typed.get(f"{one.pk}-detail", ""))
            for one in self.ratings
            if f"{one.pk}-ground" in self.data
        }
        known = {f"{one.pk}-ground" for one in answers}
        if any(key.endswith("-ground") and key not in known and self.data[key] for key in self.data):
            raise forms.ValidationError(_("This page is out of date. Look at it again."))
        return {"answers": answers}
