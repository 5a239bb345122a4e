"""What Notchbook prints must look the same in every reader, and be the PDF/A that it declares."""

from io import BytesIO

import pytest
from fontTools.ttLib import TTFont
from PIL import ImageOps
from pypdf import PdfReader

from compliance.readable_copies.repair import has_faulty_fonts
from core.files.storage import read_file
from notchbook.demo.certificate import sign_and_seal_reports
from reports.committee_paper.composing import render_committee_paper
from reports.document import render_report
from reports.document.minutes import render_minutes
from reports.drafting.previews import draft_edition
from reports.rendering.process import render_pdf
from tests.support.committee import accepted_rating
from tests.support.long_report import write_long_report
from tests.support.pdf_readers import (
    DPI,
    RELEASED_PDF,
    broken_pdfa_clauses,
    pages_unlike_poppler,
    pdfsig,
    pictures,
)
from tests.support.reports import issue


def embedded_weights(pdf):
    """From the font programs themselves: a name in the PDF can say bold of a regular face."""
    fonts = PdfReader(BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    descriptors = [font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts]
    return {
        (one["/FontFamily"], TTFont(BytesIO(one["/FontFile3"].get_data()))["OS/2"].usWeightClass)
        for one in descriptors
    }


@pytest.mark.long
def test_every_kind_of_document_shows_alike_everywhere_and_passes_verapdf(cast):
    rating = accepted_rating(cast, overrides=[("虚构调整", -1, "虚构的理由")])
    sign_and_seal_reports()
    write_long_report(cast, rating, paragraphs=0)
    pdfs = {
        "preview": render_report(draft_edition(rating, "en")).pdf,
        "minutes": render_minutes(rating, "zh-hans"),
        "paper": render_committee_paper(rating.revisions.get(), "zh-hans"),
        "report": read_file(issue(cast, rating, render=True).file),
    }
    for name, pdf in pdfs.items():
        assert pages_unlike_poppler(pdf) == {"MuPDF": [], "Ghostscript": []}, name
        assert not has_faulty_fonts(pdf), name
    assert "Signature is Valid" in pdfsig(pdfs["report"])
    letter = PdfReader(BytesIO(pdfs["report"])).pages[1]
    [signature] = letter["/Annots"]
    left, bottom, right, top = signature.get_object()["/Rect"]
    dots = DPI / 72
    seal = pictures(pdfs["report"], "MuPDF")[1].crop(
        [n * dots for n in (left, 842 - top, right, 842 - bottom)]
    )
    assert ImageOps.invert(seal).getbbox() == pytest.approx((0, 0, *seal.size), abs=5)
    assert embedded_weights(pdfs["report"]) == {
        (family, weight) for family in ("Noto Serif CJK SC", "Noto Sans CJK SC") for weight in (400, 700)
    }
    assert broken_pdfa_clauses(**pdfs, released=RELEASED_PDF.read_bytes()) == {
        **{name: set() for name in pdfs},
        "released": {"6.2.11.4.1", "6.2.11.8"},
    }


@pytest.mark.long
def test_the_comparison_catches_every_page_of_a_report_with_faulty_fonts():
    every = list(range(1, 11))
    assert pages_unlike_poppler(RELEASED_PDF.read_bytes()) == {"MuPDF": every, "Ghostscript": every}


@pytest.mark.parametrize(
    ("html", "family"),
    [("<p><strong>评级</strong></p>", "Noto Serif CJK SC"), ("<h2>评级</h2>", "Noto Sans CJK SC")],
)
def test_bold_text_has_a_true_bold_face(html, family):
    page_number = ("Noto Sans CJK SC", 400)
    assert embedded_weights(render_pdf(html).pdf) == {(family, 700), page_number}
