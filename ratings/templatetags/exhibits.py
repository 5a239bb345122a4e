from typing import Any

from django import template

from core.remembered import remembered
from ratings.exhibits.facts.keys import key_of
from ratings.models import Revision
from ratings.write_up.live import live_parts

register = template.Library()


@register.inclusion_tag("ratings/exhibits/key_financials.html")
def key_financials(revision: Revision) -> dict[str, Any]:
    live = live_parts(revision.rating, revision)
    return {"html": remembered((key_financials, key_of(live.facts)), lambda: live.standard("key_financials"))}
