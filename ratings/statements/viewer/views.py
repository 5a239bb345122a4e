"""A page of a filing, alone or within the dialog that a figure opens."""

import re
from base64 import b64encode
from collections.abc import Callable

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from core.files.storage import read_file
from core.refusals import Refusal
from core.web.parameters import whole_number
from ratings.access import internal_rating, require_team
from ratings.models import Rating
from ratings.statements.models import UploadedFile
from ratings.statements.viewer.drawing import draw_page

_SEEN = "filing_pages_seen"
_MOST_SEEN = 200
_WHOLE, _MARGIN = 10_000, 25


def has_seen(request: SignedInRequest, file: UploadedFile, number: int) -> bool:
    return f"{file.path}:{number}" in request.session.get(_SEEN, [])


@require_safe
def page(request: SignedInRequest, rating_id: int, source_id: int, number: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    stored = get_object_or_404(rating.source_files, id=source_id).file
    context = _drawn(request, number, lambda: read_file(stored))
    context["download"] = reverse("ratings:source_file", args=[rating.pk, source_id])
    return _shown(request, rating, stored.name, context)


@require_safe
def waiting_page(request: SignedInRequest, rating_id: int, file_id: int, number: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    file = get_object_or_404(UploadedFile, id=file_id, upload__rating=rating, upload__analyst=request.user)
    context = _drawn(request, number, file.read)
    if "picture" in context and not has_seen(request, file, number):
        request.session[_SEEN] = [*request.session.get(_SEEN, [])[-_MOST_SEEN:], f"{file.path}:{number}"]
    return _shown(request, rating, file.name, context)


def _drawn(request: SignedInRequest, number: int, read: Callable[[], bytes]) -> dict[str, object]:
    turns = (whole_number(request.GET.get("turns"), 0) or 0) % 4
    try:
        picture, count = draw_page(read(), number, turns)
    except Refusal as refusal:
        return {"number": number, "fault": str(refusal)}
    return {
        "number": number,
        "count": count,
        "picture": b64encode(picture).decode(),
        "mark": _mark(request.GET.get("box", ""), turns),
        "turns": turns,
    }


def _mark(box: str, turns: int) -> dict[str, str] | None:
    if not re.fullmatch(r"[0-9]{1,5}(?:-[0-9]{1,5}){3}", box):
        return None
    left, top, right, bottom = map(int, box.split("-"))
    for _turn in range(turns):
        left, top, right, bottom = _WHOLE - bottom, left, _WHOLE - top, right
    sides = (left - 2 * _MARGIN, top - _MARGIN, right - left + 4 * _MARGIN, bottom - top + 2 * _MARGIN)
    return dict(zip(("x", "y", "width", "height"), map(str, sides), strict=True))


def _shown(request: SignedInRequest, rating: Rating, name: str, context: dict[str, object]) -> HttpResponse:
    context |= {"rating": rating, "name": name, "pages_url": request.path.rsplit("/", 2)[0]}
    return render(
        request, f"ratings/statements/{'page_view' if 'dialog' in request.GET else 'page'}.html", context
    )
