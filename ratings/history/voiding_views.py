"""Compliance gives its reason for voiding an entry or an earlier report."""

from collections.abc import Callable
from typing import TypeVar

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from accounts.access import SignedInRequest, role_required
from accounts.models import Role, User
from core.web.forms import posted, refusals_on
from ratings.history.voiding import void_earlier_report, void_entry
from ratings.models import Bond, BondEvent, EarlierReport, HistoryEvent, HistoryLine, Issuer, Voiding
from ratings.reasons import ReasonForm

Wrong = TypeVar("Wrong")


@role_required(Role.COMPLIANCE)
def entry(request: SignedInRequest, event_id: int) -> HttpResponse:
    event = get_object_or_404(HistoryEvent, id=event_id)
    intro = _(
        "The entry stays on record. The history, the current rating and the statistics go on without it. "
        "To correct it, void it and then make the right entry."
    )
    of_bonds = BondEvent.objects.unvoided().filter(bond__issuer=event.issuer, on=event.on, kind="defaulted")
    names = "、".join(of_bonds.values_list("bond__name", flat=True))
    if event.kind == HistoryEvent.Kind.DEFAULTED and names:
        note = _("That day's default of %(bonds)s stays. If it is wrong too, void it on the bond's page.")
        intro = f"{intro} {note % {'bonds': names}}"
    shown = HistoryLine.objects.filter(id=event.pk).first()
    return ask_why(request, void_entry, event, event.issuer, intro, shown)


@role_required(Role.COMPLIANCE)
def report(request: SignedInRequest, report_id: int) -> HttpResponse:
    earlier = get_object_or_404(EarlierReport, id=report_id)
    intro = _("The file stays on record, and only compliance can then download it.")
    return ask_why(request, void_earlier_report, earlier, earlier.event.issuer, intro)


def ask_why(
    request: SignedInRequest,
    void: Callable[[User, Wrong, str], Voiding],
    wrong: Wrong,
    owner: Issuer | Bond,
    intro: StrOrPromise,
    shown: object = None,
) -> HttpResponse:
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            void(request.user, wrong, form.cleaned_data["reason"])
            return redirect(owner)
    context = {
        "title": _("Void this record"),
        "subtitle": f"{owner} · {shown or wrong}",
        "intro": intro,
        "form": form,
        "submit": _("Void this record"),
        "cancel_url": owner.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
