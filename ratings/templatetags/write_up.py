"""A revision's text, and the way to its comments, for any page."""

from typing import Any

from django import template

from ratings.comments.threads import open_places
from ratings.models import Rating, Revision
from ratings.write_up.narrative import SUMMARY
from ratings.write_up.page.manuscripts import Manuscript

register = template.Library()


@register.inclusion_tag("ratings/write_up/summary.html")
def summary_text(revision: Revision, *keys: str) -> dict[str, Any]:
    """The summary's sections that are written, or only those named. One that is named alone has no title."""
    manuscript = Manuscript.frozen(revision)
    return {
        "chapters": manuscript.rendered(keys or SUMMARY),
        "language": manuscript.language,
        "bare": len(keys) == 1,
    }


@register.inclusion_tag("ratings/write_up/printed.html")
def body_text(revision: Revision) -> dict[str, Any]:
    """The page needs notchbook/editor/text.css."""
    manuscript = Manuscript.frozen(revision)
    body = [chapter["key"] for chapter in manuscript.chapters if chapter["key"] not in SUMMARY]
    return {"chapters": manuscript.rendered(body), "language": manuscript.language}


@register.inclusion_tag("ratings/comments/link.html")
def comments_link(rating: Rating, revision: Revision | None = None) -> dict[str, Any]:
    return {"rating": rating, "revision": revision, "count": len(open_places(rating))}
