from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from committee.meetings.agenda import meetings_of
from core.files.storage import FileUnavailable, download, read_file
from ratings.access import internal_rating, visible_rating
from reports.document.minutes import render_meeting_minutes, render_minutes
from reports.models import Report
from reports.rendering.process import RenderingError


@require_safe
def report(request: SignedInRequest, report_id: int) -> HttpResponseBase:
    issued = get_object_or_404(Report.objects.select_related("file"), id=report_id)
    rating = visible_rating(request.user, issued.rating_id)
    try:
        content = read_file(issued.file)
    except FileUnavailable as fault:
        messages.error(request, str(fault))
        return redirect(issued)
    return download(request.user, issued.file.name, content, subject=issued, rating_id=rating.pk)


@require_safe
def minutes(request: SignedInRequest, rating_id: int) -> HttpResponseBase:
    rating = internal_rating(request.user, rating_id)
    try:
        content = render_minutes(rating, get_language() or "zh")
    except (RenderingError, FileUnavailable) as fault:
        messages.error(request, str(fault))
        return redirect("reports:report", rating.pk)
    name = f"{rating} " + _("Committee Minutes") + ".pdf"
    return download(request.user, name, content, rating_id=rating.pk)


@require_safe
def meeting_minutes(request: SignedInRequest, pk: int) -> HttpResponseBase:
    meeting = get_object_or_404(meetings_of(request.user), id=pk)
    try:
        content = render_meeting_minutes(request.user, meeting)
    except (RenderingError, FileUnavailable) as fault:
        messages.error(request, str(fault))
        return redirect("committee:meeting_minutes", pk)
    name = f"{meeting.title} " + _("Committee Minutes") + ".pdf"
    return download(request.user, name, content, subject=meeting)
