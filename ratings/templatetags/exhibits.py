from typing import Any

from django import template

from ratings.exhibits.facts import Facts
from ratings.exhibits.markup import exhibit_html
from ratings.exhibits.standard import standard_exhibit
from ratings.models import Revision

register = template.Library()


@register.inclusion_tag("ratings/exhibits/key_financials.html")
def key_financials(revision: Revision) -> dict[str, Any]:
    table = standard_exhibit(Facts.of(revision.rating, revision), "key_financials")
    return {"html": exhibit_html(table) if table else ""}
