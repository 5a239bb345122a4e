"""The sections of text in a worksheet and its report."""

from django.utils.translation import gettext_lazy as _

SECTIONS = {
    "opinion": _("Rating opinion"),
    "outlook": _("Reasons for the outlook"),
    "strengths": _("Strengths"),
    "concerns": _("Concerns"),
    "analysis": _("Analysis"),
}
# These hold one point a line; the others hold paragraphs.
LIST_SECTIONS = ("strengths", "concerns")
