from typing import Any

from django import template
from django.http import HttpRequest
from django.utils.translation import pgettext_lazy

from accounts.models import Role, User
from notchbook.demo.tour.stops import STEPS, current_tour
from notchbook.demo.turns import page_of_turn, whose_turn
from ratings.models import Rating

register = template.Library()

LEADING_PARTS = {
    "analyst1": Role.ANALYST.label,
    "reviewer1": Role.REVIEWER.label,
    "member5": Role.MEMBER.label,
    "member1": pgettext_lazy("meeting", "Chair"),
    "compliance1": Role.COMPLIANCE.label,
    "methodologist1": Role.METHODOLOGIST.label,
    "administrator1": Role.ADMINISTRATOR.label,
}


@register.simple_tag(takes_context=True)
def demo_state(context: template.Context) -> dict[str, Any]:
    """What the bar shows: the tour's next stop, or on another rating's pages whose turn it is there."""
    request: HttpRequest = context["request"]
    page, tour, rating = request.resolver_match, current_tour(), context.get("rating")
    state: dict[str, Any] = {
        "leading": LEADING_PARTS,
        "everyone": User.objects.filter(is_active=True),
        "welcome": page and page.view_name == "accounts:sign_in",
        "steps": STEPS,
        "tour": tour,
        "here": tour and tour.is_at(request.path, request.user.get_username()),
    }
    if isinstance(rating, Rating) and rating.in_progress and not (tour and tour.rating == rating):
        people = whose_turn(rating)
        if request.user not in people:
            state |= {"awaited": people, "their_page": page_of_turn(rating)}
    return state
