"""A Word file comes into the chapters, and whatever does not is named."""

import re
from io import BytesIO
from xml.etree.ElementTree import fromstring

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from core.refusals import Refusal
from ratings.write_up.chapters.pictures import pictures_in
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import children, doc, plain_text, table_rows, walk
from ratings.write_up.word.importing.actions import import_word
from ratings.write_up.word.reading.isolation import read_word
from ratings.write_up.word.reading.styles import numeral
from tests.support.chapters import document_of, lines, picture_bytes, words_of
from tests.support.word import (
    bring_in,
    docx,
    drawing,
    image,
    manuscript_of,
    notices,
    p,
    plan_of,
    r,
    tbl,
    tc,
    unzipped,
    zipped,
)
from tests.support.worksheets import filled_rating, submit

FINANCIAL = p("财务分析", style="1", number=(1, 0))


def field(code, result):
    sign = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    return (
        f"{sign('begin')}<w:r><w:instrText>{code}</w:instrText></w:r>{sign('separate')}{result}{sign('end')}"
    )


def test_headings_keep_their_automatic_numbers_and_lists_their_shape(cast):
    rating = filled_rating(cast)
    file = docx(
        FINANCIAL,
        p("资产", style="2", number=(1, 1)),
        p(
            r("资产增长。", "<w:b/>"),
            r("详见下文", '<w:b w:val="0"/>'),
            '<w:r><w:footnoteReference w:id="2"/></w:r>',
        ),
        p("存货", number=(2, 0)),
        p("原料", number=(2, 1)),
        p("应收账款", number=(2, 0)),
        p("债务", style="2", number=(1, 1)),
        p("短期借款", number=(2, 0)),
        p("或有事项", style="1", number=(1, 0)),
        p("担保", style="2", number=(1, 1)),
        footnotes=f'<w:footnote w:id="2">{p(" 经审计。")}</w:footnote>',
    )
    assert bring_in(cast, rating, file) == []
    assets, lead, listed, debt, resumed = children(document_of(rating, "financial"))
    assert [(h["attrs"]["level"], plain_text(h)) for h in (assets, debt)] == [
        (1, "（一）资产"),
        (1, "（二）债务"),
    ]
    assert children(lead) == [
        {"type": "text", "text": "资产增长。", "marks": [{"type": "bold"}]},
        {"type": "text", "text": "详见下文"},
        {"type": "footnote", "attrs": {"text": "经审计。"}},
    ]
    assert [plain_text(item) for item in children(listed)] == ["存货\n原料", "应收账款"]
    assert (len(list(walk(listed, "bulletList"))), resumed["attrs"]) == (1, {"start": 3})
    chapters = manuscript_of(rating).chapters
    added = chapters[[chapter["key"] for chapter in chapters].index("financial") + 1]
    assert (added["title"]["zh"], plain_text(added["document"])) == ("或有事项", "（一）担保")


def test_numerals():
    forms = [
        (10, "chineseCounting"),
        (21, "japaneseCounting"),
        (14, "upperRoman"),
        (3, "decimalEnclosedCircleChinese"),
    ]
    assert [numeral(*form) for form in forms] == ["十", "二十一", "XIV", "③"]


def test_hand_made_headings_are_offered_and_can_be_declined(cast):
    rating = filled_rating(cast)
    texts = [
        "一、财务分析",
        "（一）资产",
        "债券期限：3年",
        "1、存货增加，原因是备货。",
        "3.5亿元已经偿还",
        "（二）债务",
    ]
    file = docx(*map(p, texts), p(r("流动性", "<w:b/>")))
    offered = [(entry.text, entry.level) for _number, entry in plan_of(rating, file).hand_made]
    assert offered == [("一、财务分析", 0), ("（一）资产", 1), ("（二）债务", 1), ("流动性", 2)]
    bring_in(cast, rating, file, **{"level-5": "-1"})
    assert [plain_text(h) for h in walk(document_of(rating, "financial"), "heading")] == [
        "（一）资产",
        "流动性",
    ]
    assert words_of(rating, "financial").split("\n") == [*texts[1:], "流动性"]


def test_styled_and_hand_made_headings_mix_under_a_title(cast):
    file = docx(
        p("虚构公司评级报告", style="1"),
        p("一、经营与竞争", style="2"),
        p("（一）销售", style="3"),
        *map(p, ["（二）采购", "二、财务分析", "（一）资产"]),
    )
    plan = plan_of(filled_rating(cast), file)
    assert [entry.level for _number, entry in plan.hand_made] == [1, 0, 1]
    assert [part.to for part in plan.parts] == ["+new", "operations", "financial"]


def test_tables_and_pictures_come_with_their_captions_as_word_showed_them(cast):
    rating = filled_rating(cast)
    picture = Image.new("RGB", (200, 100), "navy")
    picture.paste("red", (100, 0, 200, 100))
    picture.save(content := BytesIO(), "PNG")
    merged = tbl(
        [tc("项目", '<w:vMerge w:val="restart"/>'), tc("金额", '<w:gridSpan w:val="2"/>')],
        [tc("", "<w:vMerge/>"), "上年", "本年"],
        ['<w:trPr><w:gridBefore w:val="2"/></w:trPr>', "-3.20"],
    )
    side_by_side = tbl(["图 2 左", "图 3 右"], [p(image("image1"))] * 2, ["资料来源：甲", "资料来源：乙"])
    blocks = [
        p("表1：收入"),
        p("单位：亿元"),
        merged,
        p("资料来源：公司提供"),
        p(image("image1", 'r="50000"')),
    ]
    bring_in(
        cast,
        rating,
        docx(FINANCIAL, *blocks, p("图1 厂区"), p("正文。"), side_by_side, image1=content.getvalue()),
    )
    exhibits = list(walk(document_of(rating, "financial"), "exhibit"))
    assert [(e["attrs"]["caption"], e["attrs"]["source"]) for e in exhibits] == [
        ("收入（单位：亿元）", "公司提供"),
        ("厂区", ""),
        ("左", "甲"),
        ("右", "乙"),
    ]
    table, cropped = (children(each)[0] for each in exhibits[:2])
    assert table_rows(table) == [["项目", "金额", "金额"], ["项目", "上年", "本年"], ["", "", "-3.20"]]
    assert len(list(walk(table, "tableHeader"))) == 4
    stored = pictures_in(rating, manuscript_of(rating).chapters)[cropped["attrs"]["sha256"]]
    assert (Image.open(BytesIO(stored)).getcolors(), cropped["attrs"]["width"]) == (
        [(10_000, (0, 0, 128))],
        50,
    )


DELETED = "<w:del><w:r><w:delText>旧数</w:delText></w:r></w:del>"
BOXED = f"<v:textbox><w:txbxContent>{p('框内')}</w:txbxContent></v:textbox>"
BOX = f"<w:r><w:pict><v:shape>{BOXED}</v:shape></w:pict></w:r>"
PARTS = {
    "comments": f'<w:comment w:id="1">{p("请核实")}</w:comment>',
    "image1": b"\x01\x00\x00\x00" + bytes(36) + b" EMF",
    "image2": picture_bytes()[:80],
    "chart1": "<c:chart><c:plotArea><c:scatterChart/></c:plotArea></c:chart>",
}


@pytest.mark.parametrize(
    ("markup", "left", "named", "marked"),
    [
        (DELETED, "", "Tracked deletion, left out: “旧数”", 0),
        (f"<w:moveFrom>{r('旧数')}</w:moveFrom>", "", "Tracked deletion", 0),
        (f"<w:ins>{DELETED}</w:ins>", "", "Tracked deletion", 0),
        (f"<w:ins>{r('新数')}</w:ins>", "新数", "Tracked insertion, accepted: “新数”", 0),
        (r("底稿", "<w:vanish/>"), "", "Hidden text, left out: “底稿”", 0),
        (r("作废", "<w:strike/>"), "", "Struck-out text", 0),
        ('<w:r><w:commentReference w:id="1"/></w:r>', "", "Comment, left out: “请核实”", 0),
        (f'<w:hyperlink r:id="outside">{r("官网")}</w:hyperlink>', "官网", "Link", 0),
        (field("HYPERLINK https://outside.invalid/", r("官网")), "官网", "Link", 0),
        (field("TOC", r("目录 1")), "", "table of contents", 0),
        (
            f"<mc:AlternateContent><mc:Choice>{BOX}</mc:Choice>"
            f"<mc:Fallback>{BOX}</mc:Fallback></mc:AlternateContent>",
            "\n框内",
            "text box",
            0,
        ),
        ("<m:oMath><m:r><m:t>a=b</m:t></m:r></m:oMath>", "", "(a=b)", 1),
        ('<w:r><w:object><o:OLEObject ProgID="Excel.Sheet.12"/></w:object></w:r>', "", "Excel.Sheet.12", 1),
        ('<w:r><w:sym w:font="Webdings" w:char="F061"/></w:r>', "", "symbol font", 1),
        (image("image1"), "", "EMF", 1),
        (image("image2"), "", "damaged", 1),
        (image("outside", way="link"), "", "did not come with the text", 1),
        (drawing('<c:chart r:id="chart1"/>'), "", "Word chart was left out", 1),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_carried_is_named_with_its_place(cast, markup, left, named, marked):
    plan = plan_of(filled_rating(cast), docx(FINANCIAL, p("债务", style="2"), p("借款增加", markup), **PARTS))
    [part] = plan.parts
    assert plain_text(doc(*part.blocks)) == f"债务\n借款增加{left}"
    assert len(list(walk(doc(*part.blocks), "reason"))) == marked
    notice = next(notice for notice in notices(plan) if named in notice.message)
    assert (part.title, notice.under, notice.near[:4]) == ("财务分析", "债务", "借款增加")


def test_deleted_rows_and_paragraph_marks_go_and_a_symbol_minus_stays(cast):
    minus = '<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>'
    rows = tbl(["甲", p(minus, "1")], ["<w:trPr><w:del/></w:trPr>", "乙", "2"], ["丙", ""])
    file = docx(p("前半", properties="<w:rPr><w:del/></w:rPr>"), p("后半。"), rows, header1=p("内部资料"))
    plan = plan_of(filled_rating(cast), file)
    assert plain_text(doc(*plan.parts[0].blocks)) == "前半后半。\n甲\t−1\n丙\t"
    assert [notice.message for notice in notices(plan)] == [
        "Page header or footer, left out: “内部资料”",
        "Tracked deletion, left out: “乙 2”",
    ]


def test_a_native_chart_gives_its_figures(cast):
    def points(tag, form, *values):
        each = "".join(f'<c:pt idx="{n}"><c:v>{v}</c:v></c:pt>' for n, v in enumerate(values) if v)
        cache = f"<c:numCache><c:formatCode>{form}</c:formatCode>{each}</c:numCache>"
        return f"<c:{tag}><c:numRef>{cache}</c:numRef></c:{tag}>"

    series = points("tx", "", "毛利率") + points("cat", "General", 2023, 2024, 2025)
    series += points("val", "0.0%", "0.12300000000000001", None, "-5.0000000000000003E-2")
    chart = f"<c:chart><c:plotArea><c:lineChart><c:ser>{series}</c:ser></c:lineChart></c:plotArea></c:chart>"
    plan = plan_of(filled_rating(cast), docx(p(drawing('<c:chart r:id="chart1"/>')), chart1=chart))
    [table] = walk(doc(*plan.parts[0].blocks), "table")
    assert table_rows(table) == [["", "毛利率"], ["2023", "12.3%"], ["2024", ""], ["2025", "-5%"]]
    assert "Word chart came in as a table" in notices(plan)[0].message


def test_existing_text_is_kept_unless_replaced_and_then_is_a_version(cast):
    rating, file = filled_rating(cast), docx(FINANCIAL, p("导入。"))
    write_chapter(cast.lead, rating, "financial", lines("原有。"))
    bring_in(cast, rating, file)
    assert words_of(rating, "financial") == "原有。\n导入。"

    seen = {"replace-0": plan_of(rating, file).parts[0].replacing}
    stale = plan_of(rating, file, **seen)
    write_chapter(cast.second, rating, "financial", lines("同事刚写的。"))
    for plan in (stale, plan_of(rating, file, **seen)):
        with pytest.raises(Refusal, match="since this preview"):
            import_word(cast.lead, rating, plan, "")
    write_chapter(cast.lead, rating, "financial", lines("自己刚写的。"))
    bring_in(cast, rating, file, **{"replace-0": plan_of(rating, file).parts[0].replacing})
    assert words_of(rating, "financial") == "导入。"
    versions = rating.chapters.get(key="financial").versions.all()
    assert "自己刚写的。" in [plain_text(version.document) for version in versions]


def test_more_parts_than_chapters_join_the_last_and_a_frozen_text_takes_none(cast):
    rating = filled_rating(cast)
    file = docx(*(p(f"专题{n}", style="1") + p(f"正文{n}。") for n in range(32)))
    bring_in(cast, rating, file)
    assert any(plain_text(c["document"]).endswith("专题31\n正文31。") for c in manuscript_of(rating).chapters)
    submit(cast, rating)
    with pytest.raises(Refusal, match="frozen"):
        bring_in(cast, rating, file)


BAD_FILES = {
    "older format": b"\xd0\xcf\x11\xe0" + bytes(600),
    "password": b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    "not a Word document": zipped({"xl/workbook.xml": "<workbook/>"}),
    "damaged or": docx(p("正文"))[:-40],
    "damaged": zipped(
        unzipped(docx()) | {"word/document.xml": '<!DOCTYPE d [<!ENTITY e "x">]><d><body/></d>'}
    ),
    "more memory or time": docx(p("<w:ins>" * 5000 + "</w:ins>" * 5000)),
    "too much text": docx(p("字" * 1_000_001)),
}


@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(cause):
    with pytest.raises(Refusal, match=f"“报告.docx”.*{cause}"):
        read_word("报告.docx", BAD_FILES[cause])


def test_a_zip_bomb_is_refused():
    with pytest.raises(Refusal, match="more memory or time"):
        read_word("报告.docx", zipped(unzipped(docx()) | {"word/document.xml": bytes(41 * 2**20)}))


def test_the_preview_stores_nothing_and_shows_markup_as_text(cast, client_of):
    rating, markup = filled_rating(cast), "&lt;img src=x onerror=alert(1)&gt;"
    file = docx(
        p(markup, style="1"),
        p(r(markup, "<w:b/>")),
        p(r(markup, "<w:vanish/>"), image("image1")),
        image1=picture_bytes(),
    )
    before, address = manuscript_of(rating).chapters, reverse("write_up:word_import", args=[rating.pk])
    # A confirmation counts only for the file that was previewed.
    sent = {"file": SimpleUploadedFile("a.docx", file), "confirm": "", "previewed": "another"}
    page = client_of(cast.lead).post(address, sent).text
    assert markup in page
    assert "<img src=x" not in page
    assert (manuscript_of(rating).chapters, rating.pictures.count()) == (before, 0)


@pytest.mark.parametrize(
    ("name", "tables", "pictures"), [("bulletin", 3, 0), ("pictures", 0, 11), ("tables", 21, 0)]
)
def test_real_files_come_in_whole(cast, shared, name, tables, pictures):
    rating, content = filled_rating(cast), (shared / "word" / f"{name}.docx").read_bytes()
    bring_in(cast, rating, content)
    chapters = manuscript_of(rating).chapters
    whole = doc(*(chapter["document"] for chapter in chapters))
    assert [len(list(walk(whole, kind))) for kind in ("table", "picture")] == [tables, pictures]
    ours = "".join((plain_text(whole) + "".join(chapter["title"]["zh"] for chapter in chapters)).split())
    for paragraph in fromstring(unzipped(content)["word/document.xml"]).iterfind(".//{*}p"):
        theirs = "".join("".join(each.text or "" for each in paragraph.iterfind(".//{*}t")).split())
        assert re.sub("^[一二三四五六七八九十]+、", "", theirs) in ours
