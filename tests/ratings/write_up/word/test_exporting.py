"""The export, as other programs read it, and as it comes back."""

import re
from io import BytesIO

import docx
import openpyxl
import pytest
from django.urls import reverse
from pypdf import PdfReader

from ratings.comments.actions import comment_on
from ratings.exhibits.shapes import Row, Table
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import (
    doc,
    exhibit,
    node,
    paragraph,
    plain_text,
    table,
    table_rows,
    text,
    walk,
)
from ratings.write_up.word.exporting.document import word_file
from ratings.write_up.word.exporting.fact_check import exhibit_without_grades, grades_in, without_grades
from tests.support.chapters import document_of, lines, words_of
from tests.support.word import (
    bring_in,
    manuscript_of,
    plan_of,
    through_libreoffice,
    unzipped,
    written_rating,
    zipped,
)
from tests.support.worksheets import example_case, fill, filled_rating


def exported(rating, **options):
    return word_file(manuscript_of(rating), **options)[1]


def edited(content, change, part="word/document.xml"):
    files = unzipped(content)
    name = next(name for name in files if re.fullmatch(part, name))
    changed = change(files[name].decode())
    assert changed != files[name].decode()
    return zipped(files | {name: changed})


def figure_of(rating):
    return manuscript_of(rating).live.text(next(walk(document_of(rating, "financial"), "live"))["attrs"])


def count(rating, kind):
    return len(list(walk(document_of(rating, "financial"), kind)))


def corrected(rating):
    case = example_case()
    case["statements"][str(manuscript_of(rating).live.facts.years[-1])]["total_assets"] = "987.65"
    return case


def test_it_has_real_styles_footnotes_merged_cells_and_charts(cast):
    content = exported(written_rating(cast))
    opened, files = docx.Document(BytesIO(content)), unzipped(content)
    styles = {each.text: each.style.name for each in opened.paragraphs}
    wanted = {
        "受评主体概况": "Heading 1",
        "（一）股权结构": "Heading 2",
        "第三点": "List Number",
        "厂区": "Caption",
    }
    assert {words: styles[words] for words in wanted} == wanted
    rows = [[cell.text for cell in row.cells] for row in opened.tables[0].rows]
    assert rows[:2] == [["板块", "收入", "收入"], ["板块", "上年", "本年"]]
    assert "虚构的脚注" in files["word/footnotes.xml"].decode()
    workbooks = [part for name, part in files.items() if name.endswith(".xlsx")]
    assert len(workbooks) == 4
    assert ("包装纸", 30) in openpyxl.load_workbook(BytesIO(workbooks[0])).active.values


def test_it_reads_back_as_it_was(cast):
    rating = written_rating(cast)
    before = manuscript_of(rating).chapters
    assert bring_in(cast, rating, exported(rating)) == []
    assert manuscript_of(rating).chapters == before
    assert rating.pictures.count() == 1


@pytest.mark.long
def test_libreoffice_prints_it_and_what_it_saves_reads_back_live(cast, tmp_path):
    rating = written_rating(cast)
    before, content = manuscript_of(rating).chapters, exported(rating)
    pages = PdfReader(BytesIO(through_libreoffice(content, tmp_path, "pdf"))).pages
    printed = "".join("".join(page.extract_text() for page in pages).split())
    for words in (
        "二、受评主体概况",
        "图表2厂区",
        "虚构的脚注",
        "包装纸",
        "虚构基金&合伙",
        figure_of(rating),
    ):
        assert words in printed
    assert printed.count("包装纸") == 3  # Once in each chart: no label repeats it.
    assert bring_in(cast, rating, through_libreoffice(content, tmp_path)) == []
    assert manuscript_of(rating).chapters == before


@pytest.mark.parametrize("way", ["inside", "without the bookmark", "before"])
def test_an_overtyped_figure_stays_as_typed_and_is_named(cast, way):
    rating = written_rating(cast)
    figure = figure_of(rating)

    def overtype(xml):
        if way == "before":
            return xml.replace("资产总额为<", "资产总额为-<")
        xml = xml.replace(f">{figure}<", f">-{figure}<")
        return (
            xml if way == "inside" else re.sub("(资产总额为</w:t></w:r>)<w:bookmarkStart[^>]*>", r"\1", xml)
        )

    [notice] = bring_in(cast, rating, edited(exported(rating), overtype))
    assert "was changed in Word" in notice
    assert figure in notice
    assert (words_of(rating, "financial").split("，")[0], count(rating, "live")) == (
        f"资产总额为-{figure}",
        1,
    )


def test_a_changed_table_or_chart_stays_as_changed(cast):
    rating = written_rating(cast)
    content = edited(exported(rating), lambda xml: xml.replace(">资产负债率", ">调整后负债率"))
    content = edited(content, lambda xml: xml.replace("<c:v>30<", "<c:v>31<"), r"word/charts/chart\d+\.xml")
    named = bring_in(cast, rating, content)
    assert sum("live exhibit was changed" in message for message in named) == 2
    assert "调整后负债率" in words_of(rating, "financial")
    assert count(rating, "standard") == 1
    assert any(["包装纸", "31"] in table_rows(each) for each in walk(document_of(rating, "issuer"), "table"))


def test_figures_follow_their_own_rating_but_never_change_silently_in_another(cast):
    rating = written_rating(cast)
    content, figure, case = exported(rating), figure_of(rating), corrected(rating)
    fill(cast, rating, case)
    assert any(f"{figure} → {figure_of(rating)}" in message for message in bring_in(cast, rating, content))
    assert (count(rating, "live"), count(rating, "standard")) == (2, 2)

    same, other = filled_rating(cast), filled_rating(cast, case=case)
    assert bring_in(cast, same, content) == []
    assert (count(same, "live"), count(same, "standard")) == (2, 2)
    assert any(f"“{figure}” was a live figure" in message for message in bring_in(cast, other, content))
    assert figure in words_of(other, "financial")
    assert (count(other, "live"), count(other, "standard")) == (0, 0)


def test_a_chapter_changed_since_the_export_is_not_replaced_unasked(cast):
    rating = written_rating(cast)
    content = exported(rating)
    write_chapter(cast.second, rating, "conclusion", lines("同事改写。"))
    parts = {part.to: (part.replaces, part.changed_since_export) for part in plan_of(rating, content).parts}
    assert (parts["financial"], parts["conclusion"]) == ((True, False), (False, True))


def test_the_fact_check_copy_holds_no_grade_and_nothing_internal(cast, client_of):
    rating = written_rating(cast)
    typed = doc(
        paragraph(
            "公司级别为B",
            text("BB", "bold"),
            text("+", "superscript"),
            node("footnote", text="上次为ＢＢＢ－"),
        ),
        paragraph("担保方级别为CCC。"),
        exhibit(table([["主体", "级别"], ["公司", "BBB+"]]), "维持BBB+的依据", "评级展望为负面"),
    )
    write_chapter(cast.lead, rating, "support", typed)
    write_chapter(cast.lead, rating, "upgrade", lines("上调的条件"))
    comment_on(cast.second, rating, "financial", "内部批注")
    client, address = client_of(cast.lead), reverse("write_up:word_export", args=[rating.pk])
    [guarantor] = [grade.key for grade in client.get(address).context["typed"] if grade.words == "CCC"]
    content = client.post(address, {"copy": "fact_check", "kept": guarantor}).getvalue()

    files = unzipped(content)
    everything = "".join(part.decode() for name, part in files.items() if name.endswith((".xml", ".rels")))
    words = re.sub("<[^>]*>", "", files["word/document.xml"].decode() + files["word/footnotes.xml"].decode())
    assert [words[start:end] for start, end in grades_in(words)] == ["CCC"]
    assert "评定主体信用等级为[略]，展望为[略]。" in words
    assert "[待补充]" in words
    assert "公司级别为[略]担保方" in words
    for secret in (
        "BBB",
        "ＢＢＢ",
        "负面",
        "上调的条件",
        "内部批注",
        "内部提示",
        "grade.",
        str(cast.lead),
        "creator",
    ):
        assert secret not in everything

    conclusion = document_of(rating, "conclusion")
    assert sum("withheld here" in message for message in bring_in(cast, rating, content)) == 2
    assert document_of(rating, "conclusion") == conclusion


def test_a_choice_made_on_an_older_wording_keeps_no_grade():
    def chapter(words):
        return [{"key": "support", "title": {"zh": "支持", "en": "Support"}, "document": lines(words)}]

    [found] = without_grades(chapter("担保方为AAA"), "×")[1]
    [copy], _found = without_grades(chapter("公司为AA，担保方为AAA"), "×", [found.key])
    assert plain_text(copy["document"]) == "公司为×，担保方为×"


def test_the_table_of_peers_loses_its_grades():
    peers = Table(("公司", "级别", "资产"), (Row("甲", ("AA+", "1.00")), Row("乙", ("A", "2.00"))))
    assert [row.cells for row in exhibit_without_grades(peers, "×").rows] == [("×", "1.00"), ("×", "2.00")]


@pytest.mark.parametrize(
    ("words", "grades"),
    [
        ("AA+/稳定，个体信用状况aa-，短融A-1", ["AA+", "稳定", "aa-", "A-1"]),
        ("主体信用等级为A，评级展望由稳定调整为负面", ["A", "稳定调整为负面"]),
        ("We rate it A with a stable outlook.", ["A", "stable"]),
        ("A股上市，A+H股，经营稳定，B公司，ABS和EBITDA", []),
        ("A bank gave a credit line.", []),
    ],
)
def test_typed_grades(words, grades):
    assert [words[start:end] for start, end in grades_in(words)] == grades


def test_whatever_was_typed_stays_text(cast):
    rating = filled_rating(cast)
    words = '</w:t><w:fldSimple w:instr="INCLUDETEXT x"/> {0} https://outside.invalid/ \x0b&'
    charted = table([["", "=1+1"], [words, "1"], ["=HYPERLINK(1)", "2"]])
    document = doc(paragraph(words, node("footnote", text=words)), exhibit(charted, words, words, "columns"))
    write_chapter(cast.lead, rating, "financial", document)
    content = exported(rating)
    assert words.replace("\x0b", "\ufffd") in [
        each.text for each in docx.Document(BytesIO(content)).paragraphs
    ]
    files = unzipped(content)
    assert not any(re.search(b"<w:(fld|instrText|hyperlink)|TargetMode", part) for part in files.values())
    [workbook] = [part for name, part in files.items() if name.endswith(".xlsx")]
    assert not re.search(b"<f>|<hyperlink", unzipped(workbook)["xl/worksheets/sheet1.xml"])
    assert bring_in(cast, rating, content) == []
