"""Tell a file's format from its content, and bring it to sheets of cells."""

from core.characters import UNSTORABLE, storable
from ratings.statements.reader.formats.delimited import read_delimited
from ratings.statements.reader.formats.encodings import decode
from ratings.statements.reader.formats.markup import is_markup, read_markup
from ratings.statements.reader.formats.web_archive import is_web_archive, read_web_archive
from ratings.statements.reader.formats.xls import read_xls
from ratings.statements.reader.formats.xlsx import read_xlsx
from ratings.statements.reader.results import Source, UnreadableError
from ratings.statements.reader.sheets import Sheet

# A compound file, or the bare records that older accounting programs write.
_XLS = (
    b"\xd0\xcf\x11\xe0",
    b"\t\x00\x04\x00",
    b"\t\x02\x06\x00",
    b"\t\x04\x06\x00",
    b"\t\x08\x08\x00",
    b"\t\x08\x10\x00",
)
_OTHER_FORMATS = {
    b"\x89PNG": "PNG", b"\xff\xd8\xff": "JPEG", b"GIF8": "GIF", b"Rar!": "RAR",
    b"7z\xbc\xaf": "7z", b"\x1f\x8b": "gzip", b"{\\rtf": "RTF",
}  # fmt: skip


def read_sheets(source: Source) -> list[Sheet]:
    sheets = _sheets_in(source)
    for sheet in sheets:
        sheet.name = storable(sheet.name)
        for row in sheet.rows:
            for column, cell in enumerate(row):
                if isinstance(cell, str) and UNSTORABLE.search(cell):
                    row[column] = storable(cell)
    return sheets


def _sheets_in(source: Source) -> list[Sheet]:
    content = source.content
    if content.startswith(b"PK"):
        return read_xlsx(source)
    if content.startswith(_XLS):
        return read_xls(source)
    if is_web_archive(content):
        return read_web_archive(source)
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise UnreadableError("other_format", file=source.name, kind=kind)
    text = decode(source)
    if not text.strip():
        raise UnreadableError("empty_file", file=source.name)
    return read_markup(source.name, text) if is_markup(text) else [read_delimited(source.name, text)]
