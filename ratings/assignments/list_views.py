"""The lists of ratings and issuers."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import READING_ROLES
from core.web.paging import paged
from ratings.issuers.search import matching_issuers
from ratings.models import Rating, Stage

STAGES = [("open", _("In progress")), *Stage.choices, ("all", _("All stages"))]


def search_words(request: HttpRequest) -> str:
    return request.GET.get("q", "").strip()


@role_required(*READING_ROLES)
def ratings(request: SignedInRequest) -> HttpResponse:
    words, stage = search_words(request), request.GET.get("stage", "open")
    found = Rating.objects.known_to(request.user)
    if stage in Stage.values:
        found = found.filter(stage=stage)
    elif stage != "all":
        found = found.in_progress()
    if words:
        found = found.filter(issuer__in=matching_issuers(words))
    rows = found.select_related("issuer", "lead", "publication").prefetch_related("version").order_by("-id")
    context = {"page": paged(request, rows), "q": words, "stage": stage, "stages": STAGES}
    return render(request, "ratings/list.html", context)


@role_required(*READING_ROLES)
def issuers(request: SignedInRequest) -> HttpResponse:
    words = search_words(request)
    page = paged(request, matching_issuers(words).select_related("standing"))
    return render(request, "ratings/issuers.html", {"page": page, "q": words})
