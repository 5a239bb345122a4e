"""A chapter's earlier versions."""

from dataclasses import replace

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from core.web.forms import refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from ratings.models import ChapterVersion
from ratings.write_up.chapters.freezing import chapter_url
from ratings.write_up.chapters.saving import restore_version
from ratings.write_up.chapters.writers import why_not_write
from ratings.write_up.page.manuscripts import Manuscript, rating_for_text


@require_http_methods(["GET", "HEAD", "POST"])
def versions(request: SignedInRequest, rating_id: int, key: str) -> HttpResponse:
    rating = rating_for_text(request.user, rating_id)
    manuscript = Manuscript.working(rating)
    chapter = manuscript.chapter(key)
    kept = ChapterVersion.objects.filter(chapter__rating=rating, chapter__key=key).select_related("author")
    asked = request.POST.get("version") or request.GET.get("version")
    shown = kept.filter(id=whole_number(asked)).first() if asked else kept.last()
    if asked and shown is None:
        raise Http404
    if request.method == "POST" and shown:
        with refusals_on(request):
            restore_version(request.user, rating, shown)
            messages.success(
                request, _("The version is restored. The text that it replaced is kept as a version.")
            )
            return redirect(chapter_url(rating, key))
    context = {
        "rating": rating,
        "chapter": chapter,
        "back": chapter_url(rating, key),
        "page": paged(request, kept.defer("document").order_by("-id")),
        "shown": shown,
        "language": manuscript.language,
        "why_not": why_not_write(request.user, rating),
    }
    if shown:
        then = replace(manuscript, chapters=[chapter | {"document": shown.document}])
        now = replace(manuscript, chapters=[chapter])
        context |= {"chapters": then.rendered(), "texts": then.changes_since(now)}
    return render(request, "ratings/write_up/versions.html", context)
