"""An exhibit as HTML, the same on a page and in the PDF."""

from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString

from ratings.exhibits.drawing import draw
from ratings.exhibits.shapes import Exhibit, Table


def exhibit_html(exhibit: Exhibit, colour: str | None = None) -> SafeString:
    """The table or chart and its note. The number, caption and source are the caller's."""
    if isinstance(exhibit, Table):
        body = render_to_string("ratings/exhibits/table.html", {"table": exhibit})
    else:
        body = draw(exhibit, colour)
    note = format_html('<p class="note">{}</p>', exhibit.note) if exhibit.note else ""
    return format_html("{}{}", body, note)
