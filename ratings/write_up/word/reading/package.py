"""The parts of a .docx. Only what is inside the file is ever opened."""

import posixpath
import zipfile
import zlib
from functools import cache
from io import BytesIO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from ratings.write_up.word.reading.limits import LARGEST_PART, LARGEST_UNPACKED
from ratings.write_up.word.reading.pieces import UnreadableError

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_MATH = ("/2006/math", "/officeDocument/math")


class _LocalNames(TreeBuilder):
    """Drops namespaces, which differ between strict and transitional files. Equations keep an `m:`."""

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        return super().start(_local(tag), {_attribute(name): value for name, value in attrs.items()})

    def end(self, tag: str, /) -> Element:
        return super().end(_local(tag))

    def doctype(self, *_declared: object) -> None:
        raise UnreadableError("damaged")  # Word writes none, and its entities could swell.


@cache
def _local(name: str) -> str:
    space, _brace, local = name.rpartition("}")
    return f"m:{local}" if space.endswith(_MATH) else local


@cache
def _attribute(name: str) -> str:
    space, _brace, local = name.rpartition("}")
    return f"r:{local}" if space.endswith("/relationships") else local


class Package:
    def __init__(self, content: bytes) -> None:
        if not content.startswith(b"PK"):
            raise UnreadableError(_what_else(content))
        try:
            self._zip = zipfile.ZipFile(BytesIO(content))
        except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError) as error:
            raise UnreadableError("damaged") from error
        members = self._zip.infolist()
        if sum(member.file_size for member in members) > LARGEST_UNPACKED:
            raise UnreadableError("swells")
        if any(member.flag_bits & 1 for member in members):
            raise UnreadableError("encrypted")
        self._members = {member.filename.replace("\\", "/").lower(): member for member in members}
        self._relations: dict[str, dict[str, tuple[str, str]]] = {}

    def read(self, name: str) -> bytes:
        """Empty if there is no such part."""
        if (member := self._members.get(name.lower())) is None:
            return b""
        if member.file_size > LARGEST_PART:
            raise UnreadableError("swells")
        try:
            with self._zip.open(member) as part:
                return part.read(LARGEST_PART + 1)
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError) as error:
            raise UnreadableError("damaged") from error

    def xml(self, name: str) -> Element:
        if not (content := self.read(name)):
            return Element("missing")
        parser = XMLParser(target=_LocalNames())
        try:
            parser.feed(content)
            root: Element = parser.close()
        except (ParseError, ValueError, LookupError) as error:
            raise UnreadableError("damaged") from error
        return root

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the part's name, by id. What lies outside the file has no name."""
        if part not in self._relations:
            folder, name = posixpath.split(part)
            found = self._relations[part] = {}
            for link in self.xml(posixpath.join(folder, "_rels", f"{name}.rels")):
                target = posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", ""))))
                inside = "" if link.get("TargetMode") == "External" else target.lstrip("/")
                found[link.get("Id", "")] = (link.get("Type", "").rpartition("/")[2], inside)
        return self._relations[part]

    def target(self, part: str, identifier: str | None) -> str:
        return self.relations(part).get(identifier or "", ("", ""))[1]

    def related(self, part: str, *kinds: str) -> list[str]:
        return [name for kind, name in self.relations(part).values() if kind in kinds and name]

    def first(self, part: str, kind: str) -> str:
        return next(iter(self.related(part, kind)), "")


def _what_else(content: bytes) -> str:
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            return "encrypted"
        return "old_format"
    if not content:
        return "empty"
    return "old_format" if content.startswith(b"{\\rtf") else "not_word"


def value(element: Element | None, path: str) -> str | None:
    """The `val` of a property: blank if it has none, None if the property is absent."""
    found = None if element is None else element.find(path)
    return None if found is None else found.get("val", "")


def is_on(setting: str | None) -> bool:
    return setting not in (None, "0", "false", "off")


def all_text(element: Element) -> str:
    return "".join(part.text or "" for part in element.iter() if part.tag in ("t", "delText", "m:t"))
