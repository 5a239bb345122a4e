"""Approving and retiring a version."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, require_role, role_required
from accounts.models import Role
from core.web.forms import posted, refusals_on
from methodologies.drafts.forms import ApprovalForm, RetirementForm
from methodologies.impact.running import outstanding_ratings, uncovered_ratings
from methodologies.versions.approving import approve_version, earliest_start, retire_version, why_not_approve
from methodologies.versions.comparing import compare_versions
from methodologies.versions.frame import version_page, visible_version


def approval(request: SignedInRequest, pk: int) -> HttpResponse:
    version = visible_version(request.user, pk)
    form = ApprovalForm(
        posted(request), initial={"seen": version.sha256, "effective_from": earliest_start(version)}
    )
    if form.is_bound:
        require_role(request.user, Role.METHODOLOGIST)
    if form.is_valid():
        with refusals_on(form):
            approve_version(request.user, version, **form.cleaned_data)
            messages.success(request, _("The version is approved."))
            return redirect("methodologies:approval", pk)
        # This page now shows the draft as it stands, so that is what a second try approves.
        form.data = {**dict(form.data.items()), "seen": version.sha256}
    predecessor = version.predecessor
    context = {
        "form": form,
        "why_not": why_not_approve(request.user, version),
        "predecessor": predecessor,
        "successor": version.family.approved().filter(number__gt=version.number).first(),
        "changes": compare_versions(predecessor, version) if predecessor and version.is_draft else [],
        "outstanding": outstanding_ratings(version.key)[0] if version.is_draft else None,
        "uncovered": len(uncovered_ratings(version.key)) if version.is_draft else None,
        "overtaken": version.based_on and predecessor and version.based_on.number < predecessor.number,
    }
    return version_page(request, "approval", version, **context)


@role_required(Role.METHODOLOGIST)
def retire(request: SignedInRequest, pk: int) -> HttpResponse:
    version, form = visible_version(request.user, pk), RetirementForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            retire_version(request.user, version, form.cleaned_data["reason"])
            messages.success(request, _("The version is retired."))
            return redirect("methodologies:approval", pk)
    context = {
        "form": form,
        "title": _("Retire this version"),
        "subtitle": version,
        "intro": _(
            "From today no rating can start under it. Ratings made under it keep it. "
            "This cannot be undone; to replace a version, approve a newer one instead."
        ),
        "submit": _("Retire"),
        "cancel_url": version.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
