"""Tags and filters that every template has."""

from typing import Any

from django import template
from django.template import Context
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import get_language

register = template.Library()


@register.filter
def local(text: Any) -> str:
    """A bilingual text, the engine's or its stored `{"zh", "en"}` form, in the active language."""
    language = "zh" if (get_language() or "zh").startswith("zh") else "en"
    if isinstance(text, dict):
        return str(text.get(language, ""))
    return str(getattr(text, language, text or ""))


@register.filter
def signed(number: int) -> str:
    return f"{number:+}".replace("-", "−") if number else "0"


@register.simple_tag(takes_context=True)
def nav_link(context: Context, label: str, name: str, *args: object, active: bool | None = None) -> str:
    """A navigation link, marked as current on its own page and those beneath it unless told otherwise."""
    url = reverse(name, args=args)
    if active is None:
        active = context["request"].path.startswith(url)
    if active:
        return format_html('<a class="nav-link active" aria-current="page" href="{}">{}</a>', url, label)
    return format_html('<a class="nav-link" href="{}">{}</a>', url, label)
