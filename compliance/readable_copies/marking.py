"""Say that a PDF is a copy: at the top of each page, and in its metadata."""

from io import BytesIO
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, IndirectObject, NameObject

from reports.models import Report
from reports.rendering.process import render_pdf
from reports.rendering.unprintable import spell_out_unprintable

MARK = "/ReadableCopy"


def mark_as_copy(document: PdfWriter, report: Report) -> None:
    """In the active language."""
    label = _("Readable copy")
    notice = _("Not the issued file. Only the fonts of report %(number)s have been repaired.") % {
        "number": report.number
    }
    source = _("SHA-256 of the original") + f": {report.file.sha256}"
    context = {"language": report.language, "label": label, "notice": notice, "source": source}
    html = render_to_string("compliance/copy_mark.html", context)
    _lay_over_each_page(document, render_pdf(spell_out_unprintable(html)).pdf)

    original_title = document.metadata.title if document.metadata else None
    title, subject = f"[{label}] {original_title or report.number}", f"{notice} {source}"
    document.add_metadata({"/Title": title, "/Subject": subject})
    if xmp := document.xmp_metadata:
        # pypdf replaces a title only in the first rdf:Description, and WeasyPrint puts it in another.
        for old in xmp.rdf_root.getElementsByTagName("dc:title"):
            if old.parentNode:
                old.parentNode.removeChild(old)
        xmp.dc_title = {"x-default": title}
        xmp.dc_description = {"x-default": subject}
        xmp.dc_source = f"sha256:{report.file.sha256}"
    document.generate_file_identifiers()


def _lay_over_each_page(document: PdfWriter, mark: bytes) -> None:
    """pypdf's `merge_page` would parse and rewrite what each page draws. This leaves it byte for byte."""
    sheet: Any = PdfReader(BytesIO(mark)).pages[0]
    form = _stream(
        document,
        sheet["/Contents"].get_data(),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=sheet.mediabox,
        Resources=sheet.raw_get("/Resources").clone(document),
    )
    before, after = _stream(document, b"q\n"), _stream(document, f"\nQ {MARK} Do\n".encode())
    page: Any
    for page in document.pages:
        page["/Resources"]["/XObject"][NameObject(MARK)] = form
        page[NameObject("/Contents")] = ArrayObject([before, page.raw_get("/Contents"), after])


def _stream(document: PdfWriter, content: bytes, **entries: Any) -> IndirectObject:
    stream = DecodedStreamObject()
    stream.set_data(content)
    stream.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return document._add_object(stream)  # pypdf has no public way to add a stream.
