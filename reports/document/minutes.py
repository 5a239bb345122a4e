"""The committee's minutes as a PDF. They are internal, and are rendered afresh from sealed records."""

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import User
from committee.meetings.minutes import meeting_minutes
from committee.models import Meeting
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


def render_meeting_minutes(reader: User, meeting: Meeting) -> bytes:
    """In the active language, with only what this reader may see. Raises `RenderingError`."""
    minutes = meeting_minutes(reader, meeting)
    context = {**letterhead(), "names": meeting.title, "title": _("Committee Minutes"), "minutes": minutes}
    return render_internal(
        render_to_string("reports/document/meeting_minutes.html", context | {"rating": None})
    )
