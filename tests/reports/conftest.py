import re
from html import unescape
from io import BytesIO

import pytest
from pypdf import PdfReader

from reports.document import report_html
from reports.previews import draft_edition


@pytest.fixture
def words_of():
    """The visible text of some HTML, or of a rating's draft report."""

    def words(subject, language="en"):
        if not isinstance(subject, str):
            subject.refresh_from_db()
            subject = report_html(draft_edition(subject, language))
        return " ".join(unescape(re.sub("<[^>]+>", " ", subject)).split())

    return words


@pytest.fixture
def pages_of():
    """The text layer of each page of a PDF, without white space."""
    return lambda pdf: ["".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]
