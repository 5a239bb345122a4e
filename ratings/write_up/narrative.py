"""The fixed sections of a report's text."""

from django.utils.translation import gettext_lazy as _

# What the summary pages print. Every rating has these, ahead of its chapters.
SUMMARY = {
    "opinion": _("Rating opinion"),
    "outlook": _("Reasons for the outlook"),
    "strengths": _("Strengths"),
    "concerns": _("Concerns"),
    "upgrade": _("What could raise the grade"),
    "downgrade": _("What could lower the grade"),
}
# The keys of plain text. "analysis" is the whole body of a text that was written without chapters.
SECTIONS = {**SUMMARY, "analysis": _("Analysis")}
# In these, each line or paragraph is one point.
LIST_SECTIONS = ("strengths", "concerns", "upgrade", "downgrade")
