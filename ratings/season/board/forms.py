from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.language import local
from methodologies.models import MethodologyVersion
from ratings.models import Participant
from ratings.season.board.loads import loads
from ratings.season.board.orders import Choices
from ratings.season.board.rows import ATTENTION, BACKERS, NOBODY, NOT_STARTED, OVERDUE, STAGES, Filters
from ratings.team.forms import ANALYSTS, StaffForm

AS_LISTED = _("As listed for each")


def _select(label: Any, choices: list[tuple[str, Any]]) -> forms.ChoiceField:
    widget = forms.Select({"class": "form-select", "aria-label": label})
    return forms.ChoiceField(label=label, choices=choices, required=False, widget=widget)


class FilterForm(forms.Form):
    q = forms.CharField(required=False, label=_("Search"))
    order = forms.ChoiceField(
        required=False, label=_("Sort order"), choices=[("due", "")], widget=forms.HiddenInput
    )

    def __init__(self, *args: Any, oversees: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        people = [
            (str(pk), name) for pk, name in User.objects.filter(is_analyst=True).values_list("id", "name")
        ]
        # To others, a rating that they may not know of looks like none.
        stages = [choice for choice in STAGES if oversees or choice[0] != NOT_STARTED]
        within = [
            (str(days), _("Due within %(days)s days") % {"days": days}) for days in (14, 30, 60, 90, 180)
        ]
        attention = [(key, label) for key, (label, _condition) in ATTENTION.items()]
        attention.append((BACKERS, _("Guarantor or supporter weakened")))
        self.fields |= {
            "owner": _select(_("Lead"), [("", _("Any lead")), (NOBODY, _("No lead")), *people]),
            "stage": _select(_("Stage"), [("", _("All stages")), *stages]),
            "due": _select(
                _("Surveillance due"), [("", _("Any due date")), (OVERDUE, _("Overdue")), *within]
            ),
            "attention": _select(_("Prompts"), [("", _("Prompt: any")), *attention]),
        }

    @property
    def filters(self) -> Filters:
        return Filters(**self.cleaned_data)


class ChoicesForm(StaffForm):
    """Whatever is left blank stays as each issuer's plan has it."""

    lead = forms.ModelChoiceField(ANALYSTS, label=_("Lead"), required=False, empty_label=AS_LISTED)
    methodology = forms.ChoiceField(label=_("Methodology"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        versions = MethodologyVersion.objects.in_force()
        self.titles = {version.key: local(version.title) for version in versions}
        cast("forms.ChoiceField", self.fields["methodology"]).choices = [
            ("", AS_LISTED),
            *self.titles.items(),
        ]
        for level in Participant.REVIEWS:
            cast("forms.ModelChoiceField[User]", self.fields[level]).empty_label = AS_LISTED
            self.fields[level].help_text = ""
        label = _("%(name)s (%(to_start)s to start, leads %(leading)s)")
        busy = [
            (
                load.analyst.pk,
                label % {"name": load.analyst.name, "to_start": load.to_start, "leading": load.leading},
            )
            for load in reversed(loads())
            if load.analyst
        ]
        self.fields["lead"].widget.choices = [("", AS_LISTED), *busy]

    @property
    def choices(self) -> Choices:
        lead = self.cleaned_data["lead"]
        return Choices(
            lead=lead.pk if lead else None,
            team=[person.pk for person in self.cleaned_data["team"]],
            reviewers=[person.pk if person else None for person in self.reviewers],
            methodology=self.cleaned_data["methodology"],
        )
