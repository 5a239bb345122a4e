"""Frozen revisions, and case files."""

import json

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from core.files.storage import download
from core.web.parameters import whole_number
from ratings.access import visible_rating
from ratings.models import Rating, Revision, Stage, Worksheet


@require_safe
def revision(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = visible_rating(request.user, rating_id)
    if not rating.revision_id:
        return redirect("worksheet:edit", rating.pk)
    internal = is_inside(request, rating)
    shown = _asked_for(request, rating, internal=internal)
    context = {
        "rating": rating,
        "revision": shown,
        "internal": internal,
        "numbers": list(rating.revisions.order_by("number").values_list("number", flat=True))
        if internal
        else [],
        "older": _before(shown, rating) if internal else None,
    }
    return render(request, "ratings/worksheet/revision.html", context)


@require_safe
def export_case(request: SignedInRequest, rating_id: int) -> HttpResponseBase:
    rating = visible_rating(request.user, rating_id)
    source = content_asked_for(request, rating, internal=is_inside(request, rating))
    content = json.dumps(source.case, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
    name = f"{rating.names.name}-{rating.version.key}.json"
    return download(request.user, name, content.encode(), subject=source, rating_id=rating.pk)


def content_asked_for(request: SignedInRequest, rating: Rating, *, internal: bool) -> Worksheet | Revision:
    """The revision that the address names; or else the worksheet while it is open, and then the latest."""
    is_open = rating.stage == Stage.WORKSHEET or not rating.revision_id
    if internal and is_open and "number" not in request.GET:
        return rating.worksheet
    return _asked_for(request, rating, internal=internal)


def is_inside(request: SignedInRequest, rating: Rating) -> bool:
    return bool(Rating.objects.open_to(request.user).filter(id=rating.pk).exists())


def _asked_for(request: SignedInRequest, rating: Rating, *, internal: bool) -> Revision:
    """Issue makes only the final revision public."""
    revisions = rating.revisions.defer("snapshot").select_related("version", "submitted_by")
    if "number" in request.GET:
        found = revisions.filter(number=whole_number(request.GET["number"])).first()
    else:
        found = revisions.order_by("number").last()
    if found is None or not (internal or found.pk == rating.revision_id):
        raise Http404
    return found


def _before(shown: Revision, rating: Rating) -> Revision | None:
    """The revision before this one; for a surveillance's first, the one that was last issued."""
    revisions = Revision.objects.defer("snapshot").select_related("version")
    if shown.number > 1:
        return revisions.get(rating=rating, number=shown.number - 1)
    return revisions.filter(id=rating.previous.revision_id or 0).first() if rating.previous else None
