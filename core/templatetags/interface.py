"""Tags and filters that every template has."""

from django import template
from django.template import Context
from django.urls import reverse
from django.utils.html import format_html

from core.language import local, signed
from core.web.field_markup import as_crispy_field

register = template.Library()
register.filter(local)
register.filter(signed)
register.filter(as_crispy_field)  # In place of crispy's own, which is loaded earlier.


@register.simple_tag(takes_context=True)
def nav_link(context: Context, label: str, name: str, *args: object, active: bool | None = None) -> str:
    """A navigation link, marked as current on its own page and those beneath it unless told otherwise."""
    url = reverse(name, args=args)
    if active is None:
        active = context["request"].path.startswith(url)
    if active:
        return format_html('<a class="nav-link active" aria-current="page" href="{}">{}</a>', url, label)
    return format_html('<a class="nav-link" href="{}">{}</a>', url, label)
