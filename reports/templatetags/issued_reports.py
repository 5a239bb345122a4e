from django import template
from django.conf import settings
from django.db.models import QuerySet
from django.utils import translation

from accounts.models import Agency
from ratings.models import Issuer
from reports.document import standard_text
from reports.models import Report

register = template.Library()


@register.simple_tag
def reports_on(issuer: Issuer) -> QuerySet[Report]:
    reports = Report.objects.filter(rating__issuer=issuer)
    return reports.select_related("decision", "superseded_by").order_by("-id")


@register.simple_tag
def standard_declarations(agency: Agency) -> dict[str, list[str]]:
    """In each language, for the administrator to read or to start from."""
    by_language = {}
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            by_language[code] = standard_text.standard_declaration(agency)
    return by_language
