from typing import Any

from django import template
from django.http import HttpRequest
from django.utils.translation import pgettext_lazy

from accounts.models import Role, User
from notchbook.demo.tour import STOPS, current_tour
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


@register.simple_tag
def demo_cast() -> dict[str, Any]:
    return {"leading": LEADING_PARTS, "everyone": User.objects.filter(is_active=True)}


@register.inclusion_tag("notchbook/tour.html", takes_context=True)
def demo_tour(context: template.Context) -> dict[str, Any]:
    """A welcome on the sign-in page, and one line on the home page and on a rating's pages."""
    request: HttpRequest = context["request"]
    page = request.resolver_match
    name, rating_id = (page.view_name, page.kwargs.get("rating_id")) if page else ("", None)
    welcome = name == "accounts:sign_in"
    tour = current_tour() if welcome or name == "accounts:home" or rating_id else None
    if tour and rating_id not in (None, tour.rating.pk):
        tour = None
    rating = context.get("rating")
    if not tour and rating_id and isinstance(rating, Rating) and rating.in_progress:
        people = whose_turn(rating)
        return {} if request.user in people else {"people": people, "page": page_of_turn(rating)}
    arrived = tour and request.path == tour.url and request.user.get_username() == tour.stop.username
    return {"tour": tour, "stops": STOPS, "welcome": welcome, "arrived": arrived}
