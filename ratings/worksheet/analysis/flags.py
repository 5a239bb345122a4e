"""The red flags of a worksheet or a revision, and their figures as text."""

from django.utils import timezone

from core import clock
from methodologies.engine.language.trace import BLANK
from ratings.models import Revision, Worksheet
from ratings.statements.analysis import RaisedFlag, case_flags
from ratings.worksheet.analysis.formats import labelled, two_places


def flags_of(content: Revision | Worksheet) -> list[RaisedFlag]:
    """A revision's are those of the day when it was submitted."""
    if isinstance(content, Revision):
        return case_flags(content.version.definition, content.case, timezone.localdate(content.created_at))
    return case_flags(content.rating.version.definition, content.case, clock.today())


def flag_table(raised: RaisedFlag) -> list[tuple[str, list[str]]]:
    """Each figure's label with its unit, and its value in each of the flag's `shown_years`."""
    return [
        (
            labelled(subject, "亿元"),
            [BLANK if value is None else two_places(value, finer=True) for value in values],
        )
        for subject, values in raised.rows
    ]
