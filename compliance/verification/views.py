import re
from datetime import datetime

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.verification.checks import CHECKS, JOB_KEY, VERIFY, corrected_revisions, request_verification
from core.audit.verification import chain_head
from core.jobs import latest_job
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from methodologies.engine import FIRST_ENGINE, corrections_since
from ratings.models import Rating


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
        "corrections": corrections_since(FIRST_ENGINE),
        "corrected": None,
    }
    if (corrected := corrected_revisions(job)) is not None:
        page = paged(request, corrected)
        ratings = Rating.objects.only("stage").in_bulk([row["rating"] for row in page])
        context |= {"page": page, "corrected": [(row, ratings.get(row["rating"])) for row in page]}
    return render(request, "compliance/verify.html", context)
