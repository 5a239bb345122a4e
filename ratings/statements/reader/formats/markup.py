"""HTML tables and Excel 2003 XML, both of which are often named .xls."""

import re
from html.parser import HTMLParser

from ratings.statements.reader.formats.delimited import text_cell
from ratings.statements.reader.limits import MAX_CELLS
from ratings.statements.reader.results import UnreadableError
from ratings.statements.reader.sheets import Cell, Fault, Sheet

_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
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
    parser = _Tables(file)
    parser.feed(text)
    parser.close()
    parser.end_text()
    return [sheet for sheet in parser.sheets if sheet.rows]


class _Tables(HTMLParser):
    """Lays tables, and the text between them, down one sheet as Excel does."""

    def __init__(self, file: str) -> None:
        super().__init__()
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
        elif tag in _ROWS:
            self.end_text()
            rows = self.sheets[-1].rows
            added = max(1, _count(attributes, "index") - len(rows))
            self.spend(added)
            rows.extend([] for _ in range(added))
            self.column = 0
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

    def spend(self, cells: int) -> None:
        self.cells += cells
        if self.cells > MAX_CELLS:
            raise UnreadableError("too_many_cells", place=self.sheets[-1].place())


def _count(attributes: dict[str, str], name: str) -> int:
    value = attributes.get(name, "").strip()
    return int(value[:12]) if value.isascii() and value.isdigit() else 0
