"""The editor in Chromium, under the real security policy."""

import json

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from committee.reviews.actions import send_back
from ratings.write_up.chapters.freezing import text_gaps
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, exhibit, node, paragraph, table, table_rows, walk
from tests.support.cast import started_rating
from tests.support.chapters import document_of, editor_of, lines, picture_bytes, text_saved, words_of
from tests.support.reports import issued_rating
from tests.support.worksheets import fill, filled_rating, submit

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]
PASTE = """(editor, data) => {
  const clipboardData = new DataTransfer();
  for (const [type, content] of Object.entries(data)) clipboardData.setData(type, content);
  editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
# The editor hears of a moved caret a moment after the browser moves it.
CARET_AFTER = """async ({ editor }, text) => {
  for (let tries = 0; tries < 500; tries++) {
    if (editor.state.selection.$from.nodeBefore?.text === text) return true;
    await new Promise((resume) => setTimeout(resume, 20));
  }
}"""


@pytest.fixture
def open_chapter(cast, page_of):
    def open_(rating, key, user=None, **options):
        page = page_of(user or cast.lead, width=1366, height=768, **options)
        page.goto(reverse("write_up:chapter", args=[rating.pk, key]))
        editor_of(page, key).click()
        page.keyboard.press("Control+End")
        return page

    return open_


def compose(page, pinyin, chosen, meanwhile=lambda: None):
    """As an input method does it: the letters stand in the text until a candidate replaces them."""
    session = page.context.new_cdp_session(page)
    for length in range(1, len(pinyin) + 1):
        ends = {"selectionStart": length, "selectionEnd": length}
        session.send("Input.imeSetComposition", {"text": pinyin[:length], **ends})
    meanwhile()
    session.send("Input.insertText", {"text": chosen})


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def catch_up(page):
    with page.expect_response("**/state/*"):
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def test_an_analyst_writes_a_chapter_with_every_tool(cast, open_chapter):
    rating = filled_rating(cast)
    page = open_chapter(rating, "issuer", locale="zh-CN")
    page.locator("#block-style").select_option("1")
    compose(page, "guquan", "股权结构")
    page.keyboard.press("Enter")
    press(page, "加粗")
    compose(page, "wending", "股权稳定。")
    press(page, "加粗")
    page.keyboard.type("*ST 1. ")
    press(page, "脚注")
    compose(page, "zhu", "虚构的脚注")
    press(page, "保存")
    expect(editor_of(page, "issuer")).to_be_focused()
    page.keyboard.press("Enter")
    press(page, "编号")
    compose(page, "yi", "第一点")
    press(page, "表格")
    compose(page, "gudong", "股东情况")
    page.get_by_label("资料来源").fill("公司提供")
    heads = page.locator(".own-table th")
    heads.first.click()
    compose(page, "mingcheng", "名称")
    heads.nth(1).click()
    heads.nth(2).click(modifiers=["Shift"])
    press(page, "合并单元格")
    page.locator(".own-table td").first.click()
    editor_of(page, "issuer").evaluate(
        PASTE, {"text/html": "<table><tr><td>甲</td><td>60%</td></tr></table>"}
    )
    file = {"name": "厂区.png", "mimeType": "image/png", "buffer": picture_bytes()}
    page.locator("#picture-file").set_input_files(file)
    expect(page.locator("[name=caption]").nth(1)).to_be_focused()
    compose(page, "changqu", "厂区")
    page.locator("[name=width]:visible").select_option("50")
    text_saved(page)

    document = document_of(rating, "issuer")
    title, first, points, shareholders, picture, _last = document["content"]
    assert (title["type"], title["content"][0]["text"]) == ("heading", "股权结构")
    assert first["content"] == [
        {"type": "text", "marks": [{"type": "bold"}], "text": "股权稳定。"},
        {"type": "text", "text": "*ST 1. "},
        {"type": "footnote", "attrs": {"text": "虚构的脚注"}},
    ]
    assert points["type"] == "orderedList"
    assert shareholders["attrs"] == {"caption": "股东情况", "source": "公司提供", "chart": ""}
    assert [cell["attrs"]["colspan"] for cell in walk(shareholders, "tableHeader")] == [1, 2, 1]
    assert table_rows(shareholders["content"][0])[:2] == [["名称", "", "", ""], ["甲", "60%", "", ""]]
    assert (picture["attrs"]["caption"], picture["content"][0]["attrs"]["width"]) == ("厂区", 50)

    page.locator("[name=caption]").nth(1).fill("厂区图")
    page.get_by_role("link", name="按报告版式阅读").click()
    expect(page.locator("figcaption")).to_have_text(["图表 1 股东情况", "图表 2 厂区图"])
    page.wait_for_function("() => document.querySelector('.picture').naturalWidth === 240")


def test_two_people_write_in_a_long_chapter_and_composition_is_never_disturbed(cast, open_chapter):
    rating = filled_rating(cast)
    long = [f"第{n}段。" + "虚构公司的经营情况保持稳定，收入有所增长。" * 10 for n in range(50)]
    assert len("".join(long)) > 10_000
    write_chapter(cast.lead, rating, "operations", lines(*long))
    first, second = open_chapter(rating, "operations"), open_chapter(rating, "operations", cast.second)
    second.keyboard.press("Control+Home")

    def the_other_saves():
        compose(second, "yi", "乙写的开头。")
        text_saved(second)
        catch_up(first)
        first.wait_for_timeout(1200)
        assert "jiewei" not in words_of(rating, "operations")

    compose(first, "jiewei", "甲写的结尾。", the_other_saves)
    expect(editor_of(first, "operations")).to_contain_text("乙写的开头。")
    expect(first.locator("#news")).to_contain_text("Invented second is writing here too")
    compose(first, "you", "又一句。")
    text_saved(first)
    assert words_of(rating, "operations") == "乙写的开头。" + "\n".join(long) + "甲写的结尾。又一句。"

    catch_up(second)
    expect(editor_of(second, "operations")).to_contain_text("又一句。")
    second.keyboard.press("Control+z")
    text_saved(second)
    assert words_of(rating, "operations") == "\n".join(long) + "甲写的结尾。又一句。"

    # An answer that is lost doubles nothing.
    first.route("**/save/", lambda route: (route.fetch(), route.abort()), times=1)
    first.keyboard.type("A")
    expect(first.locator("#trouble")).to_contain_text("still on this page")
    first.keyboard.type("B")
    text_saved(first)
    assert words_of(rating, "operations") == "\n".join(long) + "甲写的结尾。又一句。AB"


def test_pasted_content_is_inert_and_what_is_left_out_is_named(cast, open_chapter, live_server):
    rating = filled_rating(cast)
    page, fetched = open_chapter(rating, "industry"), []
    page.on("request", lambda request: fetched.append(request.url))
    outside = f"{live_server.url}/outside"
    html = f"""<style>p {{ color: red }}</style><script>document.title = "ran"</script>
        <h2>行业</h2><p style="color: red" onclick="x()">见<a href="{outside}">网页</a><del>删去的</del>
        <span style="font-weight: 700">要点</span>&lt;b&gt;<img src="{outside}.png" onerror="x()"></p>
        <iframe src="{outside}"></iframe>
        <table><caption>表题</caption><tr><td rowspan="2"><h3>甲</h3><ul><li>乙</li></ul></td>
        <td><table><tr><td>丙</td><td>丁</td></tr></table></td></tr><tr><td>戊</td><td>己</td></tr></table>"""
    editor_of(page, "industry").evaluate(PASTE, {"text/html": html, "text/plain": "x"})
    for words in ("Hidden or deleted text", "Links were pasted", "Their places are marked"):
        expect(page.locator("#news")).to_contain_text(words)
    text_saved(page)
    document = document_of(rating, "industry")
    assert "见网页 要点<b>" in words_of(rating, "industry")
    assert "表题" in words_of(rating, "industry")
    assert table_rows(next(walk(document, "table"))) == [["甲 乙", "丙 | 丁", ""], ["甲 乙", "戊", "己"]]
    assert len(list(walk(document, "reason"))) == 2
    assert "outside" not in json.dumps(document) + "".join(fetched)
    assert page.title() != "ran"

    expect(page.locator("#findings")).to_contain_text("without a caption")

    # The editor's own copy comes back whole.
    page.keyboard.press("Control+a")
    page.keyboard.press("Control+c")
    page.goto(reverse("write_up:chapter", args=[rating.pk, "support"]))
    editor_of(page, "support").click()
    page.keyboard.press("Control+v")
    expect(page.locator(".own-table")).to_be_visible()
    text_saved(page)
    assert document_of(rating, "support") == document

    # Opening a chapter changes nothing, even one that ends in an exhibit. Too large a paste can be undone.
    ends_in_table = doc(exhibit(table([["甲"]])))
    write_chapter(cast.lead, rating, "bonds", ends_in_table)
    page = open_chapter(rating, "bonds")
    catch_up(page)
    text_saved(page)
    assert document_of(rating, "bonds") == ends_in_table
    editor_of(page, "bonds").evaluate(PASTE, {"text/plain": "x" * 200_001})
    expect(page.locator("#trouble")).to_contain_text("at most 200,000 characters")
    page.keyboard.press("Control+z")
    text_saved(page)

    # A list pasted into a cell does not split the table. Deleting the table takes its exhibit along.
    page.locator(".own-table th").click()
    page.keyboard.press("End")
    assert editor_of(page, "bonds").evaluate(CARET_AFTER, "甲")
    editor_of(page, "bonds").evaluate(PASTE, {"text/html": "<h1>乙</h1><ul><li>丙</li></ul>"})
    text_saved(page)
    assert [table_rows(one) for one in walk(document_of(rating, "bonds"), "table")] == [[["甲乙 丙"]]]
    editor_of(page, "bonds").locator("> p").click()
    page.keyboard.type("x")
    for key in ("Home", "Backspace", "Backspace"):
        page.keyboard.press(key, delay=100)
    text_saved(page)
    assert document_of(rating, "bonds") == lines("x")


def test_a_surveillance_is_confirmed_reviewed_and_restored(cast, open_chapter, page_of):
    rating = started_rating(cast, issuer=issued_rating(cast).issuer)
    team = open_chapter(rating, "strengths", locale="zh-CN")
    marked = editor_of(team, "strengths").locator(".carried")
    expect(marked).to_have_count(2)
    compose(team, "xin", "，今年更新")
    expect(marked).to_have_text(["虚构的优势一"])
    editor_of(team, "strengths").get_by_role("button", name="确认").click()
    expect(marked).to_have_count(0)
    press(team, "确认本页全部")
    expect(team.locator(".carried")).to_have_count(0)
    assert [gap.key for gap in text_gaps(rating)] == ["analysis"]
    fill(cast, rating)
    revision = submit(cast, rating)
    editor_of(team, "outlook").click()
    team.keyboard.type("late")
    expect(team.locator("#trouble")).to_contain_text("正文已锁定")
    expect(editor_of(team, "outlook")).to_contain_text("late")

    reviewer = page_of(cast.reviewers[1], width=1366, height=768)
    reviewer.goto(reverse("write_up:edit", args=[rating.pk]))
    reviewer.locator("#printed").get_by_text("今年更新").click()
    expect(reviewer.locator("#comment-form blockquote")).to_have_text("虚构的优势二，今年更新")
    reviewer.get_by_label("What you want to say").fill("依据是什么？")
    press(reviewer, "Add the comment")
    press(reviewer, "Show in the text")
    reviewer.get_by_label("Comment on").select_option("judgments.brand")
    reviewer.get_by_label("What you want to say").fill("偏高。")
    press(reviewer, "Add the comment")
    expect(reviewer.locator(".thread")).to_have_count(2)
    reviewer.locator("#text-changes summary").click()

    send_back(cast.second, revision, "虚构")
    team.reload()
    team.get_by_label("回复").fill("已删去。")
    press(team, "标记为已解决")
    expect(team.locator(".thread .tag-good")).to_be_visible()
    team.locator("#strengths").get_by_role("link", name="历史版本").click()
    team.get_by_role("link", name="首次修改前").click()
    press(team, "恢复此版本")
    expect(editor_of(team, "strengths").locator(".carried")).to_have_text(["虚构的优势二"])

    team.get_by_role("link", name="调整章节").click()
    press(team, "添加章节")
    team.keyboard.type("专题")
    team.get_by_role("button", name="上移").last.click()
    press(team, "保存")
    expect(team.locator("#contents a").nth(-2)).to_contain_text("专题")


def test_a_quoted_passage_leaves_out_the_number_of_its_footnote(cast, page_of):
    rating = filled_rating(cast)
    write_chapter(
        cast.lead, rating, "issuer", doc(paragraph("员工426", node("footnote", text="虚构"), "人。"))
    )
    page = page_of(cast.second)
    page.goto(reverse("write_up:read", args=[rating.pk]))
    page.locator("#text-issuer > p").click()
    expect(page.locator("#comment-form blockquote")).to_have_text("员工426人。")
    page.get_by_label("What you want to say").fill("请核实。")
    press(page, "Add the comment")
    press(page, "Show in the text")
