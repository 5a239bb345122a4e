from django.conf import settings
from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from core.files.storage import FileUnavailable, download
from core.web.parameters import whole_number
from ratings.access import internal_rating
from reports.committee_paper.composing import render_committee_paper
from reports.document import latest_content
from reports.rendering.process import RenderingError


@require_safe
def committee_paper(request: SignedInRequest, rating_id: int) -> HttpResponseBase:
    """Of the revision that the query numbers, or else of the latest content."""
    rating = internal_rating(request.user, rating_id)
    number = request.GET.get("revision")
    content = (
        get_object_or_404(rating.revisions, number=whole_number(number)) if number else latest_content(rating)
    )
    try:
        pdf = render_committee_paper(content, get_language() or settings.LANGUAGE_CODE)
    except (RenderingError, FileUnavailable) as fault:
        messages.error(request, str(fault))
        return redirect("reports:report", rating.pk)
    name = f"{rating} " + _("Committee Paper") + ".pdf"
    return download(request.user, name, pdf, rating_id=rating.pk, inline=True)
