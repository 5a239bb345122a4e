from django import template
from django.db.models import QuerySet

from ratings.models import Issuer
from reports.models import Report

register = template.Library()


@register.simple_tag
def reports_on(issuer: Issuer) -> QuerySet[Report]:
    reports = Report.objects.filter(rating__issuer=issuer)
    return reports.select_related("decision", "superseded_by").order_by("-id")
