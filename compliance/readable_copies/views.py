from io import BytesIO

from django.http import FileResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.readable_copies.copying import take_readable_copy
from core.web.forms import refusals_on
from reports.models import Report


@require_safe
@role_required(Role.COMPLIANCE)
def readable_copy(request: SignedInRequest, report_id: int) -> HttpResponseBase:
    report = get_object_or_404(Report.objects.select_related("file"), id=report_id)
    with refusals_on(request):
        copy = take_readable_copy(request.user, report)
        return FileResponse(BytesIO(copy.pdf), as_attachment=True, filename=copy.name)
    return redirect(report)
