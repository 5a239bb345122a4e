import re
from datetime import datetime

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.audit.checking import chain_head
from accounts.forms import posted, refusals_on
from accounts.jobs import latest_job
from accounts.models import Role
from reports.compliance.verification import CHECKS, JOB_KEY, VERIFY, request_verification


class SavedHeadForm(forms.Form):
    saved_head = forms.RegexField(
        re.compile(r"^[0-9]{1,17}:[0-9a-f]{64}\Z"),
        strip=True,
        required=False,
        label=_("A chain head that you saved earlier (optional)"),
        error_messages={
            "invalid": _("A chain head is an entry's number, a colon and its 64-character hash.")
        },
    )


@role_required(Role.COMPLIANCE)
def verify(request: SignedInRequest) -> HttpResponse:
    form = SavedHeadForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            request_verification(request.user, form.cleaned_data["saved_head"])
            return redirect("compliance:verify")
    job = latest_job(VERIFY, JOB_KEY)
    finished_at = job and job.result and datetime.fromisoformat(job.result["finished_at"])
    context = {
        "form": form,
        "job": job,
        "finished_at": finished_at,
        "head": chain_head(),
        "checks": [label for label, _check in CHECKS],
    }
    return render(request, "reports/compliance/verify.html", context)
