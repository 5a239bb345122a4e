"""Find the four faces that reports are set in, and refuse any that would make an unreadable PDF."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.conf import settings
from django.utils.translation import gettext as _
from fontTools.ttLib import TTCollection, TTFont

from core.refusals import Refusal
from reports.rendering.cids import cids_of

# Each collection has a face for every region. fonts.conf admits these four.
FACES = {
    "NotoSerifCJK-Regular.ttc": "NotoSerifCJKsc-Regular",
    "NotoSerifCJK-Bold.ttc": "NotoSerifCJKsc-Bold",
    "NotoSansCJK-Regular.ttc": "NotoSansCJKsc-Regular",
    "NotoSansCJK-Bold.ttc": "NotoSansCJKsc-Bold",
}
INSTALL = "sudo apt-get install fonts-noto-cjk"
POSTSCRIPT_NAME = 6


class FontsUnavailable(Refusal):
    """A face is missing or unfit. The message names the file and the remedy."""


@dataclass(frozen=True)
class Face:
    path: Path
    index: int

    def glyphs(self) -> dict[int, str]:
        """Each code point's glyph."""
        with TTFont(self.path, fontNumber=self.index, lazy=True) as font:
            # Any names will do, and the real ones would cost a parse of all the outlines.
            font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
            return dict(font.getBestCmap())


def installed_faces() -> dict[str, Face]:
    """By PostScript name. Raises `FontsUnavailable`."""
    paths = {settings.FONTS_DIR / file: name for file, name in FACES.items()}
    for path in paths:
        if not path.is_file():
            raise _unavailable(_("The report font %(path)s is missing.") % {"path": path})
    return {name: _checked(path, name, path.stat().st_mtime_ns) for path, name in paths.items()}


@cache
def _checked(path: Path, name: str, modified: int) -> Face:
    """`modified` is part of the cache's key, so that a replaced file is checked again."""
    try:
        with TTCollection(path, lazy=True) as collection:
            index = [font["name"].getDebugName(POSTSCRIPT_NAME) for font in collection].index(name)
            cids = cids_of(collection[index])
            if cids and cids == list(range(len(cids))):
                return Face(path, index)
        cause = None
    except Exception as error:  # fontTools has no one error for a damaged file.
        cause = error
    message = _("%(path)s does not hold a usable %(name)s.") % {"path": path, "name": name}
    raise _unavailable(message) from cause


def _unavailable(fault: str) -> FontsUnavailable:
    remedy = _(
        "On Debian or Ubuntu, run “%(command)s”. Elsewhere, set NOTCHBOOK_FONTS to a folder with %(files)s."
    )
    return FontsUnavailable(f"{fault} {remedy % {'command': INSTALL, 'files': ', '.join(FACES)}}")
