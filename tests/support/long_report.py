"""An invented report with everything that chapters can hold, of any length."""

from itertools import cycle, islice

from ratings.write_up.chapters.pictures import add_picture, read_picture
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, exhibit, heading, node, paragraph, table, text
from tests.support.chapters import lines, picture_bytes
from tests.support.long_text import SENTENCES

CHAPTERS = ("issuer", "industry", "operations", "financial", "governance")
SEGMENTS = [
    ["业务", "2022", "2023", "2024"],
    *([f"虚构板块{n}", f"{n}1.50", f"{n}4.25", f"{n}9.00"] for n in range(1, 6)),
]
HOLDERS = [
    ["股东", "持股比例（%）"],
    ["虚构控股有限公司", "61.20"],
    ["虚构产业基金", "23.80"],
    ["其他股东", "15.00"],
]


def write_long_report(cast, rating, paragraphs):
    """Five chapters of so many paragraphs, each with three exhibits."""
    sentences = cycle(SENTENCES)
    for key, count in {
        "opinion": 1,
        "outlook": 1,
        "upgrade": 2,
        "downgrade": 2,
        "strengths": 3,
        "concerns": 3,
    }.items():
        length = 5 if key == "opinion" else 2 if key in ("strengths", "concerns") else 1
        write_chapter(
            cast.lead, rating, key, lines(*("".join(islice(sentences, length)) for _ in range(count)))
        )
    photograph = read_picture("厂区.jpg", picture_bytes("JPEG", colour="slategray", size=(1600, 700)))
    picture = node("picture", sha256=add_picture(cast.lead, rating, photograph), width=75)
    shown = iter(
        [
            (table(HOLDERS), "ownership"),
            (picture, ""),
            *((table(SEGMENTS), chart) for chart in ("", "columns", "", "lines", "", "stacked", "")),
            *((node("standard", name=name), "") for name in ("balance_sheet", "capital_chart", "ratios")),
            *((table(SEGMENTS), chart) for chart in ("", "bars", "")),
        ]
    )
    for key in CHAPTERS:
        blocks = []
        for part in range(3):
            blocks.append(heading(f"（{'一二三'[part]}）虚构的分析主题"))
            lead = text(next(sentences), "bold")
            blocks.append(paragraph(lead, *islice(sentences, 3), node("footnote", text=next(sentences))))
            blocks += [paragraph("".join(islice(sentences, 4))) for _ in range(part + 3, paragraphs, 3)]
            content, chart = next(shown)
            blocks.append(exhibit(content, "虚构的图表", "虚构的资料", chart))
        write_chapter(cast.lead, rating, key, doc(*blocks))
