"""What a report says: made from the definition, the result, the decision and the team's text."""

from reports.document.composing import (
    file_name,
    render_report,
    report_html,
    why_not_printable,
)
from reports.document.edition import Edition, Imprint, latest_content, valid_until

__all__ = [
    "Edition",
    "Imprint",
    "file_name",
    "latest_content",
    "render_report",
    "report_html",
    "valid_until",
    "why_not_printable",
]
