"""Compliance's entries in an issuer's history."""

from collections.abc import Callable

from django import forms
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, require_role, role_required
from accounts.models import READING_ROLES, Role
from core.files.storage import download, read_file
from core.web.forms import posted, refusals_on
from ratings.history.actions import record_default, record_earlier_rating, suspend_rating, withdraw_rating
from ratings.history.earlier_reports import attach_earlier_report, write_pdf
from ratings.history.forms import DefaultForm, EarlierRatingForm, EarlierReportForm, StopForm
from ratings.models import EarlierReport, HistoryEvent, Issuer


def earlier_rating(request: SignedInRequest, pk: int) -> HttpResponse:
    intro = _("Enter ratings from before this system, in any order. They count in the statistics.")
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


@role_required(Role.COMPLIANCE)
def attach_report(request: SignedInRequest, event_id: int) -> HttpResponse:
    event = get_object_or_404(HistoryEvent, id=event_id)
    form = EarlierReportForm(posted(request), request.FILES or None)
    if form.is_valid():
        with refusals_on(form):
            upload = form.cleaned_data["file"]
            attach_earlier_report(request.user, event, write_pdf(upload.name, upload.read()))
            return redirect(event.issuer)
    context = {
        "title": _("Attach an earlier report"),
        "subtitle": f"{event.issuer} · {event.on} {event.grade or event.get_kind_display()}",
        "intro": _("It is kept as it is, and marked as not issued by Notchbook."),
        "form": form,
        "submit": _("Attach a report"),
        "cancel_url": event.issuer.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


@role_required(*READING_ROLES)
def earlier_report(request: SignedInRequest, report_id: int) -> HttpResponseBase:
    reports = EarlierReport.objects.all() if request.user.is_compliance else EarlierReport.objects.in_force()
    report = get_object_or_404(reports, id=report_id)
    with refusals_on(request):
        return download(request.user, report.file.name, read_file(report.file), subject=report)
    return redirect(report.event.issuer)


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
        "intro": f"{intro} " + _("A wrong entry can be voided, but stays on record."),
        "form": form,
        "submit": title,
        "cancel_url": issuer.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
