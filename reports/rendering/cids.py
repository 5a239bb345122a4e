"""How a CFF font numbers its glyphs.

WeasyPrint writes a glyph's position in the font where the PDF wants its CID. Unless the two are equal,
Firefox, MuPDF and Ghostscript look up another glyph or none. Poppler and Chromium go by position anyway.
"""

from io import BytesIO
from typing import Any

from fontTools.cffLib import CFFFontSet
from fontTools.ttLib import TTFont

CFF = "CFF "


def cids_of(font: TTFont) -> list[int]:
    """The CID of each glyph in turn. Empty for a font that has no CIDs."""
    if CFF not in font or not hasattr(top := top_dict(font), "ROS"):
        return []
    # fontTools calls CID 7 "cid00007", and a second glyph with that CID "cid00007.1" or "cid00007#1".
    return [0, *(int(name[3:8]) for name in top.charset[1:])]


def top_dict(font: TTFont) -> Any:
    fonts = CFFFontSet()
    fonts.decompile(BytesIO(font.reader[CFF]), font)
    return fonts.topDictIndex[0]
