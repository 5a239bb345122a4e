"""A step's value, with its place on the scale set back so that the verdict stands out."""

import re

from django import template
from django.utils.html import escape
from django.utils.safestring import mark_safe

from core.language import local
from methodologies.engine import Text

register = template.Library()

_BRACKETS = re.compile(r"（[^（）]+）|\([^()]+\)")


@register.filter
def level(shown: Text | None) -> str:
    words = escape(local(shown)) if shown else "—"
    return mark_safe(_BRACKETS.sub(r'<small class="on-scale">\g<0></small>', words))
