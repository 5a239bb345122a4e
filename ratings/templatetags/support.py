"""Supporters and flags, for every page that shows them."""

from typing import Any

from django import template
from django.utils.html import format_html

from core.language import local
from methodologies.engine.basics.scale import parse_grades
from methodologies.engine.results.moves import above_supporter
from ratings.models import Issuer, Revision
from ratings.support.flags import current_flags
from ratings.support.linking import is_outdated, standing_of

register = template.Library()


@register.inclusion_tag("ratings/support/card.html")
def supporters_card(revision: Revision) -> dict[str, Any]:
    """As frozen. Until the rating is issued, it also says where a supporter's rating has moved since."""
    rows = []
    for supporter in revision.result.supporters:
        entry = revision.case["supporters"][supporter.role.id]
        changed = "issuer" in entry and revision.rating.in_progress and is_outdated(entry)
        standing = standing_of(Issuer.objects.get(id=entry["issuer"])) if changed else None
        rows.append((supporter, entry.get("issuer"), changed, standing))
    return {"supporters": rows}


@register.inclusion_tag("ratings/support/flags.html")
def backer_flags(issuer: Issuer) -> dict[str, Any]:
    return {"flags": current_flags().filter(issuer=issuer)}


@register.simple_tag
def above_supporter_warning(revision: Revision | None, standalone: str, grade: str) -> str:
    """For a motion, whose overrides can lift the issuer where the model did not."""
    if not (revision and revision.case.get("supporters") and grade):
        return ""
    text = above_supporter(revision.result.supporters, parse_grades(standalone), (grade,))
    return (
        format_html('<p class="mt-2 mb-0"><span class="tag tag-warn text-wrap">{}</span></p>', local(text))
        if text
        else ""
    )
