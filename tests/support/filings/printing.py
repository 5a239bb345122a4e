"""A small typesetter for invented filings. It writes PDF directly, so a test can place each word."""

import io
import zlib
from itertools import accumulate, pairwise

import pypdfium2
from PIL import Image, ImageDraw

from ratings.statements.reader.results import Source

SIZE, LEADING, TOP, BOTTOM, LEFT = 9, 12, 780, 60, 50
# One of the Chinese fonts that a reader supplies itself. Its Latin glyphs are given half widths.
FONT = (
    b"<</Type/Font/Subtype/Type0/BaseFont/STSong-Light/Encoding/UniGB-UCS2-H/DescendantFonts[<</Type/Font"
    b"/Subtype/CIDFontType0/BaseFont/STSong-Light/CIDSystemInfo<</Registry(Adobe)/Ordering(GB1)"
    b"/Supplement 4>>"
    b"/FontDescriptor<</Type/FontDescriptor/FontName/STSong-Light/Flags 6/FontBBox[0 -120 1000 880]"
    b"/ItalicAngle 0/Ascent 880/Descent -120/CapHeight 700/StemV 90>>/DW 1000/W[1 95 560]>>]>>"
)


def width(text):
    return sum(0.56 if letter.isascii() else 1 for letter in text) * SIZE


def wrapped(text, room):
    """As Word does it: anywhere that the room runs out, and by choice after a minus."""
    if text.startswith("-") and width(text) > room:
        return ["-", *wrapped(text[1:], room)]
    lines = [""]
    for letter in text:
        if width(lines[-1] + letter) > room:
            lines.append("")
        lines[-1] += letter
    return lines


class Printer:
    def __init__(self, running_head=""):
        self.pages, self.running_head = [], running_head
        self.new_page()

    def new_page(self):
        self.pages.append([])
        self.put(self.running_head, 300, 810)
        self.put(str(len(self.pages)), 295, 30)
        self.y = TOP
        return self

    def put(self, text, x, y, size=SIZE, slant="1 0 0 1"):
        if text:
            code = text.encode("utf-16-be").hex()
            self.pages[-1].append(f"BT /F {size} Tf {slant} {x:.2f} {y:.2f} Tm <{code}> Tj ET")

    def lines(self, *texts):
        for line in (line for text in texts for line in wrapped(text, 495)):
            if self.y < BOTTOM + LEADING:
                self.new_page()
            self.y -= LEADING + 4
            self.put(line, LEFT, self.y + 4)
        return self

    def leave(self, lines):
        """Skip down until only so many lines fit on the page."""
        self.y = BOTTOM + lines * (LEADING + 4)
        return self

    def table(self, rows, caption=170, amount=100, rules="grid", repeat_header=False):
        """`rules` is "grid", "across" or "none"."""
        edges = list(accumulate([LEFT, caption, *[amount] * (len(rows[0]) - 1)]))
        for row in rows:
            cells = [
                wrapped(text, right - left - 6)
                for text, (left, right) in zip(row, pairwise(edges), strict=True)
            ]
            height = max(map(len, cells)) * LEADING + 4
            if self.y - height < BOTTOM:
                self.new_page()
                if repeat_header:
                    self.table(rows[:1], caption, amount, rules)
            self._row(cells, edges, height, rules)
        self.y -= 6
        return self

    def _row(self, cells, edges, height, rules):
        top, self.y = self.y, self.y - height
        for column, (lines, (left, right)) in enumerate(zip(cells, pairwise(edges), strict=True)):
            start = top - (height - len(lines) * LEADING) / 2
            for number, line in enumerate(lines, 1):
                self.put(line, right - 3 - width(line) if column else left + 3, start - number * LEADING + 3)
            if rules == "grid":
                self.pages[-1].append(f"0.5 w {left} {self.y} {right - left} {height} re S")
            elif rules == "across":
                self.pages[-1] += [f"{left} {y} {right - left} 0.5 re f" for y in (top, self.y)]

    def pdf(self, name="虚构年报.pdf", sideways=False):
        box, turn = ("842 595", "0 1 -1 0 842 0 cm\n") if sideways else ("595 842", "")
        kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(self.pages)))
        objects = [
            b"<</Type/Catalog/Pages 2 0 R>>",
            f"<</Type/Pages/Count {len(self.pages)}/Kids[{kids}]>>".encode(),
            FONT,
        ]
        for page in self.pages:
            stream = zlib.compress((turn + "\n".join(page)).encode())
            resources = f"/Resources<</Font<</F 3 0 R>>>>/Contents {len(objects) + 2} 0 R"
            objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {box}]{resources}>>".encode())
            objects.append(b"<</Length %d/Filter/FlateDecode>>stream\n%s\nendstream" % (len(stream), stream))
        parts = [b"%PDF-1.7\n", *(b"%d 0 obj\n%s\nendobj\n" % one for one in enumerate(objects, 1))]
        *starts, end = accumulate(map(len, parts))
        index = b"".join(b"%010d 00000 n \n" % start for start in starts)
        trailer = (
            b"xref\n0 %d\n0000000000 65535 f \n%strailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n"
        )
        return Source(name, b"".join(parts) + trailer % (len(parts), index, len(parts), end))


def scanned(source, skew=0.8, turns=0, name="虚构扫描件.pdf"):
    """Each page as a picture, askew and with a red seal over its title."""
    pictures = []
    for page in pypdfium2.PdfDocument(source.content):
        picture = page.render(scale=200 / 72).to_pil().convert("RGB")
        seal = Image.new("RGB", picture.size, "white")
        ImageDraw.Draw(seal).ellipse((170, 120, 500, 450), outline=(235, 60, 60), width=9)
        picture = Image.composite(seal, picture, picture.convert("L").point(lambda grey: 255 * (grey > 200)))
        pictures.append(
            picture.rotate(skew, Image.BICUBIC, fillcolor="white").rotate(90 * turns, expand=True)
        )
    content = io.BytesIO()
    pictures[0].save(content, "PDF", save_all=True, append_images=pictures[1:], resolution=200)
    return Source(name, content.getvalue())
