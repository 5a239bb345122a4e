from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.models import Role, User
from core.web.forms import Checklist, text_area
from ratings.models import Declaration, Participant

ANALYSTS = User.objects.holding(Role.ANALYST)
REVIEWERS = User.objects.holding(Role.REVIEWER)
Capacity = Participant.Capacity
CONSEQUENCE = _(
    "A conflict means recusal from every rating of this issuer (art. 35) until compliance lifts it. "
    "Only compliance sees its ground and explanation."
)


def _reviewer(level: Participant.Capacity, help_text: Any = "") -> "forms.ModelChoiceField[User]":
    own = User.objects.filter(Q(is_analyst=True) | Q(is_reviewer=True), is_active=True)
    people = own if level == Capacity.TEAM_REVIEW else REVIEWERS
    return forms.ModelChoiceField(
        people, label=level.label, help_text=help_text, required=False, empty_label=_("Not yet named")
    )


class StaffForm(forms.Form):
    team = Checklist(ANALYSTS, label=_("Other analysts on the team"), required=False)
    review1 = _reviewer(Capacity.TEAM_REVIEW, _("A reviewer, or an analyst on the team."))
    review2 = _reviewer(Capacity.DEPARTMENT_REVIEW)
    review3 = _reviewer(Capacity.COMPANY_REVIEW)

    @property
    def reviewers(self) -> list[User | None]:
        return [self.cleaned_data[level] for level in Participant.REVIEWS]


class PeopleForm(StaffForm):
    lead = forms.ModelChoiceField(ANALYSTS, label=_("Lead"))

    field_order = ["lead"]


class ConflictForm(forms.Form):
    ground = forms.ChoiceField(label=_("Ground"), choices=Declaration.Ground, widget=forms.RadioSelect)
    detail = forms.CharField(label=_("Explanation"), widget=text_area(), max_length=4000)


class AnothersConflictForm(ConflictForm):
    person = forms.ModelChoiceField(User.objects.filter(is_compliance=False), label=_("Who"))

    field_order = ["person"]
