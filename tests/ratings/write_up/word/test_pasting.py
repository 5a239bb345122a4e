"""Pasting from Word and WPS, and the pages for Word in Chromium."""

import os
from base64 import b64encode
from io import BytesIO
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import children, doc, exhibit, plain_text, table, table_rows, walk
from tests.support.chapters import document_of, editor_of, lines, picture_bytes, text_saved, words_of
from tests.support.word import docx, p, r, written_rating
from tests.support.worksheets import filled_rating

HTML = Path(__file__).with_name("clipboard.html").read_text("utf-8")
PICTURE = r"{\*\shppict{\pict{\*\picprop{\sp{\sn a}{\sv 1}}}\picw9\pngblip\bliptag-1{\*\blipuid 0a}%s}}"
RTF = r"{\rtf1 \{" + PICTURE % picture_bytes().hex() + r"{\nonshppict{\pict\wmetafile8 0100}}}"
PASTE = """(editor, data) => {
  const clipboardData = new DataTransfer();
  for (const [type, content] of Object.entries(data)) clipboardData.setData(type, content);
  editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


@pytest.fixture
def paste(cast, client_of):
    def paste_(html, rtf="", key="financial"):
        sent = {"html": BytesIO(html.encode()), "rtf": BytesIO(rtf.encode()), "key": key}
        answer = client_of(cast.lead).post(reverse("write_up:word_paste", args=[rating.pk]), sent).json()
        return doc(*answer["blocks"]), " ".join(
            f"{notice['message']} {notice['near']}" for notice in answer["notices"]
        )

    rating = filled_rating(cast)
    return paste_


def test_a_paste_is_read_as_a_file_is(paste):
    pasted, named = paste(HTML, RTF)
    kinds = [block["type"] for block in children(pasted)]
    assert kinds == ["heading", "paragraph", "orderedList", "paragraph", "exhibit", "exhibit", "paragraph"]
    assert plain_text(pasted) == (
        "（一）资产\n资产增长。总额为125亿元，见官网。\n存货\n原料\n应收账款\n（二）债务\n"
        "项目\t余额\n上年\t本年\n短期\t\t3.20\n\n<b>结束</b>"
    )
    assert [note["attrs"]["text"] for note in walk(pasted, "footnote")] == ["经审计。"]
    assert [len(list(walk(pasted, kind))) for kind in ("bulletList", "picture")] == [1, 1]
    for words in (
        "deletion, left out: “120”",
        "“125”",
        "“内部底稿”",
        "“官网”",
        "Comment, left out: “请核实” 资产增长",
    ):
        assert words in named


def test_pictures_that_cannot_be_paired_are_marked_and_inline_ones_come(paste):
    inline = f'<img src="data:image/png;base64,{b64encode(picture_bytes()).decode()}">'
    pasted, named = paste(HTML.replace("<!--EndFragment-->", inline), RTF)
    assert [len(list(walk(pasted, kind))) for kind in ("picture", "reason")] == [1, 1]
    assert "did not come with the text" in named


def test_the_summary_takes_paragraphs(paste):
    pasted, named = paste(HTML, RTF, key="opinion")
    assert {block["type"] for block in children(pasted)} == {"paragraph"}
    assert "1. 存货" in plain_text(pasted)
    assert "短期 |  | 3.20" in plain_text(pasted)
    assert "belongs in a chapter" in named


def look(page, name):
    results = Axe().run(page)
    assert results.violations_count == 0, results.generate_report()
    if os.environ.get("SHOTS"):
        page.screenshot(path=f"/tmp/word_{name}.png")


@pytest.mark.django_db(transaction=True)
def test_an_analyst_pastes_exports_and_imports(cast, page_of):
    rating = written_rating(cast)
    write_chapter(cast.lead, rating, "support", lines("担保方级别为AAA。"))
    write_chapter(cast.lead, rating, "bonds", doc(exhibit(table([["甲", "乙"], ["丙", "丁"]]))))
    page, asked = page_of(cast.lead, locale="zh-CN", width=1366, height=768), []
    page.on("request", lambda request: asked.append(request.url))

    def paste_in(key, html, where=None):
        page.goto(reverse("write_up:chapter", args=[rating.pk, key]))
        (editor_of(page, key).get_by_text(where) if where else editor_of(page, key)).click()
        page.keyboard.press("End")
        editor_of(page, key).evaluate(PASTE, {"text/html": html, "text/rtf": RTF, "text/plain": "文字"})

    paste_in("operations", HTML)
    expect(page.locator("#word-paste")).to_contain_text("120")
    look(page, "paste")
    page.get_by_role("button", name="粘贴", exact=True).click()
    expect(editor_of(page, "operations").locator("img.picture")).to_be_visible()
    text_saved(page)
    assert [plain_text(h) for h in walk(document_of(rating, "operations"), "heading")] == [
        "（一）资产",
        "（二）债务",
    ]

    paste_in("support", "<p class=MsoNormal>另有抵押。</p>", "担保方")
    expect(editor_of(page, "support")).to_contain_text("抵押")
    text_saved(page)
    assert words_of(rating, "support") == "担保方级别为AAA。另有抵押。"
    paste_in("bonds", "<table class=MsoTableGrid><tr><td>1</td><td>2</td></tr></table>", "丙")
    expect(editor_of(page, "bonds")).not_to_contain_text("丁")
    text_saved(page)
    assert table_rows(next(walk(document_of(rating, "bonds"), "table"))) == [["甲", "乙"], ["1", "2"]]
    assert not [address for address in asked if "outside.invalid" in address or address.startswith("file:")]

    page.get_by_role("link", name="导出为 Word").click()
    expect(page.locator("mark")).to_have_text("AAA")
    look(page, "export")
    with page.expect_download() as download:
        page.get_by_role("button", name="下载工作稿").click()
    assert download.value.suggested_filename.endswith("工作稿）.docx")

    def choose(name, content):
        page.locator("#word-file").set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": content}
        )

    page.goto(reverse("write_up:word_import", args=[rating.pk]))
    choose("旧.doc", b"\xd0\xcf\x11\xe0")
    expect(page.locator("#word-preview")).to_contain_text("另存为 .docx")
    choose("工作稿.docx", download.value.path().read_bytes())
    expect(page.locator("#word-preview")).to_contain_text("均可导入")
    choose(
        "虚构.docx",
        docx(p("一、外部支持"), p("股东注资", r("底稿", "<w:vanish/>"), "。"), p("二、其他"), p("无。")),
    )
    expect(page.locator(".word-part")).to_have_count(2)
    look(page, "preview")
    page.locator("#level-2").select_option("1")
    expect(page.locator(".word-part")).to_have_count(1)
    page.get_by_role("button", name="按预览导入").click()
    expect(editor_of(page, "support").locator("h3")).to_have_text("二、其他")
    assert words_of(rating, "support") == "担保方级别为AAA。另有抵押。\n股东注资。\n二、其他\n无。"
