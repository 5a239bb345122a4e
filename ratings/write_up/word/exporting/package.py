"""The zip: its parts and the links between them, none of which leads outside."""

from collections import defaultdict
from io import BytesIO
from posixpath import relpath, split
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.utils.safestring import SafeString

from ratings.write_up.word.exporting.markup import joined, xml

MAIN = "word/document.xml"
OFFICE = "application/vnd.openxmlformats-officedocument."
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


class Package:
    def __init__(self) -> None:
        self._parts: dict[str, tuple[str, bytes]] = {}
        self._links: dict[str, list[SafeString]] = defaultdict(list)

    def add(self, name: str, content: str | bytes, content_type: str, kind: str, of: str = MAIN) -> str:
        """The id by which `of` names the part."""
        written = (_DECLARATION + content.strip()).encode() if isinstance(content, str) else content
        self._parts[name] = (content_type, written)
        identifier = f"rId{len(self._links[of]) + 1}"
        target = relpath(f"/{name}", f"/{split(of)[0]}")
        link = xml('<Relationship Id="{}" Type="{}" Target="{}"/>', identifier, kind, target)
        self._links[of].append(link)
        return identifier

    def zipped(self) -> bytes:
        types = joined(
            xml('<Override PartName="/{}" ContentType="{}"/>', name, content_type)
            for name, (content_type, _content) in self._parts.items()
        )
        listings = {
            "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}content-types"><Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>'
        }
        for part, links in self._links.items():
            name = "{}/_rels/{}.rels".format(*split(part)).lstrip("/")
            listings[name] = f'<Relationships xmlns="{_PACKAGE}relationships">{joined(links)}</Relationships>'
        with ZipFile(file := BytesIO(), "w") as archive:
            for name, listing in listings.items():
                archive.writestr(ZipInfo(name), _DECLARATION + listing, ZIP_DEFLATED)
            for name, (_type, content) in self._parts.items():
                archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
        return file.getvalue()
