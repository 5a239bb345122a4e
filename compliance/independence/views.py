from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role, User
from compliance.independence.forms import BarForm, DepartureForm, LinkForm
from compliance.independence.leavers import record_departure
from compliance.independence.yearly import services_in, with_issuers, yearly_sheets
from core import clock
from core.files.spreadsheets import write_xlsx
from core.files.storage import download
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from ratings.assignments.starting import awaiting_consent, consent_to_restart
from ratings.issuers.barring import bar_issuer, standing_barrings, unbar_issuer
from ratings.issuers.identity import link_records
from ratings.models import Barring, Declaration, Departure, Issuer, Rating
from ratings.reasons import ReasonForm
from ratings.team.conflicts import lift_conflict, standing_conflicts

compliance_only = role_required(Role.COMPLIANCE)
YEARS_OFFERED, LEAVERS_SHOWN = 11, 10


@compliance_only
def independence(request: SignedInRequest) -> HttpResponse:
    year = clock.today().year
    context = {
        "page": paged(request, standing_conflicts().select_related("user", "issuer").order_by("-id"), 20),
        "barrings": standing_barrings().select_related("issuer").order_by("-id"),
        "awaiting_consent": awaiting_consent().select_related("issuer").order_by("id"),
        "departures": Departure.objects.select_related("person").order_by("-id")[:LEAVERS_SHOWN],
        "people": User.objects.exclude(id=request.user.pk).order_by("is_active", "username"),
        "years": range(year, year - YEARS_OFFERED, -1),
    }
    return render(request, "compliance/independence.html", context)


@compliance_only
def rotation(request: SignedInRequest) -> HttpResponse:
    """On a page of its own, since it reads every team there has been."""
    page = paged(request, [service for service in services_in(clock.today().year) if service.stint.is_over])
    return render(request, "compliance/rotation.html", {"page": page, "rows": with_issuers(page.rows)})


@compliance_only
def yearly_report(request: SignedInRequest) -> HttpResponseBase:
    this_year = clock.today().year
    year = whole_number(request.GET["year"]) if "year" in request.GET else this_year
    if not 1900 < year <= this_year:
        raise Http404
    name = _("Independence report %(year)s") % {"year": year} + ".xlsx"
    return download(request.user, name, write_xlsx(*yearly_sheets(year)))


@compliance_only
def lift(request: SignedInRequest, pk: int) -> HttpResponse:
    conflict = get_object_or_404(Declaration.objects.exclude(ground=""), id=pk)
    words = (_("Lift the conflict"), f"{conflict.user} · {conflict.issuer}")
    intro = _("They may work on this issuer again, though not on the rating on which they declared it.")
    return _rule(
        request, ReasonForm(posted(request)), partial(lift_conflict, request.user, conflict), *words, intro
    )


@compliance_only
def bar(request: SignedInRequest) -> HttpResponse:
    intro = _("No rating of a barred issuer can be started, submitted or issued (art. 34).")
    return _rule(
        request, BarForm(posted(request)), partial(bar_issuer, request.user), _("Bar an issuer"), "", intro
    )


@compliance_only
def unbar(request: SignedInRequest, pk: int) -> HttpResponse:
    barring = get_object_or_404(Barring, id=pk)
    act = partial(unbar_issuer, request.user, barring)
    return _rule(request, ReasonForm(posted(request)), act, _("Lift the bar"), barring.issuer, barring.reason)


@compliance_only
def consent(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = get_object_or_404(Rating, id=rating_id)
    intro = _("Its last rating was decided and then discontinued. The next committee will see that decision.")
    act = partial(consent_to_restart, request.user, rating)
    return _rule(request, ReasonForm(posted(request)), act, _("Consent to a new rating"), rating, intro)


@compliance_only
def link(request: SignedInRequest, pk: int) -> HttpResponse:
    issuer = get_object_or_404(Issuer, id=pk)
    form = LinkForm(posted(request), initial={"other": None if issuer.same_as_id else issuer.resembles})
    intro = _("Linked records share their conflicts, bars and rotation, and have one rating at a time.")
    act = partial(link_records, request.user, issuer)
    return _rule(
        request, form, act, _("Link two records of one company"), issuer, intro, issuer.get_absolute_url()
    )


@compliance_only
def departure(request: SignedInRequest) -> HttpResponse:
    if "person" not in request.GET:
        return redirect("compliance:independence")
    person = get_object_or_404(User, id=whole_number(request.GET["person"]))

    def act(**entered: Any) -> None:
        opened = record_departure(request.user, person, **entered).look_backs.count()
        messages.info(
            request, _("Ratings to review, listed under Exceptions: %(count)s.") % {"count": opened}
        )

    form = DepartureForm(posted(request), person=person, initial={"left_on": clock.today()})
    intro = _("Their last two years' work on each issuer concerned is then reviewed (art. 15).")
    return _rule(request, form, act, _("Record where a leaver went"), person, intro)


def _rule(
    request: SignedInRequest,
    form: forms.Form,
    act: Callable[..., object],
    title: str,
    subtitle: object,
    intro: str,
    back: str = "",
) -> HttpResponse:
    back = back or reverse("compliance:independence")
    if form.is_valid():
        with refusals_on(form):
            act(**form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect(back)
    context = {
        "title": title,
        "subtitle": subtitle,
        "intro": intro,
        "form": form,
        "submit": title,
        "cancel_url": back,
    }
    return render(request, "ratings/issuer_names_form.html", context)
