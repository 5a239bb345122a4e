"""What a surveillance's worksheet shows of the rating before it."""

from typing import Any

from django import template

from ratings.models import Rating
from ratings.revisions.entries import judgment_text

register = template.Library()


@register.simple_tag
def previous_rating(rating: Rating) -> dict[str, Any] | None:
    """The issuer's last grade and, if it was rated here, that rating's model grade and judgments by id."""
    if rating.kind == Rating.Kind.INITIAL:
        return None
    graded = rating.issuer.history.exclude(grade="").exclude(rating=rating)
    event = graded.select_related("rating__revision__version").defer("rating__revision__snapshot").last()
    if event is None:
        return None
    revision = event.rating.revision if event.rating else None
    if revision is None:
        return {"event": event}
    definition = revision.version.readable_definition
    # Another methodology may use the same id for another question.
    comparable = definition.judgments if definition and revision.version.key == rating.version.key else {}
    judgments = {
        key: judgment_text(judgment, revision.case["judgments"].get(key, ""))
        for key, judgment in comparable.items()
    }
    return {"event": event, "model_grade": revision.model_grade, "judgments": judgments}


@register.inclusion_tag("ratings/previous_judgment.html")
def previous_judgment(previous: dict[str, Any] | None, judgment_id: str) -> dict[str, str]:
    return {"text": previous.get("judgments", {}).get(judgment_id, "") if previous else ""}
