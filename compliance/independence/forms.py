from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from compliance.independence.leavers import work_of
from compliance.trail.filters import PLAUSIBLE_DAY
from core.web.forms import Checklist, DateInput
from ratings.issuers.forms import issuer_field
from ratings.models import Departure, Issuer
from ratings.reasons import ReasonForm

UNKNOWN = _("No issuer has this name. Add it under Issuers first.")


class BarForm(ReasonForm):
    issuer = issuer_field(_("Issuer"), "", UNKNOWN, required=True)

    field_order = ["issuer"]


class LinkForm(ReasonForm):
    other = issuer_field(_("Same company as"), _("Leave it blank to undo a link."), UNKNOWN)

    field_order = ["other"]


class DepartureForm(forms.Form):
    left_on = forms.DateField(label=_("Last day here"), widget=DateInput, validators=PLAUSIBLE_DAY)
    destination = forms.ChoiceField(
        label=_("Left for"), choices=Departure.Destination, widget=forms.RadioSelect
    )
    employer = forms.CharField(label=_("New employer"), max_length=200, required=False)
    issuers = Checklist(
        None,
        label=_("Issuers concerned"),
        required=False,
        help_text=_("Tick each that the employer is, commissions ratings of, or underwrites."),
    )

    def __init__(self, *args: Any, person: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        worked_on = Issuer.objects.filter(id__in=work_of(person).values("issuer"))
        cast(Checklist, self.fields["issuers"]).queryset = worked_on
