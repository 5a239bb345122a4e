"""Compliance's entries in an issuer's history."""

from collections.abc import Callable

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, require_role
from accounts.models import Role
from core.web.forms import posted, refusals_on
from ratings.history.actions import record_default, record_earlier_rating, suspend_rating, withdraw_rating
from ratings.history.forms import DefaultForm, EarlierRatingForm, StopForm
from ratings.models import HistoryEvent, Issuer


def earlier_rating(request: SignedInRequest, pk: int) -> HttpResponse:
    intro = _("Enter ratings from before this system, oldest first. They count in the statistics.")
    return _enter(request, pk, EarlierRatingForm, record_earlier_rating, _("Record an earlier rating"), intro)


def suspend(request: SignedInRequest, pk: int) -> HttpResponse:
    intro = _("The suspension lasts until a new surveillance rating is issued.")
    intro += " " + _("A decision that still awaits its report can then no longer be issued.")
    return _enter(request, pk, StopForm, suspend_rating, _("Suspend the rating"), intro)


def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    intro = _("Surveillance ends. Rating this issuer again will be a first rating.")
    intro += " " + _("A decision that still awaits its report can then no longer be issued.")
    return _enter(request, pk, StopForm, withdraw_rating, _("Withdraw the rating"), intro)


def default(request: SignedInRequest, pk: int) -> HttpResponse:
    intro = _("A default is a dated event. It counts in the default rates and changes no grade.")
    return _enter(request, pk, DefaultForm, record_default, _("Record a default"), intro)


def _enter(
    request: SignedInRequest,
    pk: int,
    form_class: type[forms.Form],
    act: Callable[..., HistoryEvent],
    title: str,
    intro: str,
) -> HttpResponse:
    require_role(request.user, Role.COMPLIANCE)
    issuer = get_object_or_404(Issuer, id=pk)
    form = form_class(posted(request))
    if form.is_valid():
        with refusals_on(form):
            act(request.user, issuer, **form.cleaned_data)
            return redirect(issuer)
    context = {
        "title": title,
        "subtitle": issuer,
        "intro": f"{intro} " + _("The entry cannot be changed afterwards."),
        "form": form,
        "submit": title,
        "cancel_url": issuer.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
