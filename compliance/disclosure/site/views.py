from datetime import date
from typing import Any

from django import forms
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.disclosure.positions import positions
from compliance.disclosure.site import exporting
from compliance.models import Mark, SiteExport
from compliance.statistics.summary import quarter_ends
from core import clock
from core.jobs import latest_job
from core.web.forms import posted, refusals_on


class ExportForm(forms.Form):
    statistics_on = forms.TypedChoiceField(label=_("Statistics as at"), coerce=date.fromisoformat)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        days = [(end.isoformat(), end.isoformat()) for end in quarter_ends()]
        today = (clock.today().isoformat(), _("Today"))
        self.fields["statistics_on"].choices = [*days, today]  # type: ignore[attr-defined]


@role_required(Role.COMPLIANCE)
def site(request: SignedInRequest) -> HttpResponse:
    form = ExportForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            exporting.request_export(request.user, form.cleaned_data["statistics_on"])
            return redirect("compliance:site")
    exports, now = list(SiteExport.objects.select_related("by").order_by("-id")[:10]), exporting.stamp()
    context = {
        "form": form,
        "job": latest_job(exporting.EXPORT, exporting.JOB_KEY),
        "exports": exports,
        "retracted": exports and exporting.why_retracted(exports[0].stamp, now),
        "outdated": exports and exports[0].stamp != now,
        "issuer_count": len(positions().public),
        "held": Mark.objects.filter(held=True).count(),
    }
    return render(request, "compliance/publishing/site.html", context)


@require_safe
@role_required(Role.COMPLIANCE)
def site_zip(request: SignedInRequest) -> HttpResponseBase:
    with refusals_on(request):
        return exporting.download_site(request.user)
    return redirect("compliance:site")
