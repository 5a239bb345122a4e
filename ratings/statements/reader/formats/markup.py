"""HTML tables and Excel 2003 XML, both of which are often named .xls."""

import re
from contextlib import suppress
from html import unescape
from html.parser import HTMLParser

from ratings.statements.reader.formats.delimited import text_cell
from ratings.statements.reader.formats.number_formats import apply_effect, effect_of
from ratings.statements.reader.limits import MAX_CELLS
from ratings.statements.reader.results import UnreadableError
from ratings.statements.reader.sheets import Cell, Fault, Sheet

_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_WIDEST = 16_384
_UNSEEN = (
    "script",
    "style",
    "title",
    "xml",
    "comment",
    "sup",
    "documentproperties",
    "worksheetoptions",
    "excelworkbook",
)
_STYLE_ATTRIBUTE = re.compile(r"""\b(ID|Parent|Format)=(["'])(.*?)\2""")
_BREAKS = ("p", "div", "br", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "li")


def is_markup(text: str) -> bool:
    opening = text if text.lstrip().startswith("<") else text[:2000]
    return re.search(r"<(?:(?:ss:)?table|html|!doctype|\?xml)[\s>]", opening, re.IGNORECASE) is not None


def read_markup(file: str, text: str) -> list[Sheet]:
    lower = text.lower()
    opened = len(re.findall(r"<(?:ss:)?table(?:>|\s[^<>]*(?<!/)>)", lower))
    if not opened:
        raise UnreadableError("no_html_table", file=file)
    if opened > len(re.findall(r"</(?:ss:)?table\s*>", lower)):
        raise UnreadableError("truncated", file=file)
    if lower.count("<td") > MAX_CELLS:
        raise UnreadableError("too_many_cells", place=file)
    parser = _Tables(file, _number_formats(text))
    parser.feed(text)
    parser.close()
    parser.end_text()
    return [sheet for sheet in parser.sheets if sheet.rows]


def _number_formats(text: str) -> dict[str, str]:
    """Those of Excel 2003 XML, by style."""
    formats: dict[str, str] = {}
    for style in re.split(r"<(?:ss:)?Style\s", text.partition("Styles>")[2].partition("Styles>")[0])[1:]:
        said = {name: unescape(value) for name, _, value in _STYLE_ATTRIBUTE.findall(style)}
        formats[said.get("ID", "")] = said.get("Format") or formats.get(said.get("Parent", ""), "")
    return formats


class _Tables(HTMLParser):
    """Lays tables, and the text between them, down one sheet as Excel does."""

    def __init__(self, file: str, formats: dict[str, str]) -> None:
        super().__init__()
        self.formats = formats
        self.table_style = self.row_style = ""
        self.column_styles: list[str] = []
        self.sheets = [Sheet(file, "", [])]
        self.text: list[str] = []
        self.open_cell: dict[str, str] | None = None
        self.spanned_until: dict[int, int] = {}
        self.table_start = self.column = self.cells = 0
        self.unseen = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        attributes = {name.removeprefix("ss:"): value or "" for name, value in attrs}
        if self.unseen or tag in _UNSEEN:
            self.unseen = self.unseen or tag
        elif tag == "worksheet":
            self.sheets.append(Sheet(self.sheets[0].file, attributes.get("name", ""), []))
        elif tag == "table":
            self.end_text()
            self.spanned_until = {}
            self.table_style, self.column_styles = attributes.get("styleid", "Default"), []
        elif tag == "column":
            skipped = min(_count(attributes, "index"), _WIDEST) - 1 - len(self.column_styles)
            styled = min(_count(attributes, "span") + 1, _WIDEST - len(self.column_styles))
            self.column_styles += [""] * skipped + [attributes.get("styleid", "")] * styled
        elif tag == "data" and self.open_cell is not None:
            self.open_cell["type"] = attributes.get("type", "")
        elif tag in _ROWS:
            self.end_text()
            rows = self.sheets[-1].rows
            added = max(1, _count(attributes, "index") - len(rows))
            self.spend(added)
            rows.extend([] for _ in range(added))
            self.column, self.row_style = 0, attributes.get("styleid", "")
        elif tag in _CELLS:
            self.end_text()
            self.open_cell = attributes
        elif tag in _BREAKS:
            self.break_line()

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if self.unseen:
            self.unseen = "" if tag == self.unseen else self.unseen
        elif tag in (*_CELLS, *_ROWS, "table"):
            self.end_text()
        elif tag in _BREAKS:
            self.break_line()

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.text.append(data)

    def break_line(self) -> None:
        if self.open_cell is None:
            self.end_text()
        else:
            self.text.append("\n")

    def end_text(self) -> None:
        text, attributes = "".join(self.text).strip(), self.open_cell
        self.text, self.open_cell = [], None
        if attributes is not None:
            self.add_cell(
                Fault("uncached_formula") if "formula" in attributes and not text else text_cell(text),
                attributes,
            )
        elif text:
            self.sheets[-1].rows.append([text])

    def add_cell(self, cell: Cell, attributes: dict[str, str]) -> None:
        sheet = self.sheets[-1]
        row = max(len(sheet.rows) - 1, 0)
        start = max(self.column, _count(attributes, "index") - 1)
        while self.spanned_until.get(start, 0) > row:
            start += 1
        end = start + (_count(attributes, "colspan") or _count(attributes, "mergeacross") + 1)
        height = _count(attributes, "rowspan") or _count(attributes, "mergedown") + 1
        self.spend(end - self.column)
        if height > 1:
            self.spanned_until.update(dict.fromkeys(range(start, end), row + height))
        sheet.put(row, start, cell)
        self.column = end
        if self.formats and attributes.get("type") in ("Number", "DateTime"):
            self.apply_format(row, start, attributes.get("styleid", ""))

    def apply_format(self, row: int, column: int, style: str) -> None:
        sheet = self.sheets[-1]
        style = (
            style or self.row_style or "".join(self.column_styles[column : column + 1]) or self.table_style
        )
        if effect := effect_of(self.formats.get(style, "")):
            stored = sheet.text(row, column).partition("T")[0]
            sheet.put(row, column, stored)
            with suppress(ValueError):  # A date.
                sheet.put(row, column, float(stored))
            apply_effect(sheet, row, column, effect)

    def spend(self, cells: int) -> None:
        self.cells += cells
        if self.cells > MAX_CELLS:
            raise UnreadableError("too_many_cells", place=self.sheets[-1].place())


def _count(attributes: dict[str, str], name: str) -> int:
    value = attributes.get(name, "").strip()
    return int(value[:12]) if value.isascii() and value.isdigit() else 0
