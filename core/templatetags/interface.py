"""Tags and filters that every template has."""

import json

from django import template
from django.template import Context
from django.template.base import FilterExpression, Parser, Token
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import mark_safe

from core.language import local, signed
from core.remembered import remembered
from core.web.field_markup import as_crispy_field

register = template.Library()
register.filter(local)
register.filter(signed)
register.filter(as_crispy_field)  # In place of crispy's own, which is loaded earlier.


@register.filter
def json_block(value: object, element_id: str) -> str:
    """As `json_script`, which takes ten times as long over a large value. Only a < can end a script."""
    text = json.dumps(value, separators=(",", ":")).replace("<", "\\u003C")
    return format_html('<script id="{}" type="application/json">{}</script>', element_id, mark_safe(text))


@register.simple_tag(takes_context=True)
def nav_link(
    context: Context, label: str, name: str, *args: object, active: bool | None = None, also: str = ""
) -> str:
    """A navigation link, marked as current on its page, those named in `also`, and all beneath them."""
    url = reverse(name, args=args)
    if active is None:
        active = context["request"].path.startswith((url, *map(reverse, also.split())))
    if active:
        return format_html('<a class="nav-link active" aria-current="page" href="{}">{}</a>', url, label)
    return format_html('<a class="nav-link" href="{}">{}</a>', url, label)


@register.tag("remembered")
def remembered_part(parser: Parser, token: Token) -> template.Node:
    """`{% remembered a b %}…{% endremembered %}`: the values named must be all that the part reads."""
    values = [parser.compile_filter(name) for name in token.split_contents()[1:]]
    inside = parser.parse(("endremembered",))
    parser.delete_first_token()
    return _RememberedPart(values, inside)


class _RememberedPart(template.Node):
    def __init__(self, values: list[FilterExpression], inside: template.NodeList) -> None:
        self.values, self.nodelist = values, inside

    def render(self, context: Context) -> str:
        key = (self, *(value.resolve(context) for value in self.values))
        return remembered(key, lambda: self.nodelist.render(context))
