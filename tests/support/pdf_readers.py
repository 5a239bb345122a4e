"""Look at PDFs with programs that did not write them: three renderers and the PDF/A validator."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageChops, ImageFilter

from tests.support.needs import unavailable

# The demo's NB-2026-0003 as release 1.0.0 issued it, with its faulty fonts. Never make it again.
RELEASED_PDF = Path(__file__).parents[1] / "reports" / "issued-by-1.0.0.pdf"
DPI = 100
COMMANDS = {
    "Poppler": f"pdftoppm -gray -r {DPI} in.pdf page",
    "MuPDF": f"mutool draw -q -c gray -r {DPI} -o page-%03d.pgm in.pdf",
    "Ghostscript": f"gs -q -sDEVICE=pgmraw -r{DPI} -dTextAlphaBits=4 -dGraphicsAlphaBits=4 "
    "-o page-%03d.pgm in.pdf",
}
# Of 255, after blurring. Readers smooth edges differently, by up to 36; blank or boxed text differs by 90.
VISIBLE = 50


def pictures(pdf, reader):
    program, *arguments = COMMANDS[reader].split()
    with TemporaryDirectory() as folder:
        Path(folder, "in.pdf").write_bytes(pdf)
        subprocess.run([_found(program), *arguments], cwd=folder, check=True, capture_output=True)
        return [Image.open(path).copy() for path in sorted(Path(folder).glob("page-*.pgm"))]


def pages_unlike_poppler(pdf):
    """The numbers of the pages that each other reader shows differently."""
    expected = pictures(pdf, "Poppler")
    assert expected
    return {
        reader: [
            number
            for number, pair in enumerate(zip(expected, pictures(pdf, reader), strict=True), 1)
            if difference(*pair) > VISIBLE
        ]
        for reader in ("MuPDF", "Ghostscript")
    }


def difference(one, other):
    """The most that two pages differ in ink, anywhere, over an area about the size of a character."""
    box = (0, 0, *map(min, one.size, other.size))  # Readers round the paper's size differently.
    blurred = [page.crop(box).filter(ImageFilter.GaussianBlur(3)) for page in (one, other)]
    return ImageChops.difference(*blurred).getextrema()[1]


def broken_pdfa_clauses(**pdfs):
    """For each PDF, the clauses of PDF/A-2b that it breaks. veraPDF starts slowly: give it several."""
    program = _found(os.environ.get("VERAPDF") or "verapdf")
    # conda-forge's build has its Java beside it.
    path = os.pathsep.join([str(Path(program).parent), os.environ["PATH"]])
    with TemporaryDirectory() as folder:
        for name, pdf in pdfs.items():
            Path(folder, f"{name}.pdf").write_bytes(pdf)
        command = [program, "--flavour", "2b", "--format", "json", folder]
        done = subprocess.run(command, env=os.environ | {"PATH": path}, capture_output=True, text=True)
    assert done.stdout, done.stderr
    broken = {}
    for job in json.loads(done.stdout)["report"]["jobs"]:
        [result] = job["validationResult"]
        clauses = {rule["clause"] for rule in result["details"]["ruleSummaries"]}
        assert result["compliant"] == (not clauses)
        broken[Path(job["itemDetails"]["name"]).stem] = clauses
    return broken


def pdfsig(pdf):
    """What Poppler says of the signatures. It is told to ask no server about the certificate."""
    with TemporaryDirectory() as folder:
        Path(folder, "in.pdf").write_bytes(pdf)
        command = [_found("pdfsig"), "-nocert", "-no-ocsp", "in.pdf"]
        return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout


def _found(program):
    return shutil.which(program) or unavailable(f"{program} is not on PATH")
