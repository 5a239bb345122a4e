"""What the report says. Only the last tests typeset it."""

import re
from datetime import date
from io import BytesIO

import pytest
from PIL import ImageOps
from pypdf import PdfReader

from accounts.agency.actions import update_agency
from core.files.storage import read_file, write_file
from core.jobs import run_due_jobs
from methodologies.engine import dump_source, headroom, notch, parse_source, shipped_sources
from methodologies.models import MethodologyVersion
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer, save_bond
from ratings.models import Bond, Issuer, Rating
from ratings.write_up.chapters.pictures import add_picture, read_picture
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, exhibit, heading, node, paragraph, table
from reports.committee_paper.composing import committee_paper_html
from reports.document import render_report, report_html
from reports.document.minutes import render_minutes
from reports.drafting.previews import draft_edition
from reports.rendering.messages import SEAL_URL
from tests.support import committee
from tests.support.cast import started_rating
from tests.support.chapters import picture_bytes
from tests.support.long_text import analysis
from tests.support.pdf_readers import pictures
from tests.support.reports import align, approve, issue, issued_rating, stand_in_renderer
from tests.support.worksheets import example_case, filled_rating

MARKUP = '<img src="x.png"><b>{{ 7 }}</b> & "quoted"'


@pytest.mark.parametrize("methodology", shipped_sources())
def test_every_methodology_has_a_compact_scorecard_and_keeps_its_workings_inside(cast, methodology, words_of):
    rating = committee.decided_rating(cast, methodology, overrides=[("Governance", -1, "An invented reason")])
    result = rating.revision.result
    closest = next(room for room in headroom(result.definition, rating.revision.case) if room.up or room.down)
    internal = [source.reason for source in result.assumptions] + list(result.definition.limits)
    internal += filter(None, [result.definition.grades.caveat, (closest.up or closest.down).shown])
    for language in ("zh-hans", "en"):
        words, paper = words_of(rating, language), words_of(committee_paper_html(rating.revision, language))
        for text in (" ".join(text.get(language).split()) for text in internal):
            assert (text in paper, text in words) == (True, False), text
        assert [s.id for s in result.steps if s.kind != "figure" and s.label.get(language) not in paper] == []
        for public in (result.definition.title, result.headline[0].label, result.definition.publisher):
            assert public.get(language) in words
        assert not re.search(
            rf"SHA-256|{methodology}|原文|未经校准|\bH1\b|\d\.\d{{3,}}\b",
            words.replace(result.definition.version, ""),
        )
    assert f"Final grade {notch(result.model_grade[0], -1)} " in words
    assert "Governance (Stand-alone grade) −1 notch An invented reason" in words
    assert "the agency has added rules of its own" in words
    assert "not the publisher's rules" in paper


@pytest.mark.parametrize("methodology", shipped_sources())
def test_an_empty_worksheet_has_a_draft(cast, methodology, words_of):
    words = words_of(started_rating(cast, methodology))
    assert "DRAFT" in words
    assert "The worksheet is incomplete" in words


def test_an_uploaded_definition_that_says_nothing_of_reports_gets_a_whole_one(cast, words_of):
    written = parse_source(shipped_sources()["pengyuan-leasing"]) | {"id": "own-leasing"}
    del written["report"]
    written["title"] = {"zh": "自定方法", "en": MARKUP}
    MethodologyVersion.objects.create(
        key="own-leasing", number=1, source=dump_source(written), effective_from=date(2020, 1, 1)
    )
    rating = filled_rating(cast, "own-leasing")
    result, words = rating.worksheet.result, words_of(rating)
    for step in map(result.step, result.step(result.definition.grades.indicative).reads):
        assert f"{step.label.en} {step.shown.en}" in words
    assert MARKUP in words


def test_it_names_the_team_but_no_member_reviewer_or_ballot(cast, words_of):
    rating = committee.reviewed_rating(cast)
    committee.convene(cast, rating)
    committee.vote(cast, committee.propose(cast, rating, [("Governance", -1, "Weak")]), dissenters=1)
    words = words_of(rating)
    assert cast.lead.name in words
    assert cast.second.name in words
    for hidden in [*(person.name for person in [*cast.members, *cast.reviewers[1:]]), "An invented doubt"]:
        assert hidden not in words


def test_a_surveillance_shows_the_previous_rating_and_each_bond(cast, words_of):
    issuer = create_issuer(cast.lead, name="虚构发债公司")
    record_earlier_rating(cast.compliance, issuer, date(2019, 5, 6), "BB+", "negative")
    long = save_bond(cast.lead, issuer, name="虚构01", code="000001", matures_on=date(2091, 3, 1))
    first = issued_rating(cast, issuer=issuer, bonds=[long]).reports.get().decision
    short = save_bond(cast.lead, issuer, name="虚构CP001", term="short", matures_on=date(2090, 9, 1))
    options = {"issuer": issuer, "bonds": [long, short], "occasion": "An invented lawsuit"}
    words = words_of(committee.decided_rating(cast, overrides=[("Lawsuit", -1, "Large")], **options))
    for expected in (
        "Surveillance Rating Report",
        "An invented lawsuit",
        f"Issuer rating {notch(first.grade, -1)} {first.grade} Outlook Stable Stable",
        f"虚构01 000001 2091-03-01 {notch(first.grade, -1)} {first.grade}",
        "虚构CP001 — 2090-09-01 A-1 —",
        "now lowered by 1 notch",
        "Liquidity indicators",
        "2019-05-06 Assigned BB+ Negative",
    ):
        assert expected in words


def test_english_figures_are_in_whole_millions(cast, words_of):
    case = example_case() | {"unit": "万元"}
    case["statements"][str(case["years"][-1])]["total_assets"] = "123456789"
    case["statements"][str(case["years"][-1])] |= {"net_profit": "4474674", "total_liabilities": "61728394.5"}
    summary, _, appendix = words_of(filled_rating(cast, case=case)).rpartition(
        "Condensed financial statements"
    )
    assert "1,234,568" in appendix
    assert re.search(r"Net profit\D+44,747 ", summary)
    assert re.search(r"Liabilities to assets[^A-Z]+ 50\.00 ", summary)


def test_the_declaration_is_the_agencys_own_in_each_language_or_else_the_standard_one(cast, words_of):
    rating = started_rating(cast)
    update_agency(None, declaration_en=MARKUP)
    assert MARKUP in words_of(rating, "en")
    assert "improperly influenced" not in words_of(rating, "en")
    assert "虚构评级公司依据自身的评级标准" in words_of(rating, "zh-hans")


def test_only_a_demo_says_that_it_is_invented(cast, words_of):
    rating = started_rating(cast)
    assert "This is a demonstration" not in words_of(rating)
    update_agency(None, is_demo=True)
    assert "This is a demonstration" in words_of(rating)


def test_the_issued_pdf(cast, pages_of):
    name = "虚构" * 18 + "有限公司"
    rating = committee.accepted_rating(cast, issuer=create_issuer(cast.lead, name=name))
    report = issue(cast, rating, render=True, text={"opinion": MARKUP + "。", "analysis": analysis(2)})
    pdf = read_file(report.file)
    reader, pages = PdfReader(BytesIO(pdf)), pages_of(pdf)

    assert [round(side) for side in reader.pages[0].mediabox[2:]] == [595, 842]
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("2", "B")
    assert "/OutputIntents" in reader.root_object
    fonts = [font["/DescendantFonts"][0]["/FontDescriptor"] for font in _fonts(reader)]
    assert {font["/FontFamily"] for font in fonts} == {"Noto Sans CJK SC", "Noto Serif CJK SC"}
    assert all("/FontFile3" in font for font in fonts)
    assert not any(page.images for page in reader.pages)

    assert report.number in pages[0]
    assert "".join(MARKUP.split()) in "".join(pages)
    assert "草稿" not in "".join(pages)
    for number, page in enumerate(pages[1:], 2):
        assert name in page
        assert f"第{number}页/共{len(pages)}页" in page

    marks = [mark for mark in reader.outline if not isinstance(mark, list)]
    titles = ["".join(mark.title.split()) for mark in marks]
    assert titles[:6] == ["信用等级通知书", "声明", "目录", "评级概要", "评级方法与打分结果", "一、分析正文"]
    assert [title[3:] for title in titles[6:]] == [
        "财务报表摘要",
        "计算公式",
        "评级历史",
        "信用等级符号及含义",
        "跟踪评级安排",
    ]
    for mark, title in zip(marks[3:], titles[3:], strict=True):
        assert f"{title}{reader.get_destination_page_number(mark) + 1}" in pages[2]


def _fonts(reader):
    return [font.get_object() for font in reader.pages[0]["/Resources"]["/Font"].values()]


def test_a_draft_has_a_watermark_on_every_page_and_spells_out_a_rare_character(cast, pages_of):
    rating = committee.decided_rating(cast, "anrong-nonbank")
    align(cast, rating, text={"opinion": "Mr \U00020000 is the owner."}, language="en")
    pages = pages_of(render_report(draft_edition(rating)).pdf)
    assert all("DRAFT" in page for page in pages)
    assert "Nofonthasthesecharacters" in pages[0]
    assert "Mr[U+20000]istheowner." in "".join(pages[1:])


def test_the_minutes_name_members_and_ballots(cast, pages_of):
    rating = committee.reviewed_rating(cast)
    committee.convene(cast, rating)
    committee.vote(cast, committee.propose(cast, rating, [("治理", -1, "张\U00020000")]), dissenters=1)
    text = "".join(pages_of(render_minutes(rating, "zh-hans")))
    for expected in ("信评委会议纪要", "Inventedmember5", "Aninventeddoubt", "张[U+20000]"):
        assert expected in text


def test_the_ownership_chart_is_drawn_once_and_its_chapter_has_the_table(cast):
    rating, holders = filled_rating(cast), table([["股东", "持股比例（%）"], ["虚构控股", "60.00"]])
    write_chapter(cast.lead, rating, "issuer", doc(exhibit(holders, "股权结构", "公司提供", "ownership")))
    body, appendices = report_html(draft_edition(rating, "zh-hans")).split('class="appendices"')
    assert ("<svg" in body, "<td>虚构控股</td>" in body) == (False, True)
    assert (appendices.count("<svg"), "公司提供" in appendices) == (1, True)


def test_a_reason_longer_than_a_page_runs_on_and_strands_no_caption(cast, pages_of):
    case = example_case("anrong-nonbank")
    case["adjustments"] = [{"factor": "litigation", "amount": "-0.5", "reason": analysis(2)[:1900]}]
    pages = pages_of(render_report(draft_edition(filled_rating(cast, "anrong-nonbank", case))).pdf)
    [first] = [number for number, page in enumerate(pages) if "−0.5分" in page]
    assert "档次或得分" in pages[first]
    assert "幅度或级别" in pages[first + 1]


def test_an_agency_does_not_disown_its_own_methodology(cast, words_of):
    rating = committee.decided_rating(cast)
    assert "has not reviewed or endorsed" in words_of(rating)
    update_agency(cast.administrator, name_zh=rating.version.definition.publisher.zh)
    assert "has not reviewed or endorsed" not in words_of(rating)


def test_markup_links_and_addresses_stay_words_in_the_pdf(cast, pages_of):
    words = '<a href="https://example.invalid/">x</a><img src="file:///x.png"><style>p{display:none}</style>'
    rating = committee.accepted_rating(cast)
    update_agency(None, signatory_zh='<a href="//example.invalid">总监</a>')
    cells = table([[words, "2024"], ["www.example.invalid", "1.5"]])
    blocks = [heading(words), paragraph(words, node("footnote", text=words))]
    blocks += [exhibit(cells, words, words, chart) for chart in ("", "columns")]
    write_chapter(cast.lead, rating, "operations", doc(*blocks))
    pdf = read_file(issue(cast, rating, render=True, text={"concerns": words}).file)
    assert "".join(pages_of(pdf)).count("".join(words.split())) >= 9
    reader = PdfReader(BytesIO(pdf))
    links = [link.get_object() for page in reader.pages for link in page.get("/Annots", [])]
    assert {(link["/Subtype"], "/Dest" in link, "/A" in link) for link in links} == {("/Link", True, False)}
    assert not reader.attachments
    assert not any(page.images for page in reader.pages)


def test_the_letter_bears_the_signatory_and_seal_in_the_agencys_colour_but_a_draft_does_not(cast):
    rating = committee.accepted_rating(cast)
    update_agency(
        None, signatory_zh="总监：虚构甲", colour="#8b1a1a", seal=write_file("seal.png", picture_bytes())
    )
    approve(cast, rating)
    rating.refresh_from_db()
    with stand_in_renderer() as render:
        render_report(draft_edition(rating))
        run_due_jobs()
    draft, issued = (call.args[0] for call in render.call_args_list)
    assert [
        ("总监：虚构甲" in o.html, SEAL_URL in o.html, SEAL_URL in o.pictures) for o in (draft, issued)
    ] == [
        (False, False, False),
        (True, True, True),
    ]
    assert "background: #8b1a1a" in issued.stylesheet
    assert "var(--" not in issued.stylesheet


def test_both_documents_print_the_names_that_the_revision_froze(cast, words_of):
    issuer = create_issuer(cast.lead, name="虚构原名公司")
    bond = save_bond(cast.lead, issuer, name="虚构01", code="000001", matures_on=date(2091, 3, 1))
    rating = committee.accepted_rating(cast, issuer=issuer, bonds=[bond])
    Issuer.objects.update(name="虚构新名公司")
    Bond.objects.update(name="虚构02", code="000002")
    rating = Rating.objects.get()
    for words in (words_of(rating), words_of(committee_paper_html(rating.revision, "en"))):
        assert "虚构原名公司" in words
        assert "虚构01 000001" in words
        assert not re.search("新名|虚构02|000002", words)
    assert "虚构原名公司" in issue(cast, rating).file.name


@pytest.mark.long
def test_nothing_is_lost_or_leaves_the_paper_however_long(cast, pages_of):
    def filler(mark, length):
        return "虚构的文字，" * (length // 6 - 2) + f"终{mark}"

    issuer = create_issuer(cast.lead, name=filler("名称", 120))
    bonds = [
        save_bond(cast.lead, issuer, name=filler(f"债{n}", 60), matures_on=date(2091, 3, 1)) for n in range(9)
    ]
    update_agency(None, declaration_zh=filler("声明", 2400), signatory_zh=filler("签发", 60))
    rating = committee.accepted_rating(cast, issuer=issuer, bonds=bonds)
    tall = add_picture(cast.lead, rating, read_picture("tall.png", picture_bytes(size=(200, 2800))))
    notes = [node("footnote", text=filler(f"注{n}", 1000)) for n in range(3)]
    wide = [[f"列{n}" for n in range(14)], ["行", *["1,234,567.89"] * 12, "终宽表"]]
    blocks = [
        paragraph(filler("段落", 600), *notes),
        exhibit(table([["项目", "说明"], ["甲", filler("单元格", 4000)]]), "长表"),
        exhibit(table([["项目", "说明", "值"], ["甲", "x" * 300, "终窄表"]]), "无空格"),
        exhibit(table(wide), "宽表"),
        node("orderedList", node("listItem", paragraph("列表")), start=37),
        exhibit(node("picture", sha256=tall, width=100), "高图", "终来源"),
    ]
    write_chapter(cast.lead, rating, "operations", doc(*blocks))
    pdf = read_file(issue(cast, rating, render=True, text={"opinion": filler("观点", 2400)}).file)
    text = "".join(pages_of(pdf))
    assert "37." in text
    marks = ["名称", "声明", "签发", "债8", "观点", "段落", "单元格", "窄表", "宽表", "来源"]
    assert [mark for mark in [*marks, *(f"注{n}" for n in range(3))] if f"终{mark}" not in text] == []
    for page in pictures(pdf, "MuPDF")[1:]:
        left, _top, right, bottom = ImageOps.invert(page).getbbox()
        assert (left > 70, page.width - right > 70, page.height - bottom > 25) == (True, True, True)
