"""A PDF as a filing: pages of text, and scanned pages once they have been recognised."""

import re

import pypdfium2
import pypdfium2.raw as pdfium

from ratings.statements.reader.filings.pages.layout import Row
from ratings.statements.reader.filings.pages.pdf_print import picture_share, print_of
from ratings.statements.reader.filings.pages.rows import rows_of
from ratings.statements.reader.filings.scans.recognised import load_pages
from ratings.statements.reader.filings.scans.words import print_of_scan
from ratings.statements.reader.limits import MAX_PAGES
from ratings.statements.reader.results import Source, UnreadableError

_FEWEST_LETTERS = 60  # A scan may bear a typed running head and heading.
_OUTLINES = 300  # So many shapes and no text: the letters were turned into curves.
_LEGIBLE = re.compile("[一-鿿]")


def open_pdf(name: str, content: bytes) -> pypdfium2.PdfDocument:
    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError as error:
        locked = error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
        raise UnreadableError("encrypted" if locked else "truncated", file=name) from error
    if len(document) > MAX_PAGES:
        raise UnreadableError("too_many_pages", file=name, pages=f"{len(document):,}", limit=f"{MAX_PAGES:,}")
    if b"%%EOF" not in content[-65536:]:  # PDFium would open what there is of it.
        raise UnreadableError("truncated", file=name)
    return document


class PdfFiling:
    def __init__(self, source: Source) -> None:
        self.name, self._document = source.name, open_pdf(source.name, source.content)
        self._recognised = {
            number: print_of_scan(page) for number, page in load_pages(source.recognised).items()
        }
        self._rows: dict[int, list[Row]] = {}
        self._scanned: list[int] = []
        self.texts = [self._text(number) for number in range(1, len(self._document) + 1)]

    def _text(self, number: int) -> str:
        if number in self._recognised:
            return "\n".join(row.text for row in self.rows(number))
        try:
            page = self._document[number - 1]
        except pypdfium2.PdfiumError as error:
            raise UnreadableError("broken_page", file=self.name, page=number) from error
        text: str = page.get_textpage().get_text_range()
        if len(_LEGIBLE.findall(text)) < _FEWEST_LETTERS and _needs_ocr(page, text):
            self._scanned.append(number)
        page.close()
        return text

    def scanned_pages(self) -> list[int]:
        return self._scanned

    def rows(self, page: int) -> list[Row]:
        if page not in self._rows:
            if printed := self._recognised.get(page):
                self._rows[page] = rows_of(printed, page)
            else:
                opened = self._document[page - 1]
                self._rows[page] = rows_of(print_of(opened), page)
                opened.close()
        return self._rows[page]


def _needs_ocr(page: pypdfium2.PdfPage, text: str) -> bool:
    letters = "".join(text.split())
    # A font with no table of its characters gives signs of every other script.
    garbled = (
        len(letters) > 100
        and sum(not letter.isascii() or not letter.isprintable() for letter in letters) > 80
    )
    outlined = len(letters) < _FEWEST_LETTERS and pdfium.FPDFPage_CountObjects(page) > _OUTLINES
    return bool(garbled or outlined or picture_share(page) > 0.25)
