"""A font that is missing or wrong is an error that names it. No other face stands in."""

import re
from io import BytesIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from fontTools.ttLib import TTCollection, TTFont
from pypdf import PdfReader

from notchbook.paths import ROOT
from reports.rendering import unprintable
from reports.rendering.fonts import FACES, installed_faces
from reports.rendering.process import RenderingError, render_pdf
from tests.support.committee import decided_rating
from tests.support.pdf_readers import RELEASED_PDF

COMMAND = "sudo apt-get install fonts-noto-cjk"


@pytest.fixture
def bold(settings, tmp_path):
    """The place of the bold serif, empty, in a folder that has the other three."""
    for file in FACES.keys() - {"NotoSerifCJK-Bold.ttc"}:
        (tmp_path / file).symlink_to(settings.FONTS_DIR / file)
    settings.FONTS_DIR = tmp_path
    return tmp_path / "NotoSerifCJK-Bold.ttc"


def test_a_missing_face_stops_a_render(bold):
    with pytest.raises(RenderingError, match=f"{bold} is missing.*{COMMAND}"):
        render_pdf("<p>评级</p>")


@pytest.mark.parametrize("command", ["serve", "worker", "demo"])
def test_a_missing_face_stops_the_start_with_the_command_that_installs_it(db, settings, bold, command):
    settings.REDIS_URL = "redis://127.0.0.1:1/0"
    with pytest.raises(CommandError, match=f"{bold} is missing.*{COMMAND}"):
        call_command(command)


def test_the_report_tab_names_a_face_that_has_gone(cast, client_of, bold):
    rating = decided_rating(cast)
    unprintable._coverage.cache_clear()
    assert COMMAND in client_of(cast.lead).get(reverse("reports:report", args=[rating.pk])).text


def write_regular(path):
    path.symlink_to(path.with_name("NotoSerifCJK-Regular.ttc"))


def write_truncated(path):
    with path.with_name("NotoSerifCJK-Regular.ttc").open("rb") as whole:
        path.write_bytes(whole.read(1000))


def write_misnumbered(path):
    """The font that release 1.0.0 embedded, under the right name."""
    [font, *_] = PdfReader(RELEASED_PDF).pages[0]["/Resources"]["/Font"].values()
    program = font["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile3"].get_data()
    collection = TTCollection()
    collection.fonts = [face := TTFont(BytesIO(program), recalcBBoxes=False)]
    face["name"].setName(FACES[path.name], 6, 3, 1, 0x409)
    collection.save(path)


@pytest.mark.parametrize("write", [write_regular, write_truncated, write_misnumbered])
def test_a_wrong_face_is_refused(bold, write):
    write(bold)
    with pytest.raises(RenderingError, match=f"{bold} does not hold a usable NotoSerifCJKsc-Bold"):
        render_pdf("<p>评级</p>")


@pytest.mark.parametrize("family", ["NotoSerifCJKsc", "NotoSansCJKsc"])
def test_bold_can_print_whatever_regular_can(family):
    faces = installed_faces()
    assert faces[f"{family}-Bold"].glyphs().keys() == faces[f"{family}-Regular"].glyphs().keys()


def test_the_layout_asks_only_for_families_that_the_renderer_has():
    sources = [ROOT / "static/notchbook/print.css", *(ROOT / "templates/reports").rglob("*.html")]
    asked = {name for path in sources for name in re.findall(r'"(Noto [^"]+)"', path.read_text("utf-8"))}
    assert asked == {"Noto Serif CJK SC", "Noto Sans CJK SC"}
