"""A bond's page, and compliance's entries in its history."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import READING_ROLES, Role
from core.web.forms import DateInput, posted, refusals_on, text_area
from methodologies.engine import GRADES
from ratings.bonds.actions import record_bond_event
from ratings.bonds.grades import SHORT_TERM_GRADES
from ratings.bonds.history import bond_histories
from ratings.history.forms import BLANK
from ratings.history.showing import VOIDINGS, voiding_of
from ratings.history.voiding import void_bond_entry
from ratings.history.voiding_views import ask_why
from ratings.issuers.actions import KEEPERS
from ratings.models import Bond, BondEvent

Kind = BondEvent.Kind
# Each kind of entry's title, and the fields that it needs besides the date.
ENTRIES = {
    Kind.REPAID.value: (_("Record the repayment"), ["detail"]),
    Kind.WITHDRAWN.value: (_("Withdraw the bond's rating"), ["detail"]),
    Kind.DEFAULTED.value: (_("Record a default"), ["detail", "of_issuer"]),
    Kind.GRADED.value: (_("Record an earlier rating"), ["grade"]),
}
CONSEQUENCES = {
    Kind.REPAID.value: _("New ratings will no longer cover this bond."),
    Kind.WITHDRAWN.value: _("The bond leaves surveillance. Only a rating begun later can grade it again."),
    Kind.DEFAULTED.value: _(
        "The bond stays under surveillance until it is repaid or its rating is withdrawn."
    ),
}


class EntryForm(forms.Form):
    on = forms.DateField(label=_("Date"), widget=DateInput())
    grade = forms.ChoiceField(label=_("Grade"))
    detail = forms.CharField(label=_("Explanation"), widget=text_area(), max_length=3800)
    of_issuer = forms.BooleanField(
        label=_("It is also the issuer's default, and counts in the default rates"),
        required=False,
        initial=True,
    )

    def __init__(self, data: Any, bond: Bond, kind: str) -> None:
        super().__init__(data)
        scale = SHORT_TERM_GRADES if bond.term == Bond.Term.SHORT else GRADES
        self.fields["grade"].choices = BLANK + [(grade, grade) for grade in scale]  # type: ignore[attr-defined]
        self.fields["detail"].required = kind != Kind.REPAID
        self.fields = {name: self.fields[name] for name in ("on", *ENTRIES[kind][1])}


@role_required(*READING_ROLES)
def bond(request: SignedInRequest, bond_id: int) -> HttpResponse:
    bond = get_object_or_404(Bond.objects.select_related("issuer__standing", "guarantor"), id=bond_id)
    voided = bond.events.exclude(id__in=bond.events.unvoided()).select_related(*VOIDINGS)
    context = {
        "bond": bond,
        "issuer": bond.issuer,
        "lines": bond_histories([bond])[bond.pk][::-1],
        "voided": [(event, voiding_of(event)) for event in voided.reverse()],
        "followed": Bond.objects.filter(id=bond.pk).live().exists(),
        "keeps": request.user.has_role(*KEEPERS),
    }
    return render(request, "ratings/history/bond.html", context)


@role_required(Role.COMPLIANCE)
def enter(request: SignedInRequest, bond_id: int, kind: str) -> HttpResponse:
    bond = get_object_or_404(Bond, id=bond_id)
    form = EntryForm(posted(request), bond, kind)
    if form.is_valid():
        with refusals_on(form):
            record_bond_event(request.user, bond, kind, **form.cleaned_data)
            return redirect(bond)
    context = {
        "title": ENTRIES[kind][0],
        "subtitle": f"{bond.issuer} · {bond}",
        "intro": CONSEQUENCES.get(kind, ""),
        "form": form,
        "submit": ENTRIES[kind][0],
        "cancel_url": bond.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


@role_required(Role.COMPLIANCE)
def void(request: SignedInRequest, event_id: int) -> HttpResponse:
    event = get_object_or_404(BondEvent, id=event_id)
    intro = _("The entry stays on record, and the bond's history goes on without it.")
    if event.kind == Kind.DEFAULTED:
        note = _("A default in the issuer's own history is voided on the issuer's page.")
        return ask_why(request, void_bond_entry, event, event.bond, f"{intro} {note}")
    return ask_why(request, void_bond_entry, event, event.bond, intro)
