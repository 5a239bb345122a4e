"""Find and mend embedded fonts whose CIDs are not their glyphs' positions. See rendering/cids.py."""

import struct
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from pypdf import PdfReader, PdfWriter

from reports.rendering.cids import CFF, cids_of, top_dict


def has_faulty_fonts(pdf: bytes) -> bool:
    return any(_faulty_programs(PdfReader(BytesIO(pdf))))


def repair_fonts(document: PdfWriter) -> None:
    for program in _faulty_programs(document):
        program.set_data(_renumbered(program.get_data()))


def _faulty_programs(document: PdfReader | PdfWriter) -> Iterator[Any]:
    for font in _cid_fonts(document):
        program = font["/FontDescriptor"].get("/FontFile3")
        if program is None or (program := program.get_object())["/Subtype"] != "/OpenType":
            continue
        cids = cids_of(TTFont(BytesIO(program.get_data())))
        if cids and any(cids[glyph] != glyph for glyph in _glyphs_used(font)):
            yield program


def _cid_fonts(document: PdfReader | PdfWriter) -> Iterator[Any]:
    """WeasyPrint lists every font of the document, its charts' too, in each page's resources."""
    page: Any = document.pages[0]
    resources = page["/Resources"]
    for font in resources["/Font"].values() if "/Font" in resources else ():
        for descendant in font.get_object().get("/DescendantFonts", ()):
            yield descendant.get_object()


def _glyphs_used(font: Any) -> Iterator[int]:
    """WeasyPrint gives the widths of just those, as pairs of a first glyph and a run of widths."""
    widths = font["/W"]
    for first, run in zip(widths[::2], widths[1::2], strict=True):
        yield from range(first, first + len(run))


def _renumbered(program: bytes) -> bytes:
    """Overwrite the start of the list of CIDs with the one range 1, 2, 3… No outline is read or moved."""
    font = TTFont(BytesIO(program), recalcBBoxes=False, recalcTimestamp=False)
    top, table = top_dict(font), bytearray(font.reader[CFF])
    more = top.numGlyphs - 2
    # The shorter form where it will do, so that the new list is never longer than the old.
    charset = struct.pack(">BHB", 1, 1, more) if more < 256 else struct.pack(">BHH", 2, 1, more)
    start = top.rawDict["charset"]
    table[start : start + len(charset)] = charset
    font[CFF] = DefaultTable(CFF)
    font[CFF].data = bytes(table)
    font.save(repaired := BytesIO())
    return repaired.getvalue()
