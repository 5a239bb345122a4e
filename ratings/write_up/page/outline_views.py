"""Arrange the chapters: those of one rating, or the agency's outline for a kind of rating."""

import json
from collections.abc import Callable, Sequence
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest, role_required
from core.audit.hashing import canonical
from core.refusals import Forbidden, Refusal
from ratings.models import Rating
from ratings.write_up.chapters.arranging import arrange_chapters
from ratings.write_up.chapters.outlines import EDITORS, Entry, edit_outline, outline_for
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.chapters.writers import require_writer
from ratings.write_up.narrative import SUMMARY
from ratings.write_up.page.manuscripts import rating_for_text


@require_http_methods(["GET", "HEAD", "POST"])
def arrange(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = rating_for_text(request.user, rating_id)
    require_writer(request.user, rating)
    body = [
        Entry(key=c["key"], title=c["title"])
        for c in chapters_of(rating.worksheet)
        if c["key"] not in SUMMARY
    ]
    context = {"rating": rating, "removed": rating.chapters.filter(removed=True).values("key", "title")}
    return _page(
        request,
        "ratings/write_up/arrange.html",
        context,
        body,
        lambda entries, seen: arrange_chapters(request.user, rating, entries, seen),
        reverse("write_up:edit", args=[rating.pk]),
    )


@require_http_methods(["GET", "HEAD", "POST"])
@role_required(*EDITORS)
def outline(request: SignedInRequest, kind: str = Rating.Kind.INITIAL) -> HttpResponse:
    if kind not in Rating.Kind.values:
        raise Http404
    return _page(
        request,
        "ratings/write_up/outline.html",
        {"kinds": Rating.Kind.choices, "kind": kind},
        outline_for(kind),
        lambda entries, seen: edit_outline(request.user, kind, entries, seen),
        request.path,
    )


def _page(
    request: SignedInRequest,
    template: str,
    context: dict[str, Any],
    saved: Sequence[Entry],
    save: Callable[[Sequence[Entry], Any], object],
    then: str,
) -> HttpResponse:
    context |= {"entries": saved, "seen": canonical(saved)}
    if request.method == "POST":
        rows = zip(*(request.POST.getlist(name) for name in ("key", "zh", "en")), strict=False)
        typed = [
            Entry(key=key, title={"zh": zh, "en": en}) for key, zh, en in rows if key or (zh + en).strip()
        ]
        try:
            save(typed, _seen(request.POST.get("seen", "")))
        except Forbidden:
            raise
        except Refusal as refusal:
            return render(request, template, context | {"entries": typed, "refusal": refusal})
        messages.success(request, _("The chapters are saved."))
        return redirect(then)
    return render(request, template, context)


def _seen(sent: str) -> list[Any]:
    try:
        return list(json.loads(sent))
    except (ValueError, TypeError, RecursionError):
        return [None]  # Like no arrangement, so the save is refused.
