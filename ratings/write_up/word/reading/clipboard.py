"""The HTML that Word, WPS and LibreOffice put on the clipboard. Nothing that it names is fetched."""

import binascii
import re
from base64 import b64decode
from xml.etree.ElementTree import Element

import tinyhtml5

from ratings.write_up.word.reading.pictures import picture
from ratings.write_up.word.reading.pieces import (
    OURS,
    Block,
    Bookmark,
    Cell,
    Loss,
    Numbered,
    Paragraph,
    Piece,
    Reading,
    Table,
    Words,
    as_footnote,
    said,
    whole,
    words_in,
)
from ratings.write_up.word.reading.rtf import picture_groups, rtf_picture
from ratings.write_up.word.reading.runs import typed

_SILENT = ("head", "script", "style", "title", "template", "noscript", "xml", "rt", "w:sdtpr")
_OBJECTS = ("object", "embed", "iframe", "video", "audio", "canvas", "svg", "math")
_BLOCK = re.compile("p|div|h[1-6]|li|ul|ol|blockquote|pre|center|caption|dd|dt|section")
_MARKS = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "sub": "subscript",
    "sup": "superscript",
}
_NOTE = re.compile(r"#_?((?:ftn|edn|sdfootnote|sdendnote)\d+)(?:sym)?$")
_BACK_TO_TEXT = re.compile(r"#(?:_ftnref|_ednref|sd\w+anc|_msoanchor|_msocom)")
_NOTE_BODY = re.compile(r"(?:ftn|edn|sdfootnote|sdendnote)\d+")
# A break in the source between two Chinese characters is no space.
_WRAPPED = re.compile(r"(?<=[\u2e80-\uffef])[\r\n]+(?=[\u2e80-\uffef])")
Marks = tuple[str, ...]


def read_clipboard(html: str, rtf: str) -> Reading:
    reader = _Reader(tinyhtml5.parse(html, namespace_html_elements=False), rtf)
    return Reading(reader.blocks(reader.root))


def _text(element: Element) -> str:
    own = (element.text or "") if isinstance(element.tag, str) else ""
    return own + "".join(_text(child) + (child.tail or "") for child in element)


class _Reader:
    def __init__(self, root: Element, rtf: str) -> None:
        self.root = root
        self.notes = {e.get("id"): e for e in root.iter("div") if _NOTE_BODY.fullmatch(e.get("id", ""))}
        bodies = (e for e in root.iter("div") if re.search("mso-element: ?comment(?!-)", e.get("style", "")))
        self.comments = {
            link.get("href", "").removeprefix("#_msoanchor_"): body
            for body in bodies
            for link in body.iter("a")
            if link.get("href", "").startswith("#_msoanchor_")
        }
        self.has_anchors = bool(self.comments)
        sheet = " ".join(style.text or "" for style in root.iter("style")).lower()
        self.classes = {
            name: rule.rpartition("{")[2]
            for rule in sheet.split("}")
            for name in re.findall(r"\.([\w-]+)", rule.rpartition("{")[0])
        }
        images, groups = list(root.iter("img")), picture_groups(rtf)
        # They pair off by order alone. If the counts differ, a wrong picture would be worse than none.
        self.pictures = dict(zip(images, groups, strict=True)) if len(images) == len(groups) else {}
        self.found: list[Block] = []
        self.lists: list[int | None] = []
        self.paragraph = Paragraph()

    def blocks(self, parent: Element, marks: Marks = ()) -> list[Block]:
        outer = self.found, self.paragraph
        self.found, self.paragraph = [], Paragraph()
        self._inside(parent, marks, "")
        self._begin(Paragraph())
        found, (self.found, self.paragraph) = self.found, outer
        return found

    def _begin(self, paragraph: Paragraph) -> None:
        before = self.paragraph
        if before.text or not all(isinstance(piece, Words) for piece in before.pieces):
            self.found.append(before)
        elif before.style == "li" and not paragraph.numbered:
            paragraph.numbered = before.numbered
        self.paragraph = paragraph

    def _add(self, *pieces: Piece) -> None:
        self.paragraph.pieces += pieces

    def _inside(self, parent: Element, marks: Marks, font: str) -> None:
        for text, child in [(parent.text, None), *((child.tail, child) for child in parent)]:
            if child is not None:
                self._element(child, marks, font)
            if text:
                words = re.sub(r"[ \t\r\n]+", " ", _WRAPPED.sub("", text))
                self._add(*typed(words.replace("\xa0", " "), marks, font))

    def _element(self, element: Element, marks: Marks, font: str) -> None:
        if not isinstance(element.tag, str):
            return self._add(*_only_for_word(element.text or ""))
        tag, classes = element.tag.rpartition("}")[2], element.get("class", "").lower().split()
        written = [*(self.classes.get(name, "") for name in classes), element.get("style", "").lower()]
        style = dict(re.findall(r"([\w-]+)\s*:\s*([^;]*)", ";".join(written)))
        style = {name: setting.strip(" \r\n\"'") for name, setting in style.items()}
        if (instead := self._instead(element, tag, classes, style)) is not None:
            return self._add(*instead)
        marks, font = _marks(marks, tag, style), style.get("font-family", font)
        if tag == "table":
            self._begin(Paragraph())
            self.found += self._table(element, marks)
        elif _BLOCK.fullmatch(tag):
            self._block(element, tag, style, marks)
        else:
            self._span(element, tag, marks, font, element.get("name") or style.get("mso-bookmark", ""))
        return None

    def _instead(
        self, element: Element, tag: str, classes: list[str], style: dict[str, str]
    ) -> list[Piece] | None:
        """What stands for an element whose content is not the text's."""
        address = element.get("href", "")
        if (aside := self._aside(element, tag, style)) is not None:
            return aside
        if code := _why_unseen(element, tag, classes, style):
            words = " ".join(_text(element).split()) or ("…" if element.find(".//img") is not None else "")
            return [Loss(code, words)] if words else []
        if style.get("mso-list") == "ignore":
            label = "".join(_text(element).split())
            depth = self.paragraph.numbered.depth if self.paragraph.numbered else 0
            self.paragraph.numbered = Numbered("" if re.fullmatch(r"[^\d①-⒛一-十]", label) else label, depth)
            return []
        if note := _NOTE.search(address):
            body = self.notes.pop(note[1], None)
            found = [Loss("no_footnote")] if body is None else as_footnote(self.blocks(body))
            self.notes |= {} if body is None else {note[1]: body}
            return list(found)
        if tag == "img":
            return [self._picture(element)]
        if tag == "br":
            return [] if "page-break-before" in style else [Words("\n")]
        return [Loss("object", tag)] if tag in _OBJECTS else None

    def _aside(self, element: Element, tag: str, style: dict[str, str]) -> list[Piece] | None:
        """Comments, the lists of notes at the end, and what is never shown."""
        address, role = element.get("href", ""), style.get("mso-element", "")
        if address and (number := address.removeprefix("#_msocom_")) in self.comments:
            return [self._comment(number)]
        if tag in _SILENT or element.get("id") in self.notes or _BACK_TO_TEXT.match(address):
            return []
        if role == "comment-list":  # Those whose anchors were met have been named there.
            unplaced = [self._comment(number) for number in list(self.comments)]
            return [*unplaced] if self.has_anchors else [Loss("comment", words_in(self.blocks(element)))]
        if style.get("mso-special-character") == "comment" or role in ("footnote-list", "endnote-list"):
            return []
        return None

    def _comment(self, number: str) -> Loss:
        return Loss("comment", words_in(self.blocks(self.comments.pop(number))))

    def _span(self, element: Element, tag: str, marks: Marks, font: str, bookmark: str) -> None:
        paragraph, start = self.paragraph, len(self.paragraph.pieces)
        self._inside(element, marks, font)
        pieces = paragraph.pieces[start:]
        if bookmark.startswith(OURS):
            paragraph.pieces.insert(start, Bookmark(bookmark))
            for words in (piece for piece in pieces if isinstance(piece, Words)):
                words.marker = words.marker or bookmark
        elif tag == "ins":
            paragraph.pieces.append(Loss("inserted", said(pieces)))
        elif tag == "a" and not element.get("href", "#").startswith("#"):
            paragraph.pieces.append(Loss("link", said(pieces)))

    def _block(self, element: Element, tag: str, style: dict[str, str], marks: Marks) -> None:
        level = whole(tag[1]) if tag[0] == "h" else whole(style.get("mso-outline-level"))
        name = "caption" if tag == "caption" or "MsoCaption" in element.get("class", "") else tag
        paragraph = Paragraph(style=name, level=level if 0 < level < 10 else 0)
        if listed := re.search(r"level(\d)", style.get("mso-list", "")):
            paragraph.numbered = Numbered("", max(int(listed[1]) - 1, 0))
        elif tag == "li" and self.lists:
            number = self.lists[-1] = None if self.lists[-1] is None else self.lists[-1] + 1
            paragraph.numbered = Numbered("" if number is None else f"{number}.", len(self.lists) - 1)
        self._begin(paragraph)
        outer = self.lists
        if tag in ("ul", "ol"):
            self.lists = [*outer, whole(element.get("start"), 1) - 1 if tag == "ol" else None]
        self._inside(element, marks, "")
        self.lists = outer
        self._begin(Paragraph())

    def _table(self, table: Element, marks: Marks) -> list[Block]:
        before = [block for caption in table.findall("caption") for block in self.blocks(caption)]
        cells: list[Cell] = []
        # The row that each column is taken until.
        taken: dict[int, int] = {}
        rows, heads = [], table.findall("thead/tr")
        for row in table.findall("*/tr"):
            if re.search(r"mso-table-deleted|display:\s*none", row.get("style", "")):
                before.append(Paragraph([Loss("deleted", " ".join(_text(row).split()))]))
            elif _text(row).strip() or row.get("height") != "0":  # Word ends some tables with an unseen row.
                rows.append(row)
        for number, row in enumerate(rows):
            column = 0
            for element in (each for each in row if each.tag in ("td", "th")):
                while taken.get(column, 0) > number:
                    column += 1
                across = min(max(whole(element.get("colspan")), 1), 100)
                down = min(max(whole(element.get("rowspan")), 1), len(rows) - number)
                header = element.tag == "th" or row in heads
                cells.append(Cell(self.blocks(element, marks), number, column, across, down, header))
                taken |= dict.fromkeys(range(column, column + across), number + down)
                column += across
        return [*before, Table(cells)] if cells else before

    def _picture(self, image: Element) -> Piece:
        width = whole(image.get("width")) * 0.75
        head, _comma, data = image.get("src", "").partition(",")
        if head.startswith("data:image/") and head.endswith(";base64"):
            try:
                return picture(b64decode(data), width)
            except (binascii.Error, ValueError):
                return Loss("bad_picture")
        return rtf_picture(self.pictures[image], width) if image in self.pictures else Loss("linked")


def _why_unseen(element: Element, tag: str, classes: list[str], style: dict[str, str]) -> str:
    if tag == "del" or {"msodel", "msomovefrom"} & set(classes):
        return "deleted"
    if style.get("display") == "none" or style.get("mso-hide") == "all" or "hidden" in element.attrib:
        return "hidden"
    if any(name.startswith("msotoc") for name in classes):
        return "contents"
    return "struck" if tag in ("s", "strike") or "line-through" in style.get("text-decoration", "") else ""


def _marks(outer: Marks, tag: str, style: dict[str, str]) -> Marks:
    weight, marks = style.get("font-weight", ""), {*outer, _MARKS.get(tag, "")}
    marks |= {"bold"} if weight == "bold" or whole(weight) >= 600 else set()
    marks -= {"bold"} if weight in ("normal", "400") else set()
    marks |= {"italic"} if style.get("font-style") == "italic" else set()
    marks.add({"super": "superscript", "sub": "subscript"}.get(style.get("vertical-align", ""), ""))
    return tuple(sorted(marks - {""}))


def _only_for_word(comment: str) -> list[Piece]:
    """Word keeps in comments what browsers cannot show. A picture of it may follow."""
    words = " ".join(re.sub(r"<del\b.*?</del>|<[^<>]*>|^\[if[^]]*]>", "", comment, flags=re.DOTALL).split())
    if "<m:oMath" in comment:
        return [Loss("equation", words)]
    if program := re.search(r'<o:OLEObject[^<>]*ProgID="([^"]*)', comment):
        return [Loss("object", program[1])]
    return [Loss("drawing", words)] if "<v:textbox" in comment else []
