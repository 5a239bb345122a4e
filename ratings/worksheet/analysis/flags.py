"""The red flags of a worksheet or a revision, and their figures as text."""

from typing import Any

from django.utils import timezone

from core import clock
from methodologies.engine.language.trace import BLANK
from ratings.models import Revision, Worksheet
from ratings.statements.analysis import RaisedFlag, case_flags
from ratings.worksheet.analysis.formats import labelled
from ratings.worksheet.figures import grouped


def flags_of(content: Revision | Worksheet) -> list[RaisedFlag]:
    """A revision's are those that it froze. An older one is tested as of the day when it was submitted."""
    if isinstance(content, Worksheet):
        return case_flags(content.rating.version.definition, content.case, clock.today())
    if content.flags is None:
        return case_flags(content.version.definition, content.case, timezone.localdate(content.created_at))
    return [RaisedFlag.from_json(kept, content.case.get("answers", {})) for kept in content.flags]


def frozen_flags(worksheet: Worksheet) -> list[dict[str, Any]]:
    """With their words and figures, since a later release may change a threshold or a formula."""
    return [raised.as_json() for raised in flags_of(worksheet)]


def flag_table(raised: RaisedFlag) -> list[tuple[str, list[str]]]:
    """Each figure's label with its unit, and its value in each of the flag's `shown_years`."""
    return [
        (labelled(row, "亿元"), [BLANK if value is None else grouped(value) for value in row.values])
        for row in raised.rows
    ]
