"""Write the site into a zip, one file at a time: its reports may come to gigabytes."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from django.contrib.staticfiles import finders
from django.utils import translation

from accounts.models import Agency
from compliance.disclosure.site.contents import Contents
from compliance.disclosure.site.pages import FOLDERS, SECTIONS, pages
from compliance.disclosure.site.workbook import workbook
from core.files.storage import read_file

# The methodologies and the statistics are drawn by the application's own templates.
STYLES = (
    "bootstrap/css/bootstrap.min.css",
    *(f"notchbook/{name}.css" for name in ("base", "explain", "methodologies", "compliance", "site/site")),
)


def write_site(file: IO[bytes], contents: Contents, progress: Callable[[int], None]) -> None:
    each_language = len(SECTIONS) + len(contents.versions) + len(contents.records) + 1
    expected = len(FOLDERS) * each_language + len(contents.all_documents) + 3
    with ZipFile(file, "w") as archive:
        for done, (path, content) in enumerate(_files(contents)):
            member = ZipInfo(path, (*contents.day.timetuple()[:3], 0, 0, 0))
            member.external_attr = 0o100644 << 16  # Or a web server could not read what is unpacked.
            archive.writestr(member, content, ZIP_STORED if path.startswith("reports/") else ZIP_DEFLATED)
            if done % 200 == 0:
                progress(100 * done // expected)


def _files(contents: Contents) -> Iterator[tuple[str, bytes]]:
    agency = Agency.current()
    colour = f":root {{ --navy: {agency.colour}; }}\n".encode()
    yield "assets/site.css", b"\n".join([*map(_static, STYLES), colour])
    yield "assets/site.js", _static("notchbook/site/site.js")
    if agency.logo:
        yield "assets/logo.png", read_file(agency.logo)
    for language, folder in FOLDERS.items():
        with translation.override(language):
            yield f"{folder}ratings.xlsx", workbook(contents)
            for path, html in pages(contents, agency):
                yield path, html.encode()
    for document in contents.all_documents:
        yield document.path, read_file(document.file)


def _static(name: str) -> bytes:
    return Path(str(finders.find(name))).read_bytes()
