"""The paragraphs and tables of a .docx, as they read with every tracked change accepted."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ratings.write_up.word.reading.drawings import Drawings
from ratings.write_up.word.reading.package import Package, all_text, is_on, value
from ratings.write_up.word.reading.pieces import (
    LIVE_STYLE,
    OURS,
    Block,
    Bookmark,
    Cell,
    Loss,
    Paragraph,
    Piece,
    Reading,
    Table,
    UnreadableError,
    Words,
    as_footnote,
    said,
    whole,
    words_in,
)
from ratings.write_up.word.reading.runs import Fields, symbol, typed
from ratings.write_up.word.reading.styles import Numbering, Styles, heading_level, setting

_WRAPPERS = ("sdt", "sdtContent", "customXml", "ins", "moveTo")
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# These are bold by their role, which the report's own styles show.
_ROLES = ("caption", "table heading")


def read_document(content: bytes) -> Reading:
    package = Package(content)
    main = package.first("", "officeDocument")
    root = package.xml(main)
    if (body := root.find("body")) is None:
        raise UnreadableError("damaged" if main.startswith("word/") else "not_word")
    part = _Part(package, main, main)
    blocks = part.blocks(body)
    margins = (package.xml(name) for name in package.related(main, "header", "footer"))
    losses = part.fields.unfinished() + [
        Loss("margin", words)
        for margin in margins
        if re.sub(r"[\W\d第页共]", "", words := all_text(margin))
        or (margin.find(".//blip") is not None and (words := "…"))
    ]
    stores = (package.xml(name) for name in package.related(main, "customXml"))
    return Reading(blocks, losses, next((s.text or "" for s in stores if s.tag == "liveParts"), ""))


def _unwrapped(parent: Element) -> Iterator[Element]:
    for child in parent:
        if child.tag == "AlternateContent":
            yield from (inner for choice in child[:1] for inner in _unwrapped(choice))
        else:
            yield from _unwrapped(child) if child.tag in _WRAPPERS else [child]


class _Part:
    def __init__(self, package: Package, main: str, name: str) -> None:
        self.package, self.name, self.fields = package, name, Fields()
        self.styles = Styles(package.xml(package.first(main, "styles")))
        self.numbering = Numbering(package.xml(package.first(main, "numbering")), self.styles)
        self.drawings = Drawings(package, name, self.blocks)
        self.markers: dict[str | None, str] = {}
        self.notes: dict[tuple[str, str | None], tuple[_Part, Element]] = {}
        for kind in ("footnote", "endnote", "comment") if name == main else ():
            if other := package.first(main, f"{kind}s"):
                part = _Part(package, main, other) if other != main else self
                self.notes |= {(kind, note.get("id")): (part, note) for note in package.xml(other)}

    def blocks(self, parent: Element) -> list[Block]:
        found: list[Block] = []
        carried: list[Piece] = []
        for child in _unwrapped(parent):
            if child.tag == "p":
                paragraph = self._paragraph(child)
                carried += paragraph.pieces
                if not _is_deleted(child):  # A deleted paragraph mark joins it to the next.
                    paragraph.pieces, carried = carried, []
                    found.append(paragraph)
            elif child.tag == "tbl":
                found += [Paragraph(carried), *self._table(child)]
                carried = []
            elif child.tag == "altChunk":
                found.append(Paragraph([Loss("object", "altChunk")]))
            elif not child.tag.endswith("Pr"):
                carried += self._piece(child, [], [])
        return [*found, Paragraph(carried)] if carried else found

    def _paragraph(self, element: Element) -> Paragraph:
        styles = self.styles.chain(value(element, "pPr/pStyle") or self.styles.usual)
        name, level = (setting(styles[:1], "name") or "").lower(), heading_level(element, styles)
        numbered = None if _is_deleted(element) else self.numbering.count(element, styles)
        sizes: list[float] = []
        inherited = [] if level or name in _ROLES else styles
        if is_on(setting(styles, "rPr/vanish")):
            inherited = styles
        pieces = self._pieces(element, inherited, sizes)
        return Paragraph(pieces, name, level, numbered, min(sizes, default=0))

    def _pieces(self, parent: Element, styles: list[Element], sizes: list[float]) -> list[Piece]:
        return [piece for child in parent for piece in self._piece(child, styles, sizes)]

    def _piece(self, element: Element, styles: list[Element], sizes: list[float]) -> list[Piece]:
        tag = element.tag
        if tag == "r":
            return self._run(element, styles, sizes)
        if tag in ("del", "moveFrom"):
            return [Loss("deleted", all_text(element) or "…")] if len(element) else []
        if tag in ("m:oMath", "m:oMathPara"):
            return [Loss("equation", all_text(element))]
        if tag in ("bookmarkStart", "bookmarkEnd"):
            self.markers.pop(element.get("id"), None)
            if (name := element.get("name", "")).startswith(OURS):
                self.markers[element.get("id")] = name
                return [Bookmark(name)]
        if tag.endswith("Pr") or tag == "Fallback":
            return []
        pieces = self._pieces(element, styles, sizes)
        if tag in ("ins", "moveTo"):
            pieces.append(Loss("inserted", said(pieces) or "…"))
        elif said(pieces) and (element.get("r:id") or "HYPERLINK" in element.get("instr", "")):
            pieces.append(Loss("link", said(pieces)))
        return pieces

    def _run(self, run: Element, styles: list[Element], sizes: list[float]) -> list[Piece]:
        holders = [run, *self.styles.chain(value(run, "rPr/rStyle")), *styles, *self.styles.defaults]
        marks = [
            mark for mark, tag in (("bold", "b"), ("italic", "i")) if is_on(setting(holders, f"rPr/{tag}"))
        ]
        if (shift := setting(holders, "rPr/vertAlign")) in ("subscript", "superscript"):
            marks.append(str(shift))
        font = next((each.get("ascii", "") for each in run.findall("rPr/rFonts")), "")
        pieces: list[Piece] = []
        for child in _unwrapped(run):
            if child.tag in ("fldChar", "instrText"):
                pieces += self.fields.read(child)
            else:
                pieces += self.fields.shown(self._content(child, tuple(marks), font))
        for code, tag in (("hidden", "vanish"), ("struck", "strike"), ("struck", "dstrike")):
            if pieces and is_on(setting(holders, f"rPr/{tag}")):
                return [Loss(code, said(pieces) or "…")]
        styled = LIVE_STYLE if setting(holders[1:2], "name") == LIVE_STYLE else ""
        for words in (piece for piece in pieces if isinstance(piece, Words)):
            words.marker = next(reversed(self.markers.values()), styled)
        if said(pieces).strip():
            sizes.append(whole(setting(holders, "rPr/sz")) / 2)
        return pieces

    def _content(self, element: Element, marks: tuple[str, ...], font: str) -> list[Piece]:
        tag = element.tag
        if tag == "t":
            return typed(element.text or "", marks, font)
        if tag in _SIGNS:
            return [] if element.get("type") in ("page", "column") else [Words(_SIGNS[tag], marks)]
        if tag == "sym":
            return symbol(element.get("char", ""), marks, element.get("font", ""))
        if tag in ("drawing", "pict", "object"):
            return self.drawings.read(element)
        if tag == "ruby":
            return [piece for base in element.findall("rubyBase") for piece in self._pieces(base, [], [])]
        if tag.endswith("Reference"):
            return self._note(tag.removesuffix("Reference"), element.get("id"))
        return [Loss("drawing")] if tag == "contentPart" else []

    def _note(self, kind: str, identifier: str | None) -> list[Piece]:
        if (kind, identifier) not in self.notes:
            return [] if kind == "comment" else [Loss("no_footnote")]
        part, note = self.notes[kind, identifier]
        blocks = part.blocks(note)
        return [Loss("comment", words_in(blocks))] if kind == "comment" else as_footnote(blocks)

    def _table(self, table: Element) -> list[Block]:
        cells: list[Cell] = []
        losses: list[Piece] = []
        above: dict[int, Cell] = {}
        number = 0
        for row in (row for row in _unwrapped(table) if row.tag == "tr"):
            if (deleted := row.find("trPr/del") is not None) or is_on(value(row, "trPr/hidden")):
                losses.append(
                    Loss("deleted" if deleted else "hidden", " ".join(map(all_text, row.iter("tc"))))
                )
                continue
            column, here = max(whole(value(row, "trPr/gridBefore")), 0), dict[int, Cell]()
            for element in (cell for cell in _unwrapped(row) if cell.tag == "tc"):
                span = max(whole(value(element, "tcPr/gridSpan")), 1)
                cell = Cell(
                    self.blocks(element), number, column, span, 1, is_on(value(row, "trPr/tblHeader"))
                )
                upper, covered = above.get(column), True
                if value(element, "tcPr/vMerge") in ("", "continue") and upper and upper.colspan == span:
                    upper.rowspan += 1
                    here[column] = upper
                elif value(element, "tcPr/hMerge") in ("", "continue") and cells and cells[-1].row == number:
                    cells[-1].colspan += span
                else:
                    cells.append(here.setdefault(column, cell))
                    covered = False
                if covered and (words := words_in(cell.blocks)):
                    losses.append(Loss("hidden", words))
                column += span
            above, number = here, number + 1
        if cells:
            cells[0].blocks.append(Paragraph(losses))
        return [Table(cells) if cells else Paragraph(losses)]


def _is_deleted(paragraph: Element) -> bool:
    return any(paragraph.find(f"pPr/rPr/{tag}") is not None for tag in ("del", "moveFrom"))
