from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest
from accounts.models import User
from core.files.storage import download
from core.prepared import Prepared
from ratings.access import visible_rating
from ratings.models import Rating
from reports.document import Edition
from reports.drafting.drafts import may_see_drafts
from reports.drafting.previews import draft_edition, preview_job, request_preview
from reports.models import Preview


def drafting_rating(user: User, rating_id: int) -> Rating:
    rating = visible_rating(user, rating_id)
    if not may_see_drafts(user, rating):
        raise Http404
    return rating


def preview_context(user: User, rating: Rating, edition: Edition | None = None) -> dict[str, Any]:
    edition = edition or draft_edition(rating)
    latest = _latest_preview.first(rating.pk, user.pk)
    preview = latest if latest and edition and latest.stamp == edition.stamp else None
    return {"rating": rating, "preview": preview, "preview_job": preview_job(user, rating)}


@Prepared
def _latest_preview(rating_id: int, user_id: int) -> QuerySet[Preview]:
    return Preview.objects.filter(rating=rating_id, user=user_id).defer("pdf")


@require_POST
def start(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = drafting_rating(request.user, rating_id)
    language = request.POST.get("language")
    request_preview(request.user, rating, language if language in dict(settings.LANGUAGES) else None)
    if request.htmx:
        return render(request, "reports/preview_state.html", preview_context(request.user, rating))
    return redirect("reports:report", rating.pk)


@require_safe
def state(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = drafting_rating(request.user, rating_id)
    return render(request, "reports/preview_state.html", preview_context(request.user, rating))


@require_safe
def pdf(request: SignedInRequest, rating_id: int) -> FileResponse:
    rating = drafting_rating(request.user, rating_id)
    preview = get_object_or_404(Preview, rating=rating, user=request.user)
    name = _("Draft, not issued") + f" {rating}.pdf"
    return download(request.user, name, bytes(preview.pdf), rating_id=rating.pk, inline=True)
