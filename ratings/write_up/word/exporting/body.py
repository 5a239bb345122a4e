"""Chapters as Word's paragraphs. Numbers come from list definitions, so the file needs no field."""

from collections.abc import Iterator, Mapping
from io import BytesIO
from itertools import count

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from PIL import Image

from core.language import local
from ratings.exhibits.shapes import Chart, Exhibit, Table
from ratings.write_up.documents.nodes import ChapterText, Node, children, is_empty
from ratings.write_up.documents.rendering import TYPED_BULLET, is_numbered
from ratings.write_up.narrative import LIST_SECTIONS, SUMMARY
from ratings.write_up.page.manuscripts import Manuscript
from ratings.write_up.word.exporting.charts import chart_parts
from ratings.write_up.word.exporting.fact_check import exhibit_without_grades, withheld_words
from ratings.write_up.word.exporting.markup import (
    TEXT_HEIGHT,
    TEXT_WIDTH,
    drawing,
    emu,
    joined,
    paragraph,
    run,
    xml,
)
from ratings.write_up.word.exporting.ownership import GROUP, ownership_shapes
from ratings.write_up.word.exporting.package import LINKS, OFFICE, Package
from ratings.write_up.word.exporting.tables import standard_table, table_xml
from ratings.write_up.word.markers import (
    Kind,
    Marker,
    chapter_digest,
    digest,
    drawn,
    exhibit_digest,
    live_part,
    owner_of,
)

DRAWINGS = "http://schemas.openxmlformats.org/drawingml/2006/"
CHART_HEIGHT = 210
# The ids in numbering.xml. Each numbered list gets its own, after these.
BULLETS, FIRST_LIST = 3, 5


class Body:
    def __init__(
        self, manuscript: Manuscript, pictures: Mapping[str, bytes], colour: str, fact_check: bool
    ) -> None:
        self.manuscript, self.pictures, self.colour, self.fact_check = (
            manuscript,
            pictures,
            colour,
            fact_check,
        )
        self.package, self.owner, self.serials = Package(), owner_of(manuscript.rating.pk), count(1)
        self.footnotes: list[SafeString] = []
        # Each numbered list's id, depth and first number.
        self.lists: list[tuple[int, int, int]] = []

    def marked(
        self, kind: Kind, content: str, what: object = "", shown: str = "", note: str = ""
    ) -> SafeString:
        """`shown` is a digest."""
        serial = next(self.serials)
        name = Marker(kind, self.owner, digest(what), shown, digest(note)).name(serial)
        return xml(
            '<w:bookmarkStart w:id="{0}" w:name="{1}"/>{2}<w:bookmarkEnd w:id="{0}"/>', serial, name, content
        )

    def title(self, style: str, words: str) -> SafeString:
        return paragraph(style, self.marked(Kind.TITLE, run(words), shown=digest(words)))

    def chapter(self, chapter: ChapterText) -> Iterator[SafeString]:
        key = chapter["key"]
        written = chapter_digest(self.manuscript.chapter(key)["document"])
        title = self.marked(Kind.CHAPTER, run(str(SUMMARY.get(key) or local(chapter["title"]))), key, written)
        yield paragraph("Heading1", title, _numbered(0, 0) if key in SUMMARY else "")
        for block in children(chapter["document"]):
            if key not in LIST_SECTIONS:
                yield from self._block(block, 0)
            elif not is_empty(block):
                first, *rest = children(block)
                first = first | {"text": TYPED_BULLET.sub("", first["text"])} if "text" in first else first
                yield paragraph("ListBullet", self._inline({"content": [first, *rest]}))

    def _block(self, block: Node, depth: int) -> Iterator[SafeString]:
        kind = block["type"]
        if kind == "exhibit":
            yield from self._exhibit(block)
        elif kind in ("bulletList", "orderedList"):
            style, number = "ListBullet", BULLETS
            if kind == "orderedList":
                style, number = "ListNumber", FIRST_LIST + len(self.lists)
                self.lists.append((number, depth, block["attrs"]["start"]))
            for first, *rest in map(children, children(block)):
                yield paragraph(style, self._inline(first), _numbered(number, depth))
                for inner in rest:
                    yield from self._block(inner, depth + 1)
        elif not is_empty(block):
            style = f"ListContinue{depth}" if depth else "BodyText"
            style = f"Heading{block['attrs']['level'] + 1}" if kind == "heading" else style
            yield paragraph(style, self._inline(block))

    def _inline(self, parent: Node) -> SafeString:
        return joined(map(self._part, children(parent)))

    def _part(self, part: Node) -> SafeString:
        kind, attrs = part["type"], part.get("attrs", {})
        marks = [mark["type"] for mark in part.get("marks", ())]
        if kind == "footnote":
            self.footnotes.append(run(" " + attrs["text"]))
            return xml(
                '<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr>'
                '<w:footnoteReference w:id="{}"/></w:r>',
                len(self.footnotes),
            )
        if kind == "live":
            words = self._live(attrs)
            shown = run(words, marks, "LiveFigure")
            return self.marked(Kind.LIVE, shown, live_part(part), digest(words), withheld_words())
        if kind == "reason":  # Its prompt is the team's own business.
            prompt = _("To be completed") if self.fact_check else attrs["prompt"] or _("Give the reason")
            words = f"[{prompt}]"
            return self.marked(Kind.REASON, run(words, marks, "MarkedPlace"), shown=digest(words))
        shown = run(part.get("text", "\n"), marks)
        return self.marked(Kind.WITHHELD, shown, shown=digest(part["text"])) if "withheld" in part else shown

    def _live(self, attrs: Mapping[str, str]) -> str:
        withheld = self.fact_check and attrs["line"].startswith("grade.")
        return withheld_words() if withheld else self.manuscript.live.text(attrs)

    def _exhibit(self, exhibit: Node) -> Iterator[SafeString]:
        attrs, shown = exhibit["attrs"], children(exhibit)[0]
        if is_numbered(exhibit):
            yield paragraph("Caption", run(attrs["caption"]))
        if live := drawn(exhibit, self.manuscript.live.facts, self._live):
            live = exhibit_without_grades(live, withheld_words()) if self.fact_check else live
            marker = self.marked(Kind.EXHIBIT, "", live_part(exhibit), exhibit_digest(live), live.note)
            yield self._live_exhibit(live, marker, attrs["caption"])
            yield from [paragraph("ExhibitNote", run(live.note))] if live.note else []
        elif shown["type"] == "table":
            yield table_xml(shown, self._inline, self._live)
        elif shown["type"] == "picture":
            yield paragraph("Figure", self._picture(shown["attrs"], attrs["caption"]))
        else:  # A standard exhibit that has no figures yet.
            empty = Table((_("Nothing to show yet"),), ())
            marker = self.marked(Kind.EXHIBIT, "", live_part(exhibit), exhibit_digest(empty))
            yield self._live_exhibit(empty, marker, "")
        # Even when blank: Word joins two tables that nothing parts.
        yield paragraph(
            "ExhibitSource", run(_("Source: %(source)s") % attrs if attrs["source"].strip() else "")
        )

    def _live_exhibit(self, exhibit: Exhibit, marker: SafeString, caption: str) -> SafeString:
        if isinstance(exhibit, Table):
            return table_xml(standard_table(exhibit), self._inline, self._live, marker)
        serial = next(self.serials)
        if isinstance(exhibit, Chart):
            part, workbook = chart_parts(exhibit, self.colour)
            name = f"word/charts/chart{serial}.xml"
            link = self.package.add(name, part, f"{OFFICE}drawingml.chart+xml", f"{LINKS}chart")
            data = f"word/embeddings/chart{serial}.xlsx"
            self.package.add(data, workbook, f"{OFFICE}spreadsheetml.sheet", f"{LINKS}package", of=name)
            kind, content, height = f"{DRAWINGS}chart", xml('<c:chart r:id="{}"/>', link), float(CHART_HEIGHT)
        else:
            kind, (content, height) = GROUP, ownership_shapes(exhibit, self.colour)
        return paragraph(
            "Figure", joined([marker, drawing(serial, (TEXT_WIDTH, height), caption, kind, content)])
        )

    def _picture(self, attrs: Node, caption: str) -> SafeString:
        content, serial = self.pictures[attrs["sha256"]], next(self.serials)
        with Image.open(BytesIO(content), formats=["PNG", "JPEG"]) as image:
            scale = min(TEXT_WIDTH * attrs["width"] / 100 / image.width, TEXT_HEIGHT / image.height)
            size, suffix = (image.width * scale, image.height * scale), str(image.format).lower()
        link = self.package.add(
            f"word/media/image{serial}.{suffix}", content, f"image/{suffix}", f"{LINKS}image"
        )
        picture = xml(
            '<pic:pic><pic:nvPicPr><pic:cNvPr id="{}" name="Picture"/><pic:cNvPicPr/></pic:nvPicPr>'
            '<pic:blipFill><a:blip r:embed="{}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            '<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{}" cy="{}"/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>',
            *(serial, link, *map(emu, size)),
        )
        return drawing(serial, size, caption, f"{DRAWINGS}picture", picture)


def _numbered(number: int, depth: int) -> str:
    return f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{number}"/></w:numPr>'
