import re
from html import unescape

import pytest

from reports.document import report_html
from reports.drafting.previews import draft_edition


@pytest.fixture
def words_of():
    """The visible text of some HTML, or of a rating's draft report."""

    def words(subject, language="en"):
        if not isinstance(subject, str):
            subject.refresh_from_db()
            subject = report_html(draft_edition(subject, language))
        return " ".join(unescape(re.sub("<[^>]+>", " ", subject)).split())

    return words
