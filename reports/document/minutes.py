"""The committee's minutes as a PDF. They are internal, and are rendered afresh from sealed records."""

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from committee.records import minutes_of
from ratings.models import Rating
from reports.document.stationery import letterhead, render_internal


def render_minutes(rating: Rating, language: str) -> bytes:
    """Raises `RenderingError`."""
    with translation.override(language):
        context = {
            **letterhead(),
            "rating": rating,
            "title": _("Committee Minutes"),
            "minutes": minutes_of(rating),
        }
        html = render_to_string("reports/document/minutes.html", context)
    return render_internal(html)
