"""xlsx workbooks: calamine reads the values, and a scan of the XML finds what it would leave blank."""

import io
import re
import zlib
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import cache
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from ratings.statements.reader.formats.number_formats import BUILT_IN, Effect, apply_effect, effect_of
from ratings.statements.reader.limits import MAX_CELLS, MAX_UNPACKED_BYTES
from ratings.statements.reader.results import Source, UnreadableError
from ratings.statements.reader.sheets import Cell, Fault, Sheet, cell_name

_OTHER_ARCHIVES = {"xl/workbook.bin": "xlsb", "content.xml": "OpenDocument"}
_CELL = re.compile(rb"<(?:\w+:)?c(\s[^<>]*)?(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ROW_OR_CELL = re.compile(rb"<(?:\w+:)?(row|c)(?=[\s/>])([^<>]*)>")
_FILLED = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>/]*><[vfi]')
_FEW_CELLS, _EXCEL_ROWS = 200_000, 1_048_576
_LARGEST_PART = 16 * 1024 * 1024  # Of those that are parsed whole.
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^<>]*)?>([^<]+)<")
_ATTRIBUTE = re.compile(rb"""\b([rst])=["']([^"']*)""")
_DAMAGE = (
    BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    ValueError,
    ElementTree.ParseError,
    CalamineError,
    NotImplementedError,
    OSError,
)


def read_xlsx(source: Source) -> list[Sheet]:
    try:
        with ZipFile(io.BytesIO(source.content)) as archive:
            _check_archive(source.name, archive)
            return _Workbook(source, archive).sheets()
    except _DAMAGE as error:
        raise UnreadableError("truncated", file=source.name) from error


def _check_archive(file: str, archive: ZipFile) -> None:
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise UnreadableError("encrypted", file=file)
    # zipfile never unpacks more than a member declares, and it reads the sheets before calamine does.
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise UnreadableError("swells", file=file)
    names = archive.namelist()
    parsed_whole = {"xl/workbook.xml", "xl/styles.xml", "xl/_rels/workbook.xml.rels"} & set(names)
    if any(archive.getinfo(name).file_size > _LARGEST_PART for name in parsed_whole):
        raise UnreadableError("swells", file=file)
    if "xl/workbook.xml" not in names:
        kind = next((kind for name, kind in _OTHER_ARCHIVES.items() if name in names), "zip")
        raise UnreadableError("other_format", file=file, kind=kind)


class _Workbook:
    def __init__(self, source: Source, archive: ZipFile) -> None:
        self.source, self.archive = source, archive
        self.index = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        self.effects = self._style_effects()
        # Libraries that cannot calculate store 0 for each formula and ask Excel to recalculate.
        settings = self.index.find("{*}calcPr")
        self.never_calculated = settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")
        properties = self.index.find("{*}workbookPr")
        self.counts_from_1904 = properties is not None and properties.get("date1904") in ("1", "true")

    def sheets(self) -> list[Sheet]:
        parts = list(self._parts())
        self._refuse_excess(parts)
        book = CalamineWorkbook.from_filelike(io.BytesIO(self.source.content))
        cells = 0
        for sheet, path in parts:
            stored = book.get_sheet_by_name(sheet.name)
            last_row, last_column = stored.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            if cells > MAX_CELLS:
                raise UnreadableError("too_many_cells", place=sheet.place((last_row, last_column)))
            if stored.end:
                sheet.rows = [_row(row) for row in stored.to_python(skip_empty_area=False)]
            self._mark_special_cells(sheet, path)
        return [sheet for sheet, _ in parts]

    def _refuse_excess(self, parts: list[tuple[Sheet, str]]) -> None:
        """Count before calamine allocates: it fills the whole rectangle up to the farthest value."""
        cells = 0
        for sheet, path in parts:
            rows, last_row, last_column = 0, 0, 0
            for chunk in self._chunks(path):
                cells += sum(map(chunk.count, (b"<c ", b"<c>", b":c>")))
                rows += chunk.count(b"<row")
                # A sparse sheet has few cells. The memory limit catches any other.
                for letters, digits in _FILLED.findall(chunk) if cells < _FEW_CELLS else ():
                    last_row = max(last_row, int(digits) - 1)
                    last_column = max(last_column, _column(letters.decode()))
                if cells > MAX_CELLS or rows > _EXCEL_ROWS:
                    raise UnreadableError("too_many_cells", place=sheet.place())
                if (last_row + 1) * (last_column + 1) > MAX_CELLS:
                    raise UnreadableError("too_many_cells", place=sheet.place((last_row, last_column)))

    def _parts(self) -> Iterator[tuple[Sheet, str]]:
        links = ElementTree.fromstring(self.archive.read("xl/_rels/workbook.xml.rels"))
        targets = {
            link.get("Id"): link.get("Target", "")
            for link in links
            if link.get("Type", "").endswith("/worksheet")
        }
        for entry in self.index.iterfind("{*}sheets/{*}sheet"):
            link = next((value for name, value in entry.items() if name.endswith("}id")), None)
            if target := targets.get(link):
                sheet = Sheet(
                    self.source.name,
                    entry.get("name", ""),
                    [],
                    hidden=entry.get("state", "visible") != "visible",
                    counts_from_1904=self.counts_from_1904,
                )
                yield sheet, target[1:] if target.startswith("/") else f"xl/{target}"

    def _style_effects(self) -> dict[bytes, Effect]:
        if "xl/styles.xml" not in self.archive.namelist():
            return {}
        styles = ElementTree.fromstring(self.archive.read("xl/styles.xml"))
        formats = BUILT_IN | {
            int(f.get("numFmtId", 0)): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/*")
        }
        effects = (
            effect_of(formats.get(int(style.get("numFmtId", 0)), ""))
            for style in styles.iterfind("{*}cellXfs/*")
        )
        return {str(index).encode(): effect for index, effect in enumerate(effects) if effect}

    def _chunks(self, path: str) -> Iterator[bytes]:
        """The sheet's XML, a few whole rows at a time."""
        with self.archive.open(path) as part:
            rest = b""
            while block := part.read(4 * 1024 * 1024):
                whole, end, rest = (rest + block).rpartition(b"row>")
                yield whole + end
                if len(rest) > 32 * 1024 * 1024:
                    raise UnreadableError("swells", file=self.source.name)

    def _mark_special_cells(self, sheet: Sheet, path: str) -> None:
        references = _References()
        for stored in self._chunks(path):
            chunk = references.written_into(stored)
            if not (self.effects or b'"e"' in chunk or b"'e'" in chunk or _FORMULA.search(chunk)):
                continue
            for cell in _CELL.finditer(chunk):
                attributes = dict(_ATTRIBUTE.findall(cell[1] or b""))
                fault = self._fault(attributes.get(b"t", b""), cell[2])
                effect = self.effects.get(attributes.get(b"s", b"0"))
                if fault or effect:
                    self._mark(sheet, attributes.get(b"r", b"").decode(), fault, effect)

    def _fault(self, kind: bytes, content: bytes) -> Fault | None:
        if kind != b"e" and not _FORMULA.search(content):
            return None
        value = match[1].decode() if (match := _VALUE.search(content)) else ""
        if kind == b"e" or value.startswith("#"):
            return Fault("error_cell", value)
        uncached = (not value and kind != b"str") or (value == "0" and self.never_calculated)
        return Fault("uncached_formula") if uncached else None

    def _mark(self, sheet: Sheet, reference: str, fault: Fault | None, effect: Effect | None) -> None:
        match = re.fullmatch(r"([A-Z]{1,3})(\d{1,7})", reference)
        if not match:
            raise UnreadableError(
                fault.code if fault else "truncated", place=sheet.place(), file=sheet.file, text=fault or ""
            )
        row = int(match[2]) - 1
        column = _column(match[1])
        if (row + 1) * (column + 1) > MAX_CELLS:
            raise UnreadableError("too_many_cells", place=sheet.place((row, column)))
        if fault:
            sheet.put(row, column, fault)
        elif effect:
            apply_effect(sheet, row, column, effect)


class _References:
    """A row or a cell need not say where it is: it then follows the one before."""

    def __init__(self) -> None:
        self.row = self.column = -1

    def written_into(self, chunk: bytes) -> bytes:
        if chunk.count(b"<c ") == chunk.count(b'<c r="') and b"<c>" not in chunk and b":c" not in chunk:
            return chunk
        return _ROW_OR_CELL.sub(self._placed, chunk)

    def _placed(self, tag: re.Match[bytes]) -> bytes:
        reference = dict(_ATTRIBUTE.findall(tag[2])).get(b"r", b"").decode()
        if tag[1] == b"row":
            self.row, self.column = int(reference or self.row + 2) - 1, -1
        elif reference:
            self.column = _column(reference.rstrip("0123456789"))
        else:
            self.column += 1
            return b'<c r="%b"%b>' % (cell_name(self.row, self.column).encode(), tag[2])
        return tag[0]


@cache
def _column(letters: str) -> int:
    column = 0
    for letter in letters:
        column = column * 26 + ord(letter) - ord("A") + 1
    return column - 1


def _row(stored: Sequence[object]) -> list[Cell]:
    return [] if stored.count("") == len(stored) else [_value(cell) for cell in stored]


def _value(stored: object) -> Cell:
    if isinstance(stored, float | str):
        return stored
    return str(stored.date() if isinstance(stored, datetime) else stored)
