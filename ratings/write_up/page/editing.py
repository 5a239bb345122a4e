"""The editor's page, and the requests that it makes as people write."""

import json
from collections.abc import Collection
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.html import conditional_escape
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest
from core.refusals import Forbidden, Refusal
from ratings.comments.threads import threads_of
from ratings.write_up.chapters.carrying import carried_in, confirm_text, unconfirmed
from ratings.write_up.chapters.saving import Saved, write_chapter
from ratings.write_up.chapters.writers import require_writer, why_not_write
from ratings.write_up.documents.nodes import children, table_rows
from ratings.write_up.documents.schema import checked
from ratings.write_up.narrative import LIST_SECTIONS, SUMMARY
from ratings.write_up.page.contents import contents
from ratings.write_up.page.manuscripts import Manuscript, rating_for_text


@require_safe
@never_cache
def edit(request: SignedInRequest, rating_id: int, key: str = "") -> HttpResponse:
    """One chapter; without a key, the summary's sections. Whoever may not write is given the text to read."""
    rating = rating_for_text(request.user, rating_id)
    if why_not_write(request.user, rating):
        return redirect("write_up:read", rating.pk)
    if key in SUMMARY:
        return redirect("write_up:edit", rating.pk)
    manuscript = Manuscript.working(rating)
    keys = [key] if key else list(SUMMARY)
    context = {
        "rating": rating,
        "key": key,
        "chapters": [manuscript.chapter(each) for each in keys],
        "list_sections": LIST_SECTIONS,
        "language": manuscript.language,
        "state": _state(request, manuscript, keys),
        "threads": [thread for thread in threads_of(rating, request.user) if thread.first.place in keys],
    }
    return render(request, "ratings/write_up/edit.html", context)


@require_safe
@never_cache
def state(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """For an open page to catch up with colleagues and with the worksheet."""
    manuscript = Manuscript.working(rating_for_text(request.user, rating_id))
    return JsonResponse(_state(request, manuscript, request.GET.getlist("key")))


@require_POST
def save(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = rating_for_text(request.user, rating_id)
    try:
        require_writer(request.user, rating)
        sent = _sent(request)
        key = str(sent.get("key", ""))
        saved = write_chapter(request.user, rating, key, sent.get("document"), sent.get("base", {}))
    except Refusal as refusal:
        return refused(refusal)
    return JsonResponse(_state(request, Manuscript.working(rating), [key]) | {"news": _news(saved)})


@require_POST
def confirm(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = rating_for_text(request.user, rating_id)
    try:
        confirm_text(request.user, rating, ",".join(request.POST.getlist("passages")).split(","))
    except Refusal as refusal:
        return refused(refusal)
    return JsonResponse({})


@require_POST
def chart(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """Draw an exhibit's table as its chart. Saves nothing."""
    manuscript = Manuscript.working(rating_for_text(request.user, rating_id))
    try:
        exhibit = children(checked(_sent(request)))[0]
        if exhibit["type"] != "exhibit" or children(exhibit)[0]["type"] != "table":
            raise Refusal(_("This table cannot be drawn as a chart."))
        rows, kind = table_rows(children(exhibit)[0], manuscript.live.text), exhibit["attrs"]["chart"]
        manuscript.live.chart(rows, kind)  # A refusal is worded in the writer's language.
        with translation.override(manuscript.language):
            return JsonResponse({"html": conditional_escape(manuscript.live.chart(rows, kind))})
    except Refusal as refusal:
        return refused(refusal)


def refused(refusal: Refusal) -> JsonResponse:
    return JsonResponse({"refusal": str(refusal)}, status=403 if isinstance(refusal, Forbidden) else 422)


def _sent(request: SignedInRequest) -> dict[str, Any]:
    try:
        sent = json.loads(request.body) if request.content_type == "application/json" else None
    except (ValueError, RecursionError):
        sent = None
    if not isinstance(sent, dict):
        raise Refusal(_("The text did not arrive whole. Try again."))
    return sent


def _state(request: SignedInRequest, manuscript: Manuscript, keys: Collection[str]) -> dict[str, Any]:
    marks = unconfirmed(manuscript.rating)
    listed = {
        "contents": contents(manuscript, marks),
        "current": "" if SUMMARY.keys() & keys else min(keys, default=""),
    }
    return {
        "chapters": {
            chapter["key"]: {
                "document": chapter["document"],
                "carried": carried_in(chapter["document"], marks),
                "exhibitsBefore": manuscript.exhibits_before(chapter["key"]),
                "findings": manuscript.findings(chapter),
            }
            for chapter in manuscript.chapters
            if chapter["key"] in keys
        },
        "contents": render_to_string("ratings/write_up/contents.html", listed),
        # Signing in again, in another tab, changes it.
        "token": get_token(request),
    }


def _news(saved: Saved) -> str:
    if not saved.colleague:
        return ""
    message = _("%(name)s is writing here too. Their changes have been merged with yours.")
    if saved.clashes:
        message = _(
            "%(name)s changed the same passage as you. Both wordings are kept: delete the one not wanted."
        )
    return message % {"name": saved.colleague}
