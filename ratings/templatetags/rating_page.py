"""The frame around every page of one rating."""

from typing import Any

from django import template

from accounts.models import User
from methodologies.engine import Result
from ratings.access import is_open_to
from ratings.models import Rating, Stage
from ratings.papers.contents import file_gaps
from ratings.scenarios.peers import compare_with_peers

register = template.Library()


@register.inclusion_tag("ratings/stage_bar.html")
def stage_bar(rating: Rating) -> dict[str, Any]:
    stages: list[Stage] = [stage for stage in Stage if stage != Stage.ABANDONED]
    reached = stages.index(Stage(rating.stage)) if rating.stage in stages else -1
    return {"stages": [(stage, index < reached) for index, stage in enumerate(stages)], "rating": rating}


@register.simple_tag
def viewer_status(rating: Rating, user: User) -> dict[str, bool]:
    """Whether this person sees the internal file."""
    return {"internal": is_open_to(user, rating)}


@register.inclusion_tag("ratings/papers/wanted.html")
def still_wanted(rating: Rating, staffing_gaps: list[str]) -> dict[str, Any]:
    gaps = file_gaps(rating) if rating.stage == Stage.WORKSHEET else []
    return {"rating": rating, "staffing_gaps": staffing_gaps, "gaps": gaps}


@register.inclusion_tag("ratings/peers.html")
def peers_table(rating: Rating, result: Result) -> dict[str, Any]:
    return {"peers": compare_with_peers(rating, result)}
