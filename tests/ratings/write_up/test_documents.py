"""The closed schema, plain text, and the renderer."""

import pytest
from django.utils import translation

from ratings.write_up.chapters.reading import from_plain
from ratings.write_up.documents.nodes import doc, exhibit, heading, node, paragraph, table, table_rows, text
from ratings.write_up.documents.rendering import render_chapters
from ratings.write_up.documents.schema import InvalidDocument, checked

MARKUP = '<img src="//example.invalid/x" onerror="x">'
SHA = "a" * 64


class Shown:
    def text(self, attrs):
        return attrs["line"]

    def standard(self, name):
        return name

    def chart(self, rows, kind):
        return f"{kind}: {rows[0][0]}"


def cell(words="", kind="tableCell", **spans):
    return node(kind, paragraph(words), **spans)


def grid(*rows):
    return doc(exhibit(node("table", *(node("tableRow", *row) for row in rows))))


def nested(levels):
    inner = []
    for _ in range(levels):
        inner = [node("bulletList", node("listItem", paragraph("x"), *inner))]
    return doc(*inner)


def rendered(*documents, key="financial"):
    chapters = [{"key": key, "title": {"zh": "题", "en": "T"}, "document": checked(d)} for d in documents]
    return [chapter.html for chapter in render_chapters(chapters, Shown(), lambda sha: f"/p/{sha}")]


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (None, "NoneType"),
        (node("doc"), "doc.content"),
        (doc(node("iframe")), "iframe"),
        (doc(text("loose")), "text"),
        (doc(paragraph(text("x", "link"))), "link"),
        (doc(node("paragraph", style="color: red")), "paragraph.style"),
        (doc(paragraph({"type": "text", "text": 5})), "text.text"),
        (doc(heading("x", level=True)), "heading.level"),
        (doc(heading("x", level=4)), "heading.level"),
        (doc(exhibit(node("picture", sha256="https://example.invalid/a.png"))), "picture.sha256"),
        (doc(table([["bare"]])), "table"),
        (doc(exhibit(table([["x"]]), caption="题" * 301)), "at most 300 characters"),
        (doc(paragraph("字" * 200_001)), "200,000 characters"),
        (doc(*[paragraph()] * 40_000), "too many paragraphs"),
        (nested(7), "six levels"),
        (grid([cell(), cell()], [cell()]), "rows differ"),
        (grid([cell(rowspan=3)], []), "rows differ"),
        (grid([cell(), cell(rowspan=2)], [cell(colspan=2)]), "overlap"),
        (grid([cell()] * 41), "40 columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_lies_outside_the_schema_is_refused_by_name(document, cause):
    with pytest.raises(InvalidDocument, match=cause):
        checked(document)


def test_a_document_has_one_canonical_form():
    given = doc(
        paragraph(text("甲", "italic", "bold"), text("乙", "bold", "italic"), text("")), node("heading")
    )
    assert checked(given) == doc(paragraph(text("甲乙", "bold", "italic")), heading())
    assert checked(nested(6)) == nested(6)
    with pytest.raises(InvalidDocument, match="heading"):
        checked(given, summary=True)


def test_plain_text_keeps_every_line_and_gets_no_heading():
    plain = "债券期限：3年\n一、经营\n\n正文。\n项目\t2024\t2025\n收入\t1.5\n1.\t列表"
    *summary, analysis = from_plain({"analysis": plain, "strengths": "• 甲\t乙\n丙\t丁"})
    assert analysis["document"] == doc(
        *map(paragraph, ["债券期限：3年", "一、经营", "正文。"]),
        exhibit(table([["项目", "2024", "2025"], ["收入", "1.5"]])),
        paragraph("1.\t列表"),
    )
    assert summary[2]["document"] == doc(paragraph("• 甲\t乙"), paragraph("丙\t丁"))
    assert rendered(summary[2]["document"], key="strengths") == [
        '<ul class="points"><li>甲\t乙</li><li>丙\t丁</li></ul>'
    ]


def test_exhibits_are_numbered_through_the_chapters():
    first = doc(exhibit(table([["a"]]), "股东", "公司提供"), exhibit(table([["no caption"]])))
    with translation.override("zh-hans"):
        one, two = rendered(first, doc(exhibit(node("picture", sha256=SHA, width=50), "厂区")))
    assert one.count("<figcaption>") == 1
    assert "图表 1</span> 股东" in one
    assert "资料来源：公司提供" in one
    assert f'图表 2</span> 厂区</figcaption><img class="picture width-50" src="/p/{SHA}" alt="厂区">' in two


def test_merged_cells_keep_their_places():
    head = [cell("项目", "tableHeader", rowspan=2), cell("2025", "tableHeader", colspan=2)]
    under = [cell("金额", "tableHeader"), cell("占比", "tableHeader")]
    document = checked(grid(head, under, [cell("存货"), cell("1,200.5"), cell("12%")]))
    assert table_rows(document["content"][0]["content"][0])[:2] == [
        ["项目", "2025", "2025"],
        ["项目", "金额", "占比"],
    ]
    assert (
        '<thead><tr><th rowspan="2">项目</th><th colspan="2">2025</th></tr>'
        '<tr><th class="num">金额</th><th class="num">占比</th></tr></thead>'
        '<tbody><tr><td>存货</td><td class="num">1,200.5</td><td class="num">12%</td></tr></tbody>'
    ) in rendered(document)[0]


def test_markup_is_text_in_every_place_that_holds_words():
    inline = [MARKUP, node("footnote", text=MARKUP), node("reason", prompt=MARKUP), node("live", line=MARKUP)]
    (html,) = rendered(
        doc(
            heading(MARKUP),
            paragraph(*inline),
            exhibit(table([[MARKUP]]), MARKUP, MARKUP),
            exhibit(table([[MARKUP]]), chart="pie"),
            exhibit(node("standard", name=MARKUP)),
            exhibit(node("picture", sha256=SHA), MARKUP),
        )
    )
    assert html.count("&lt;img src=&quot;//example.invalid") == 12
    assert html.count("<img") == 1
