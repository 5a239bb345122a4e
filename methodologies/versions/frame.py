"""What every page of one version shares."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.access import SignedInRequest
from accounts.models import Role, User
from methodologies.drafts.actions import why_not_edit
from methodologies.impact.running import current_test
from methodologies.models import MethodologyVersion
from methodologies.versions.faults import checked, describe_faults

OVERSEERS = (Role.METHODOLOGIST, Role.COMPLIANCE)


def visible_version(user: User, pk: int) -> MethodologyVersion:
    """Everyone reads what was approved; drafts are for methodologists and compliance."""
    version = get_object_or_404(MethodologyVersion, pk=pk)
    if version.effective_from is None and not user.has_role(*OVERSEERS):
        raise Http404
    return version


def version_page(
    request: SignedInRequest, template: str, version: MethodologyVersion, **context: Any
) -> HttpResponse:
    methodologist = request.user.has_role(Role.METHODOLOGIST)
    context |= {
        "version": version,
        "definition": version.definition,
        "state": version.state,
        "oversees": request.user.has_role(*OVERSEERS),
        "editable": methodologist and not why_not_edit(version),
        "on_version_page": template == "version",
        "test": current_test(version),
    }
    if version.is_draft:
        outcome = checked(version.source)
        # A draft saved before a check was added can fail it.
        warnings = outcome.warnings if outcome.definition else outcome.faults
        agree = outcome.ok or outcome.definition is None
        context |= {"examples_agree": agree, "draft_warnings": describe_faults(warnings, version.source)}
    return render(request, f"methodologies/{template}.html", context)
