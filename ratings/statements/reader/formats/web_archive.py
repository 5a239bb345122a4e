"""Single-file web pages (MHT), which Excel and many reporting systems save under the name .xls."""

import re
from email import message_from_bytes
from html import unescape

from ratings.statements.reader.formats.encodings import decode
from ratings.statements.reader.formats.markup import read_markup
from ratings.statements.reader.results import Source, UnreadableError
from ratings.statements.reader.sheets import Sheet

_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,12}?MIME-Version:", re.IGNORECASE)
_SHEET_NAME = re.compile(r'<x:Name>([^<]*)</x:Name>\s*<x:WorksheetSource HRef="?(?:[^">]*/)?([^"/>]+)')
_TABLE = re.compile(r"<table[\s>]", re.IGNORECASE)
_SCRIPT = re.compile(r"<script\b.*?(?:</script>|\Z)", re.IGNORECASE | re.DOTALL)


def is_web_archive(content: bytes) -> bool:
    return _HEADER.match(content[:4000]) is not None


def read_web_archive(source: Source) -> list[Sheet]:
    pages = []
    for part in message_from_bytes(source.content.removeprefix(b"\xef\xbb\xbf").lstrip()).walk():
        if any(type(defect).__name__ == "CloseBoundaryNotFoundDefect" for defect in part.defects):
            raise UnreadableError("truncated", file=source.name)
        if part.get_content_type() == "text/html" and isinstance(
            body := part.get_payload(decode=True), bytes
        ):
            location = str(part.get("Content-Location", "")).rpartition("/")[2].strip()
            pages.append((location, _SCRIPT.sub("", decode(Source(source.name, body)))))
    names = {page: unescape(name) for _, text in pages for name, page in _SHEET_NAME.findall(text)}
    pages = [
        (location, text) for location, text in pages if _TABLE.search(text) and "tabstrip" not in location
    ]
    if not pages:
        raise UnreadableError("no_html_table", file=source.name)
    sheets = []
    for number, (location, text) in enumerate(pages, 1):
        for sheet in read_markup(source.name, text):
            sheet.name = names.get(location, str(number) if len(pages) > 1 else "")
            sheets.append(sheet)
    return sheets
