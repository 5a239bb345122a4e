from django import template
from django.conf import settings
from django.utils import translation

from accounts.models import Agency
from ratings.models import Issuer
from reports.document import standard_text
from reports.issuing.validity import Validity, validity_of
from reports.models import Report

register = template.Library()


@register.simple_tag
def reports_on(issuer: Issuer) -> list[tuple[Report, Validity]]:
    reports = Report.objects.filter(rating__issuer=issuer)
    reports = reports.select_related("decision", "superseded_by", "rating__issuer__standing")
    return [(report, validity_of(report)) for report in reports.order_by("-id")]


@register.simple_tag
def standard_declarations(agency: Agency) -> dict[str, list[str]]:
    """In each language, for the administrator to read or to start from."""
    by_language = {}
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            by_language[code] = standard_text.standard_declaration(agency)
    return by_language
